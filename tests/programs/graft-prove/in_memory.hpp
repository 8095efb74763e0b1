#pragma once

#include <map>
#include <string>

#include "tptp/reader.hpp"

namespace graft::prover {

/// Reads `text` as the file `./main`. It can include the files of `others`, and nothing on disk.
inline void read_text(const std::string& text, Problem& problem, std::map<std::string, std::string> others = {}) {
  others["./main"] = text;
  const auto open = [&](const std::string& path) { return TextInput::from_string(others.at(path), path); };
  const auto identify = [&](const std::string& path) { return others.contains(path) ? path : ""; };
  read_tptp("./main", {open, identify, ""}, problem);
}

}  // namespace graft::prover
