#pragma once

#include <cstdint>
#include <graft/smt/context.hpp>
#include <map>
#include <string>
#include <vector>

#include "../z3.hpp"

// What the comparisons with z3 share.

namespace graft::smt::test {

/// Collects claims, and has one run of z3 decide them. They may use the sort `U` and its elements.
class Judge {
 public:
  /// Claims that a check after `commands` gives `verdict`. `origin` is shown if it does not.
  void expect(const std::string& verdict, const std::string& commands, const std::string& origin);
  void check() const;

 private:
  std::map<std::pair<std::string, std::string>, std::string> origins_;  // by commands and verdict
};

/// `usual`, unless the environment variable GRAFT_SMT_SCRIPTS asks for another number.
[[nodiscard]] std::uint64_t number_of_scripts(std::uint64_t usual);
/// Every mode, with frequent upkeep.
[[nodiscard]] std::vector<Settings> all_settings();
/// Like `run`, but a check that would not end gives `unknown`.
[[nodiscard]] std::string run_bounded(const std::string& script, const Settings& settings);
/// The parts of an output that each end in the response to `(echo "#")`.
[[nodiscard]] std::vector<std::string> split_responses(const std::string& output);
/// A list without its parentheses.
[[nodiscard]] inline std::string unwrap(const std::string& list) { return list.substr(1, list.size() - 2); }

}  // namespace graft::smt::test
