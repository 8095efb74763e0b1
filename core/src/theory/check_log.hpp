#pragma once

#include <graft/context.hpp>
#include <optional>
#include <vector>

#include "theory/mirror.hpp"

namespace graft::core {

/// Answers `LemmaContext::changes` for one theory, in time that follows what it has been told since it last asked.
/// It costs nothing until the first time.
class CheckLog {
 public:
  explicit CheckLog(const Mirror& mirror) : mirror_(mirror) {}

  /// The theory was told of these, as assigned or as undone.
  void note(LitSpan literals) {
    if (!is_used_) return;
    for (const Lit lit : literals) touch(lit);
  }

  /// The same until `end_check`.
  [[nodiscard]] ModelChanges changes() {
    if (!std::exchange(is_used_, true)) {
      for (std::uint32_t i = 0; i < 2 * mirror_.num_vars(); ++i) touch(Lit::from_index(i));
    }
    if (!std::exchange(was_asked_, true)) collect();
    return {removed_, added_};
  }

  /// If the check `may_have_dropped` what it was given, it gets that again.
  void end_check(bool may_have_dropped) {
    if (!std::exchange(was_asked_, false) || !may_have_dropped) return;
    for (const Lit lit : added_) touch(lit).comes_again = true;
  }

 private:
  struct Entry {
    bool was_added = false;
    bool is_touched = false;
    bool comes_again = false;
  };

  Entry& touch(Lit lit) {
    entries_.grow(mirror_.num_vars());
    if (!std::exchange(entries_[lit].is_touched, true)) touched_.push_back(lit);
    return entries_[lit];
  }

  void collect() {
    removed_.clear();
    added_.clear();
    for (const Lit lit : touched_) {
      const Entry before = std::exchange(entries_[lit], {.was_added = mirror_.has_told(lit)});
      if (before.was_added == mirror_.has_told(lit) && !before.comes_again) continue;
      if (before.was_added) removed_.push_back(lit);
      if (mirror_.has_told(lit)) added_.push_back(lit);
    }
    touched_.clear();
  }

  const Mirror& mirror_;
  bool is_used_ = false;
  bool was_asked_ = false;
  LitTable<Entry> entries_;
  std::vector<Lit> touched_;
  std::vector<Lit> removed_;
  std::vector<Lit> added_;
};

}  // namespace graft::core
