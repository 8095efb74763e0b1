#pragma once

#include <cstdint>
#include <vector>

#include "logic/literal.hpp"

namespace graft::prover {

enum class Order : std::uint8_t { less, equal, greater, incomparable };

/// How two atoms with different predicates compare.
enum class AtomOrder : std::uint8_t { by_weight, by_precedence };

/// The Knuth-Bendix ordering over `Term::weight`, and its extension to literals, in which equations are smallest.
/// All weights are positive, so any precedence is admissible.
class Ordering {
 public:
  /// `precedence` has a different rank for each symbol.
  Ordering(TermBank& terms, std::vector<std::uint32_t> precedence, AtomOrder atoms);

  Order compare(const Term* left, const Term* right);
  Order compare(const Literal& left, const Literal& right);
  /// Cheaper than `compare`.
  bool greater(const Term* left, const Term* right);
  /// Whether some instance of `left` may be greater than that of `right`.
  bool may_exceed(const Term* left, const Term* right) { return left != right && !greater(right, left); }

  [[nodiscard]] Budget& budget() const { return terms_.budget(); }

 private:
  bool has_all_variables(const Term* left, const Term* right);
  void count_variables(const Term* term, int sign);
  Order compare_equations(const Literal& left, const Literal& right);

  TermBank& terms_;
  std::vector<std::uint32_t> precedence_;
  AtomOrder atoms_;
  std::vector<int> balance_;
  std::vector<std::uint32_t> counted_;
};

}  // namespace graft::prover
