#include "search/sync_tracker.hpp"

namespace graft::core {

void SyncTracker::sync() {
  const Assignment& assignment = state_.assignment;
  const Journal& journal = assignment.journal();
  std::uint64_t retractions = 0;
  for (const Lit lit : LitSpan(journal.undone).subspan(position_.undone)) {
    Record& record = records_[lit.var()];
    const bool retracted = record.held && assignment.value(lit.var()) != record.last;
    retractions += retracted ? 1 : 0;
    record.held = record.held && !retracted;
  }
  std::uint64_t syncs = 0;
  for (const Lit lit : LitSpan(journal.assigned).subspan(position_.assigned)) {
    if (!assignment.is_true(lit)) continue;
    Record& record = records_[lit.var()];
    const bool flips = record.last != sign_of(lit);
    syncs += flips ? 1 : 0;
    if (!record.flipped && flips) {
      record.flipped = true;
      flipped_.push_back(lit.var());
    }
    record.last = sign_of(lit);
    record.held = true;
    phases_.save(lit);
  }
  state_.stats.retractions += retractions;
  state_.stats.syncs += syncs;
  position_ = journal.end();
}

void SyncTracker::save_model() {
  model_changes_.clear();
  for (const Var var : flipped_) {
    Record& record = records_[var];
    if (record.model != record.last) model_changes_.emplace_back(var, record.last == Value::is_true);
    record.model = record.last;
    record.flipped = false;
  }
  flipped_.clear();
}

}  // namespace graft::core
