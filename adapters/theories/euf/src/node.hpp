#pragma once

#include <cstdint>
#include <limits>
#include <utility>

namespace graft::euf {

/// A term, or a hidden part of one: see `TermNumbers`.
using Node = std::uint32_t;
/// Names a class of equal terms. It is below the number of nodes, and is used again once its class is gone.
using ClassId = std::uint32_t;

inline constexpr Node no_node = std::numeric_limits<Node>::max();
inline constexpr Node true_node = 0;
inline constexpr Node false_node = 1;

/// One key for both orders of a pair.
[[nodiscard]] constexpr std::uint64_t pair_key(Node left, Node right) {
  if (left > right) std::swap(left, right);
  return std::uint64_t{left} << 32U | right;
}

/// Folds a word into a hash, whose low bits then depend on all of the input.
[[nodiscard]] constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
  const std::uint64_t product = (hash ^ word) * 0x9E3779B97F4A7C15ULL;
  return product ^ product >> 32U;
}

}  // namespace graft::euf
