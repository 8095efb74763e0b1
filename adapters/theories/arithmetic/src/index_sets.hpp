#pragma once

#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <graft/detail/invariant.hpp>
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

/// An ordered set of small numbers. It keeps its least member and its size, so that an empty set is never scanned.
class OrderedSet {
  using Bits = boost::dynamic_bitset<>;

 public:
  void reserve(std::size_t count) { bits_.resize(count); }
  void insert(std::uint32_t item) {
    if (!bits_.test_set(item)) ++size_;
    if (!first_ || item < *first_) first_ = item;
  }
  /// Needs a member.
  void erase(std::uint32_t item) {
    GRAFT_ASSERT(bits_.test(item));
    bits_.reset(item);
    --size_;
    if (item == first_) first_ = after(item);
  }
  [[nodiscard]] std::optional<std::uint32_t> first() const { return first_; }
  /// The least member above `item`.
  [[nodiscard]] std::optional<std::uint32_t> after(std::uint32_t item) const {
    const std::size_t next = size_ == 0 ? Bits::npos : bits_.find_next(item);
    return next == Bits::npos ? std::nullopt : std::optional(static_cast<std::uint32_t>(next));
  }

 private:
  Bits bits_;
  std::size_t size_ = 0;
  std::optional<std::uint32_t> first_;
};

}  // namespace graft::arithmetic
