#pragma once

#include <bit>
#include <boost/dynamic_bitset.hpp>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace graft::pb {

/// A set of positions in a sum, to be read in ascending order. A bit set marks the words that have members, so that
/// a search does not read a million clear bits to find the few that are set. The lower level is plain words, as
/// the library's search cannot be told to stop at the end of one.
class PositionSet {
 public:
  static constexpr std::size_t npos = boost::dynamic_bitset<>::npos;

  explicit PositionSet(std::size_t size) : words_(size / width + 1), used_words_(words_.size()) {}

  void set(std::size_t position) {
    words_[position / width] |= bit(position);
    used_words_.set(position / width);
  }
  void reset(std::size_t position) {
    if ((words_[position / width] &= ~bit(position)) == 0) used_words_.reset(position / width);
  }

  /// The lowest member, or `npos`.
  [[nodiscard]] std::size_t find_first() const { return first_in(used_words_.find_first()); }
  /// The lowest member above `position`, or `npos`.
  [[nodiscard]] std::size_t find_next(std::size_t position) const {
    const Word above = words_[position / width] >> (position % width) >> 1U;
    return above != 0 ? position + 1 + lowest(above) : first_in(used_words_.find_next(position / width));
  }

 private:
  using Word = std::uint64_t;
  static constexpr std::size_t width = 64;

  static Word bit(std::size_t position) { return Word{1} << (position % width); }
  static std::size_t lowest(Word word) { return static_cast<std::size_t>(std::countr_zero(word)); }
  [[nodiscard]] std::size_t first_in(std::size_t word) const {
    return word == npos ? npos : word * width + lowest(words_[word]);
  }

  std::vector<Word> words_;
  boost::dynamic_bitset<> used_words_;
};

}  // namespace graft::pb
