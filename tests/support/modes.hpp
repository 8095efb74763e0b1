#pragma once

#include <graft/options.hpp>
#include <string>
#include <vector>

namespace graft::test {

/// Every backtracking mode, and graph backtracking with each kind of merging. The last changes its
/// scheme every few conflicts.
inline std::vector<Options> all_modes() {
  return {{.backtrack = Backtracking::graph, .merge = Merging::none},
          {.backtrack = Backtracking::graph, .merge = Merging::eager},
          {.backtrack = Backtracking::graph, .merge = Merging::lazy},
          {.backtrack = Backtracking::ncb},
          {.backtrack = Backtracking::cb},
          {.backtrack = Backtracking::lscb},
          {.backtrack = Backtracking::automatic},
          {.backtrack = Backtracking::automatic, .upkeep_interval = 3}};
}

/// The options as flags, for failure messages.
inline std::string describe(const Options& options) {
  std::string text;
  for (const OptionInfo& info : describe_options()) {
    text.append(" --").append(info.name).append(" ").append(get_option(options, info.name));
  }
  return text;
}

}  // namespace graft::test
