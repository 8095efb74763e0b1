#pragma once

#include <algorithm>
#include <cstdlib>
#include <span>
#include <utility>

#include "base/reason.hpp"
#include "base/tables.hpp"

namespace graft::core {

/// While the blocker is true, the clause need not be looked at.
struct Watch {
  Lit blocker;
  ClauseRef ref;
};

/// The clauses in which one literal is watched. A binary clause is just its other literal, its own blocker.
/// Once the literal is false and propagated, every blocker here is true.
///
/// One block holds both kinds, the watches from its front and the binaries from its back. That halves the heads
/// and the allocations of two vectors, which are most of the memory of a large formula.
class WatchList {
 public:
  WatchList() = default;
  ~WatchList() { std::free(block_); }
  WatchList(WatchList&& other) noexcept
      : block_(std::exchange(other.block_, nullptr)), sizes_(std::exchange(other.sizes_, {})) {}
  WatchList& operator=(WatchList&&) = delete;

  [[nodiscard]] std::span<Watch> watches() const { return {static_cast<Watch*>(block_), sizes_.watches}; }
  /// Newest first.
  [[nodiscard]] std::span<Lit> binaries() const {
    return {static_cast<Lit*>(block_) + capacity() - sizes_.binaries, sizes_.binaries};
  }

  [[nodiscard]] std::size_t size() const { return std::size_t{sizes_.watches} + sizes_.binaries; }

  void add(Watch watch) {
    if (cells_in_use() + 2 > capacity()) [[unlikely]]
      grow();
    static_cast<Watch*>(block_)[sizes_.watches++] = watch;
  }
  void add_binary(Lit other) {
    if (cells_in_use() == capacity()) grow();
    ++sizes_.binaries;
    binaries().front() = other;
  }

  void truncate_watches(const Watch* end) { sizes_.watches = static_cast<std::uint32_t>(end - watches().data()); }
  template <class Predicate>
  void erase_watches_if(Predicate predicate) {
    const std::span<Watch> all = watches();
    truncate_watches(std::remove_if(all.data(), all.data() + all.size(), predicate));
  }
  template <class Predicate>
  void erase_binaries_if(Predicate predicate) {
    const std::span<Lit> all = binaries();
    const auto kept = std::remove_if(all.rbegin(), all.rend(), predicate) - all.rbegin();
    sizes_.binaries = static_cast<std::uint32_t>(kept) & max_binaries;
  }
  void clear() { sizes_ = {.doublings = sizes_.doublings}; }
  void free_if_empty() {
    if (size() > 0) return;
    std::free(std::exchange(block_, nullptr));
    sizes_ = {};
  }

 private:
  static constexpr std::uint32_t max_binaries = (1U << 27U) - 1;

  struct Sizes {
    std::uint32_t watches = 0;
    std::uint32_t doublings : 5 = 0;
    std::uint32_t binaries : 27 = 0;
  };

  /// In literals: 0, 6, 14, 30, ... Blocks of 16n + 8 bytes are the ones that malloc hands out without waste.
  [[nodiscard]] std::size_t capacity() const { return (std::size_t{2} << sizes_.doublings) - 2; }
  [[nodiscard]] std::size_t cells_in_use() const { return 2 * std::size_t{sizes_.watches} + sizes_.binaries; }
  void grow();

  void* block_ = nullptr;
  Sizes sizes_;
};

class WatchLists : public LitTable<WatchList> {
 public:
  void watch_binary(Lit first, Lit second) {
    (*this)[first].add_binary(second);
    (*this)[second].add_binary(first);
  }

  void watch(ClauseRef ref, Lit first, Lit second) {
    (*this)[first].add({second, ref});
    (*this)[second].add({first, ref});
  }

  void unwatch(ClauseRef ref, Lit first, Lit second) {
    for (const Lit lit : {first, second})
      (*this)[lit].erase_watches_if([&](Watch entry) { return entry.ref == ref; });
  }

  /// The entries that have been read so far. As a measure of work, it is the same on every machine.
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  void add_ticks(std::size_t entries) { ticks_ += entries; }

 private:
  std::uint64_t ticks_ = 0;
};

}  // namespace graft::core
