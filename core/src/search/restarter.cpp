#include "search/restarter.hpp"

namespace graft::core {

void Restarter::note_conflict() {
  const bool waits = state_.schedule.is_tuned && trail_.undoes_early_decisions() && shape_.is_wide() &&
                     state_.epochs.current() != Epoch::focused && !state_.is_theory_driven();
  progress_ += waits ? 1.0 / 32 : 1;
}

bool Restarter::restart_if_due() {
  if (!state_.options.restarts) return false;
  if (begins_stable_epoch()) {
    restart_and_reset_heuristics();
  } else if (due()) {
    restart_reusing_trail();
  } else {
    return false;
  }
  schedule_next();
  ++state_.stats.restarts;
  return true;
}

bool Restarter::begins_stable_epoch() {
  if (!state_.epochs.is_over()) return false;
  state_.epochs.begin_next(/*stay_in_opening=*/state_.is_theory_driven());
  const Epoch epoch = state_.epochs.current();
  if (epoch == Epoch::opening) return false;
  state_.log.event(epoch == Epoch::focused ? "focused" : "stable", {{"conflicts", state_.stats.conflicts}});
  return epoch == Epoch::stable;
}

bool Restarter::due() const {
  const bool is_time = state_.epochs.current() == Epoch::focused
                           ? progress_ >= 2 && shape_.glue_is_rising()
                           : progress_ >= static_cast<double>(state_.schedule.restart) * static_cast<double>(luby_);
  // Rebuilding a long trail must not become most of the work.
  const std::size_t trail = state_.assignment.num_assigned() - state_.assignment.fixed().size();
  return is_time && state_.stats.propagations - last_restart_ >= 2 * trail;
}

/// Activities and phases can hold a search in a hopeless corner of a satisfiable formula, which restarts return to.
void Restarter::restart_and_reset_heuristics() {
  trail_.restart([](Lit) { return false; });
  phases_.forget_saved();
  order_.forget_activities();
}

/// Decisions that would be made again before the next one may as well stay.
void Restarter::restart_reusing_trail() {
  open_.catch_up();
  if (const std::optional<Var> next = open_.most_active()) {
    const double threshold = order_.activity(*next);
    trail_.restart([&](Lit decision) { return order_.activity(decision.var()) > threshold; });
  }
}

void Restarter::schedule_next() {
  last_restart_ = state_.stats.propagations;
  progress_ = 0;
  if (state_.epochs.current() == Epoch::focused) return;
  if ((luby_counter_ & (~luby_counter_ + 1)) == luby_) {
    ++luby_counter_;
    luby_ = 1;
  } else {
    luby_ *= 2;
  }
}

}  // namespace graft::core
