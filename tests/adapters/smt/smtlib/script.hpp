#pragma once

#include <graft/smt/script.hpp>
#include <string>

namespace graft::smt::test {

/// Runs scripts in this process, with models checked, and returns what they print.
inline std::string run_input(TextInput input, Settings settings = {}, const Limits& limits = {}) {
  settings.check_models = true;
  std::string output;
  Script script(settings,
                {.print = [&](const std::string& text) { output += text; }, .limits = [&] { return limits; }});
  script.run(input);
  return output;
}

inline std::string run(std::string script, const Settings& settings = {}) {
  return run_input(TextInput::from_string(std::move(script)), settings);
}

}  // namespace graft::smt::test
