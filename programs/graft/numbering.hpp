#pragma once

#include <graft/dimacs.hpp>
#include <optional>
#include <unordered_map>
#include <vector>

namespace graft::cli {

/// Translates between a file's variables and a solver's. They are the same unless the file names far more
/// variables than it has literals; then only those that occur are numbered, so that memory follows the file's size.
class Numbering {
 public:
  /// Numbers the variables of `query`. `num_vars` is the reader's count after it.
  void admit(const DimacsQuery& query, std::uint32_t num_vars);

  /// The number of variables that the solver needs.
  [[nodiscard]] std::uint32_t size() const { return unchanged_ + static_cast<std::uint32_t>(renamed_.size()); }
  /// Whether every literal so far keeps its number.
  [[nodiscard]] bool is_identity() const { return renamed_.empty(); }
  /// The solver's literal, if the variable was admitted.
  [[nodiscard]] std::optional<Lit> to_solver(Lit in_file) const;
  /// The file's literal.
  [[nodiscard]] Lit to_file(Lit in_solver) const;

 private:
  std::uint32_t unchanged_ = 0;  // The variables below this keep their numbers.
  std::vector<Var> renamed_;     // The file's variables for the solver's from `unchanged_` on.
  std::unordered_map<Var, Var> solver_vars_;
  std::uint64_t literals_seen_ = 0;
};

}  // namespace graft::cli
