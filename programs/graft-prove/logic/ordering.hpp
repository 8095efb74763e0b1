#pragma once

#include <cstdint>
#include <vector>

#include "logic/literal.hpp"

namespace graft::prover {

enum class Order : std::uint8_t { less, equal, greater, incomparable };

enum class TermOrder : std::uint8_t {
  knuth_bendix,  ///< With weight 1 for every symbol, so that any precedence is admissible.
  path           ///< The lexicographic path ordering, which unfolds definitions and multiplies out.
};

/// How two atoms with different predicates compare.
enum class AtomOrder : std::uint8_t { as_terms, by_precedence };

/// A simplification ordering, and its extension to literals, in which equations are smallest.
class Ordering {
 public:
  /// `precedence` has a different rank for each symbol.
  Ordering(TermBank& terms, std::vector<std::uint32_t> precedence, TermOrder order, AtomOrder atoms);

  Order compare(const Term* left, const Term* right);
  Order compare(const Literal& left, const Literal& right);
  /// Cheaper than `compare`.
  bool greater(const Term* left, const Term* right) {
    if (left == right || left->is_variable() || (right->variables & ~left->variables) != 0) return false;
    return order_ == TermOrder::path ? greater_by_path(left, right) : greater_by_weight(left, right);
  }
  /// Whether some instance of `left` may be greater than that of `right`.
  bool may_exceed(const Term* left, const Term* right) { return left != right && !greater(right, left); }

  [[nodiscard]] Budget& budget() const { return terms_.budget(); }

 private:
  bool greater_by_weight(const Term* left, const Term* right);
  bool greater_by_path(const Term* left, const Term* right);
  bool has_all_variables(const Term* left, const Term* right);
  void count_variables(const Term* term, int sign);
  Order compare_equations(const Literal& left, const Literal& right);

  TermBank& terms_;
  std::vector<std::uint32_t> precedence_;
  TermOrder order_;
  AtomOrder atoms_;
  std::vector<int> balance_;
  std::vector<std::uint32_t> counted_;
};

}  // namespace graft::prover
