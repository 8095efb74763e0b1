#include "simplify/simplifier.hpp"

namespace graft::core {
namespace {

/// Smaller formulas gain little, and eliminated variables would be missing from their counts of syncs.
constexpr std::size_t min_variables = 2000;

}  // namespace

Simplifier::Simplifier(State& state, ClauseDatabase& database, ClauseInserter& inserter, Trail& trail,
                       VariableOrder& order, Phases& phases)
    : state_(state),
      database_(database),
      inserter_(inserter),
      trail_(trail),
      order_(order),
      phases_(phases),
      next_run_(state.schedule.first_elimination),
      disabled_(!state.options.simplify) {}

void Simplifier::freeze(Var var) {
  if (is_eliminated(var)) disable();
  if (disabled_) return;
  status_.grow(var.index() + std::size_t{1}, Status::free);
  status_[var] = Status::frozen;
}

/// A run costs about ten propagations per variable and a hundred watch visits per clause, and as much memory again
/// as the formula. A search that ends before it has done that much is better off without.
bool Simplifier::has_earned_a_run() const {
  return !state_.schedule.is_tuned || (state_.stats.propagations >= 10 * state_.assignment.num_vars() &&
                                       state_.watches.ticks() >= 100 * database_.num_added());
}

void Simplifier::undo_all_and_eliminate(const std::function<bool()>& should_stop) {
  const Assignment& assignment = state_.assignment;
  next_run_ = (state_.stats.conflicts + 1) * 8;
  if (state_.schedule.is_tuned && assignment.num_vars() < min_variables) return;
  status_.grow(assignment.num_vars(), Status::free);
  std::vector<Var> candidates;
  for (std::uint32_t i = 0; i < assignment.num_vars(); ++i) {
    if (status_[Var(i)] == Status::free) candidates.emplace_back(i);
  }
  if (candidates.empty()) return;

  trail_.undo_all();
  trail_.propagate();
  if (!state_.conflicts.empty()) return;
  state_.proof.derive_units(assignment.fixed());
  Eliminator eliminator(assignment, state_.proof, removed_);
  ClauseList learned;
  std::vector<std::uint32_t> glues;
  move_clauses_to(eliminator, learned, glues);

  // The clauses must return to the search whatever the user's callback does.
  std::exception_ptr failure;
  try {
    eliminator.run(candidates, runs_++, should_stop);
  } catch (...) {
    failure = std::current_exception();
  }
  for (const Var var : eliminator.eliminated()) status_[var] = Status::eliminated;
  num_eliminated_ += eliminator.eliminated().size();
  state_.stats.eliminated_variables += eliminator.eliminated().size();
  eliminator.for_each_clause([&](LitSpan clause) { inserter_.insert(clause, 0); });
  for (std::size_t i = 0; i < learned.size(); ++i) {
    const LitSpan clause = learned[i];
    if (std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return is_eliminated(lit.var()); })) {
      state_.proof.deleted(clause);
    } else {
      inserter_.insert(clause, glues[i]);
    }
  }
  if (failure) std::rethrow_exception(failure);
  state_.log.event("simplified", {{"conflicts", state_.stats.conflicts}, {"eliminated", num_eliminated_}});
}

void Simplifier::move_clauses_to(Eliminator& eliminator, ClauseList& learned, std::vector<std::uint32_t>& glues) {
  for (std::uint32_t i = 0; i < 2 * state_.assignment.num_vars(); ++i) {
    const Lit lit = Lit::from_index(i);
    const LitSpan binaries = state_.watches[lit].binaries();
    for (auto other = binaries.rbegin(); other != binaries.rend(); ++other) {
      if (lit < *other) eliminator.add({lit, *other});
    }
  }
  state_.arena.for_each([&](ClauseRef, Clause clause) {
    if (!clause.forgettable()) return eliminator.add(clause.literals());
    learned.add(clause.literals());
    glues.push_back(clause.glue());
  });
  database_.clear();
}

bool Simplifier::restore(LitSpan used) {
  if (!disabled_ && std::none_of(used.begin(), used.end(), [&](Lit lit) { return is_eliminated(lit.var()); }))
    return false;
  disable();
  if (restored_ == 0) set_phases_to_a_model();
  // Latest first, so that each variable's clauses meet the values that they were solved for. An insertion may
  // throw.
  for (; restored_ < removed_.size(); ++restored_) inserter_.insert(removed_[removed_.size() - 1 - restored_], 0);
  for (std::uint32_t i = 0; i < status_.num_vars(); ++i) {
    if (is_eliminated(Var(i))) order_.insert(Var(i));
  }
  status_ = {};
  removed_ = {};
  num_eliminated_ = 0;
  return true;
}

/// If the other variables have a model, these phases extend it, and deciding them meets no conflict.
void Simplifier::set_phases_to_a_model() {
  const Assignment& assignment = state_.assignment;
  const auto holds = [&](Lit lit) {
    return assignment.is_assigned(lit) ? assignment.is_true(lit) : phases_.literal(lit.var()) == lit;
  };
  for (std::size_t i = removed_.size(); i-- > 0;) {
    const LitSpan clause = removed_[i];
    if (std::none_of(clause.begin(), clause.end(), holds)) phases_.save(clause.front());
  }
}

}  // namespace graft::core
