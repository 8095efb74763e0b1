#include <cmath>
#include <graft/sync_meter.hpp>
#include <utility>

namespace graft {

SyncMeter::SyncMeter(SyncAt when, Weight weight)
    : Propagator("sync meter", when == SyncAt::notification ? Notifications::exact : Notifications::net,
                 Role::monitor),
      when_(when),
      weight_(std::move(weight)) {
  allow_one_attachment_only();
}

void SyncMeter::observe(Var var) {
  Propagator::observe(var);
  has_subject_ = true;
}

const SyncCounts& SyncMeter::counts() const {
  if (saw_search_ && !has_subject_)
    throw UsageError("the SyncMeter observes no variable: call observe or observe_all before solving");
  return counts_;
}

void SyncMeter::observe_all() {
  observes_all_ = has_subject_ = true;
  if (!attached()) return;
  while (num_observed_ < view().num_vars()) observe(Var(num_observed_++));
}

void SyncMeter::set_weight(Lit literal, double weight) {
  if (literal.var().index() >= max_variables)
    throw UsageError("SyncMeter::set_weight: the literal is a placeholder");
  if (!std::isfinite(weight)) {
    throw UsageError("SyncMeter::set_weight: the weight of literal " + to_string(literal) + " is not finite");
  }
  if (literal.index() >= table_.size()) table_.resize(literal.index() + 1);
  table_[literal.index()] = weight;
}

void SyncMeter::notify_assignment(LitSpan literals) {
  has_subject_ = true;  // It may have been subscribed through the base class.
  for (const Lit literal : literals) record(literal.var(), literal.positive() ? Value::is_true : Value::is_false);
  if (when_ == SyncAt::notification) sync();
}

void SyncMeter::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  for (const Lit literal : literals) record(literal.var(), Value::unassigned);
  if (when_ == SyncAt::notification) sync();
}

void SyncMeter::notify_sync(SyncPoint point) {
  for (std::uint32_t index = 0; !has_subject_ && !saw_search_ && index < view().num_vars(); ++index)
    saw_search_ = view().is_assigned(Var(index));
  if (observes_all_) follow_new_variables();
  if (when_ != SyncAt::end_of_solve || point == SyncPoint::end_of_solve) sync();
}

/// A variable that is observed only now is announced too late for this sync point, and not at all if it is undone
/// first. So its value is read from the solver, here and at the next sync point.
void SyncMeter::follow_new_variables() {
  const std::uint32_t first = std::exchange(num_announced_, num_observed_);
  observe_all();
  for (std::uint32_t index = first; index < num_observed_; ++index) record(Var(index), view().value(Var(index)));
}

void SyncMeter::record(Var var, Value value) {
  if (var.index() >= variables_.size()) variables_.resize(var.index() + 1);
  Variable& variable = variables_[var.index()];
  variable.now = value;
  if (!std::exchange(variable.touched, true)) touched_.push_back(var);
}

/// A variable is counted and dequeued only after its weights are known, so a weight that throws loses nothing.
void SyncMeter::sync() {
  for (; !touched_.empty(); touched_.pop_back()) {
    const Var var = touched_.back();
    Variable& variable = variables_[var.index()];
    const bool retracted = variable.at_sync != Value::unassigned && variable.at_sync != variable.now;
    const bool synced = variable.now != Value::unassigned && variable.now != variable.last_sign;
    const double lost = retracted ? cost_of(Lit(var, variable.at_sync == Value::is_true)) : 0;
    const double gained = synced ? cost_of(Lit(var, variable.now == Value::is_true)) : 0;
    counts_.retractions += retracted ? 1 : 0;
    counts_.weighted_retractions += lost;
    counts_.syncs += synced ? 1 : 0;
    counts_.weighted_syncs += gained;
    if (synced) variable.last_sign = variable.now;
    variable.at_sync = variable.now;
    variable.touched = false;
  }
}

double SyncMeter::cost_of(Lit literal) const {
  if (literal.index() < table_.size() && table_[literal.index()]) return *table_[literal.index()];
  const double weight = weight_ ? weight_(literal) : 1;
  if (!std::isfinite(weight)) throw ContractError(name(), literal, "a weight must be finite");
  return weight;
}

}  // namespace graft
