#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace graft::arithmetic {

/// Small numbers, each listed once, in order of arrival. Clearing costs what is listed.
class Worklist {
 public:
  /// Returns whether the item is new.
  bool push(std::uint32_t item) {
    if (item >= listed_.size()) listed_.resize(item + 1);
    if (listed_[item] != 0) return false;
    listed_[item] = 1;
    items_.push_back(item);
    return true;
  }
  [[nodiscard]] bool contains(std::uint32_t item) const { return item < listed_.size() && listed_[item] != 0; }
  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] std::size_t size() const { return items_.size(); }
  [[nodiscard]] std::uint32_t operator[](std::size_t position) const { return items_[position]; }
  [[nodiscard]] auto begin() const { return items_.begin(); }
  [[nodiscard]] auto end() const { return items_.end(); }

  template <class Predicate>
  void erase_if(Predicate goes) {
    std::erase_if(items_, [&](std::uint32_t item) {
      listed_[item] = goes(item) ? 0 : 1;
      return listed_[item] == 0;
    });
  }
  void clear() {
    for (const std::uint32_t item : items_) listed_[item] = 0;
    items_.clear();
  }

 private:
  std::vector<std::uint32_t> items_;
  std::vector<std::uint8_t> listed_;
};

/// An ordered set of small numbers: a bitset, and above it one bit for each word that is not 0. A search for the
/// next member skips 4096 numbers at a time, and none is made once the set is empty.
class OrderedSet {
 public:
  void reserve(std::size_t count) {
    words_.resize(count / width + 1);
    summary_.resize(words_.size() / width + 1);
  }
  void insert(std::uint32_t item) {
    std::uint64_t& word = words_[item / width];
    if (word == 0) {
      summary_[item / width / width] |= bit(item / width);
      ++used_words_;
    }
    word |= bit(item);
    if (!first_ || item < *first_) first_ = item;
  }
  /// Needs a member.
  void erase(std::uint32_t item) {
    std::uint64_t& word = words_[item / width];
    word &= ~bit(item);
    if (word == 0) {
      summary_[item / width / width] &= ~bit(item / width);
      --used_words_;
    }
    if (item == first_) first_ = after(item);
  }
  [[nodiscard]] std::optional<std::uint32_t> first() const { return first_; }
  /// The least member above `item`.
  [[nodiscard]] std::optional<std::uint32_t> after(std::uint32_t item) const {
    if (used_words_ == 0) return std::nullopt;
    std::uint32_t word = item / width;
    if (const std::uint64_t rest = above(words_[word], item); rest != 0) return word * width + lowest(rest);
    std::uint32_t block = word / width;
    std::uint64_t rest = above(summary_[block], word);
    while (rest == 0) {
      if (++block == summary_.size()) return std::nullopt;
      rest = summary_[block];
    }
    word = block * width + lowest(rest);
    return word * width + lowest(words_[word]);
  }

 private:
  static constexpr std::uint32_t width = 64;

  static std::uint64_t bit(std::uint32_t item) { return std::uint64_t{1} << item % width; }
  static std::uint64_t above(std::uint64_t word, std::uint32_t item) { return word & ~(2 * bit(item) - 1); }
  static std::uint32_t lowest(std::uint64_t word) { return static_cast<std::uint32_t>(std::countr_zero(word)); }

  std::vector<std::uint64_t> words_;
  std::vector<std::uint64_t> summary_;
  std::size_t used_words_ = 0;
  std::optional<std::uint32_t> first_;
};

}  // namespace graft::arithmetic
