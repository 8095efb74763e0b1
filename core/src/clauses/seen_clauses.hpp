#pragma once

#include <algorithm>
#include <vector>

#include "base/tables.hpp"

namespace graft::core {

/// Remembers clauses by a hash that ignores the order of their literals. A collision makes a new clause look old,
/// which is the safe side: the safeguard then undoes the latest chunk.
class SeenClauses {
 public:
  /// Returns whether the clause is new, and remembers it.
  bool insert(LitSpan clause) {
    std::uint64_t hash = 0;
    for (const Lit lit : clause) hash += scramble(lit.index());
    if (2 * size_ >= slots_.size()) rehash();
    return insert_hash(hash | 1U);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  void clear() {
    std::fill(slots_.begin(), slots_.end(), 0);
    size_ = 0;
  }

 private:
  bool insert_hash(std::uint64_t hash) {
    std::size_t slot = (hash >> 1U) & (slots_.size() - 1);
    while (slots_[slot] != 0 && slots_[slot] != hash) slot = (slot + 1) & (slots_.size() - 1);
    if (slots_[slot] == hash) return false;
    slots_[slot] = hash;
    ++size_;
    return true;
  }

  void rehash() {
    std::vector<std::uint64_t> old(std::max<std::size_t>(64, 2 * slots_.size()));
    old.swap(slots_);
    size_ = 0;
    for (const std::uint64_t hash : old) {
      if (hash != 0) insert_hash(hash);
    }
  }

  /// Open addressing over a power of two; 0 is an empty slot.
  std::vector<std::uint64_t> slots_;
  std::size_t size_ = 0;
};

}  // namespace graft::core
