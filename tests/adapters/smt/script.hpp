#pragma once

#include <string>

#include "commands/interpreter.hpp"

namespace graft::smt::test {

/// Runs scripts in this process, with models checked, and returns what they print.
inline std::string run_input(TextInput input, Settings settings = {}, const Limits& limits = {}) {
  settings.check_models = true;
  std::string output;
  Interpreter(input, settings,
              {[&](const std::string& text) { output += text; }, [](const std::string&) {}, [&] { return limits; }})
      .run();
  return output;
}

inline std::string run(std::string script, const Settings& settings = {}) {
  return run_input(TextInput::from_string(std::move(script)), settings);
}

}  // namespace graft::smt::test
