#pragma once

#include <cstdint>
#include <vector>

#include "search/clause.hpp"

namespace graft::prover {

/// The symbols that are known to be associative and commutative. Ordered rewriting joins every ground instance of
/// an equation that holds by these laws alone, but not the equation itself, and such equations would flood the
/// search.
class AcSymbols {
 public:
  explicit AcSymbols(TermBank& terms) : terms_(terms) {}

  /// Takes note if the clause is one of the two laws, without conditions.
  void learn(const Clause& clause);
  /// Whether the clause has a literal that holds by the laws, and is not one of the few that they need.
  bool make_redundant(const Clause& clause);

 private:
  struct Laws {
    bool associative = false;
    bool commutative = false;
  };

  [[nodiscard]] bool is_ac(std::uint32_t head) const {
    return head < laws_.size() && laws_[head].associative && laws_[head].commutative;
  }
  const Term* normal_form(const Term* term);
  void collect_operands(const Term* term, std::uint32_t head, std::vector<const Term*>& operands);

  TermBank& terms_;
  std::vector<Laws> laws_;  // By symbol.
  bool any_ = false;
};

}  // namespace graft::prover
