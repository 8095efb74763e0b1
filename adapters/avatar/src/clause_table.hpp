#pragma once

#include <cstdint>
#include <deque>
#include <graft/avatar/bookkeeper.hpp>
#include <unordered_map>
#include <vector>

namespace graft::avatar {

/// What a bookkeeper knows of one clause.
struct ClauseRecord {
  enum class State : std::uint8_t {
    live,
    frozen,  ///< Its conditions are active, but it is redundant while all of `blockers` are.
    waiting  ///< One of its conditions is not active.
  };

  ClauseHandle handle{};
  Conditions conditions;
  Conditions blockers;
  std::uint64_t lifetime = 0;  ///< Changes when the clause is forgotten, as the record is then reused.
  std::uint64_t freezing = 0;  ///< Changes whenever the clause stops being frozen.
  State state = State::waiting;
  Retention retention = Retention::keep;
  bool is_component = false;
};

/// A list of clauses, each of which drops out by itself when its `Stamp` changes. Leaving costs nothing, and the
/// stale entries are swept in amortised constant time.
template <std::uint64_t ClauseRecord::*Stamp>
class ClauseList {
 public:
  void add(ClauseRecord& clause) {
    if (entries_.size() == entries_.capacity()) {
      sweep();
      entries_.reserve(2 * entries_.size());
    }
    entries_.push_back({&clause, clause.*Stamp});
  }

  /// `visit` may change stamps, but not add to the list.
  template <class Visit>
  void for_each(Visit visit) {
    for (const Entry& entry : entries_) {
      if (entry.current()) visit(*entry.clause);
    }
    sweep();
  }

 private:
  struct Entry {
    ClauseRecord* clause;
    std::uint64_t stamp;
    [[nodiscard]] bool current() const { return clause->*Stamp == stamp; }
  };

  void sweep() {
    std::erase_if(entries_, [](const Entry& entry) { return !entry.current(); });
  }

  std::vector<Entry> entries_;
};

/// The records by handle. They never move, and stay readable after `erase`, for the sake of `ClauseList`.
class ClauseTable {
 public:
  [[nodiscard]] ClauseRecord* find(ClauseHandle handle) const {
    const auto entry = by_handle_.find(handle);
    return entry == by_handle_.end() ? nullptr : entry->second;
  }

  /// A waiting record, or null if the handle is known.
  ClauseRecord* insert(ClauseHandle handle) {
    if (unused_.empty()) unused_.push_back(&records_.emplace_back());
    ClauseRecord* const record = unused_.back();
    if (!by_handle_.try_emplace(handle, record).second) return nullptr;
    unused_.pop_back();
    record->handle = handle;
    return record;
  }

  /// Takes a waiting record.
  void erase(ClauseRecord& record) {
    by_handle_.erase(record.handle);
    ++record.lifetime;
    record.conditions = {};
    unused_.push_back(&record);
  }

 private:
  std::deque<ClauseRecord> records_;
  std::vector<ClauseRecord*> unused_;
  std::unordered_map<ClauseHandle, ClauseRecord*> by_handle_;
};

}  // namespace graft::avatar
