#pragma once

#include <cstdint>
#include <graft/conformance.hpp>
#include <optional>
#include <vector>

namespace graft::conformance {

/// Answers questions about a subject's constraint by trying assignments, and remembers the check's answers.
class TruthTable {
 public:
  explicit TruthTable(const Subject& subject);

  /// The variables of the atoms, each once.
  [[nodiscard]] const std::vector<Var>& variables() const { return variables_; }
  [[nodiscard]] bool is_atom(Lit lit) const { return bit(lit) != 0; }
  /// From now on, only solutions with this atom literal count.
  void fix(Lit lit) { fixed_.push_back(lit); }
  /// A solution in which these atom literals are true, as one literal per variable.
  [[nodiscard]] std::optional<std::vector<Lit>> solution(LitSpan literals);

 private:
  /// One bit per variable.
  using Row = std::uint32_t;

  [[nodiscard]] Row bit(Lit lit) const;
  [[nodiscard]] bool holds(Row row);

  const Subject& subject_;
  std::vector<Var> variables_;
  std::vector<Lit> fixed_;
  std::vector<std::optional<bool>> answers_;
};

}  // namespace graft::conformance
