#include "search/upkeep.hpp"

namespace graft::core {

bool Upkeep::tidy() {
  state_.theory_reasons.tidy(state_.assignment);
  if (engine_.database.reduction_due()) engine_.database.reduce();
  if (!trail_.must_undo_all()) return false;
  trail_.undo_all();
  return true;
}

bool Upkeep::simplify_if_due() {
  if (!engine_.inbox.empty()) return false;
  const auto should_stop = [&] { return engine_.budget->exhausted(); };
  if (engine_.simplifier.due()) {
    engine_.simplifier.run(should_stop);
  } else if (vivifier_.due()) {
    vivifier_.run(should_stop);
  } else {
    return false;
  }
  return true;
}

bool Upkeep::restart_if_due() {
  if (epochs_.advance()) {
    start_afresh();
  } else if (restarts_.due()) {
    restart();
  } else {
    return false;
  }
  restarts_.restarted();
  ++state_.stats.restarts;
  return true;
}

/// Activities and phases can hold a search in a hopeless corner of a satisfiable formula, which restarts return to.
void Upkeep::start_afresh() {
  trail_.restart([](Lit) { return false; });
  engine_.phases.forget_saved();
  engine_.order.forget_activities();
}

void Upkeep::restart() {
  engine_.open.catch_up();
  // Decisions that would be made again before the next one may as well stay.
  if (const std::optional<Var> next = engine_.open.most_active()) {
    const double threshold = engine_.order.activity(*next);
    trail_.restart([&](Lit decision) { return engine_.order.activity(decision.var()) > threshold; });
  }
}

}  // namespace graft::core
