#pragma once

#include <cstdint>
#include <graft/rational.hpp>

// What difference logic and linear arithmetic share.

namespace graft {

/// A numeric variable. A theory numbers its own 0, 1, 2, ... in order of creation.
enum class NumVar : std::uint32_t {};

/// The variable's number, for tables with one entry per variable.
[[nodiscard]] constexpr std::uint32_t index(NumVar var) { return static_cast<std::uint32_t>(var); }

/// How an atom compares its term with its bound. An equality is the conjunction of two atoms.
enum class Relation : std::uint8_t {
  less,           ///< `<`
  less_equal,     ///< `<=`
  greater_equal,  ///< `>=`
  greater         ///< `>`
};

/// Whether `left` stands in `relation` to `right`.
[[nodiscard]] inline bool holds(const Rational& left, Relation relation, const Rational& right) {
  if (left == right) return relation == Relation::less_equal || relation == Relation::greater_equal;
  return (left < right) == (relation == Relation::less || relation == Relation::less_equal);
}

}  // namespace graft
