#pragma once

#include <cstdint>
#include <limits>

namespace graft::smt {

/// How many values a sort has. Where the two ends differ, a model may have any number between them. The default is
/// that of a declared sort.
struct Cardinality {
  /// Stands for infinity, and for any count from 2^64 - 1 on: no formula can name that many values.
  static constexpr std::uint64_t many = std::numeric_limits<std::uint64_t>::max();

  std::uint64_t least = 1;
  std::uint64_t most = many;

  [[nodiscard]] static constexpr Cardinality exactly(std::uint64_t count) { return {count, count}; }
  [[nodiscard]] static constexpr Cardinality infinite() { return exactly(many); }
  [[nodiscard]] constexpr bool is_exact() const { return least == most; }

  friend constexpr bool operator==(Cardinality, Cardinality) = default;
};

}  // namespace graft::smt
