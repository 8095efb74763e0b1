#pragma once

#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

namespace graft::pb {

/// An ordered set of small numbers. A second layer of bits marks the words that are not empty, so that a walk over
/// few members takes one step for 4,096 absent ones.
class PositionSet {
 public:
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

  /// An empty set, for numbers below `size`.
  explicit PositionSet(std::size_t size)
      : num_words_(size / bits + 1), words_(num_words_ + num_words_ / bits + 1) {}

  void insert(std::uint32_t position) {
    words_[position / bits] |= bit(position);
    summary(position / bits) |= bit(position / bits);
  }
  void erase(std::uint32_t position) {
    if ((words_[position / bits] &= ~bit(position)) == 0) summary(position / bits) &= ~bit(position / bits);
  }

  /// The least member that is at least `from`, or `none`. `from` is at most the size.
  [[nodiscard]] std::uint32_t next(std::uint32_t from) const {
    if (const std::uint64_t rest = words_[from / bits] >> from % bits; rest != 0) return from + lowest(rest);
    const std::uint32_t after = from / bits + 1;
    std::uint64_t mask = ~(bit(after) - 1);
    for (std::uint32_t group = after / bits; num_words_ + group < words_.size();
         ++group, mask = ~std::uint64_t{0}) {
      const std::uint64_t occupied = words_[num_words_ + group] & mask;
      if (occupied == 0) continue;
      const std::uint32_t word = group * bits + lowest(occupied);
      return word * bits + lowest(words_[word]);
    }
    return none;
  }

 private:
  static constexpr std::uint32_t bits = 64;

  static std::uint64_t bit(std::uint32_t position) { return std::uint64_t{1} << position % bits; }
  static std::uint32_t lowest(std::uint64_t word) { return static_cast<std::uint32_t>(std::countr_zero(word)); }
  std::uint64_t& summary(std::uint32_t word) { return words_[num_words_ + word / bits]; }

  std::size_t num_words_;
  std::vector<std::uint64_t> words_;  // The members, then the second layer.
};

}  // namespace graft::pb
