#include "repair/learner.hpp"

namespace graft::core {

void Learner::bump_variables() {
  if (state_.is_theory_driven()) {
    for (const Var var : analysis_.involved()) order_.bump(var, 1);
    return;
  }
  const LitSpan clause = analysis_.clause();
  const auto has_binary_reason = [&](Lit lit) {
    return state_.assignment.reason(lit).kind() == Reason::Kind::binary;
  };
  shape_.note_binary_reasons(
      static_cast<std::size_t>(std::count_if(clause.begin(), clause.end(), has_binary_reason)), clause.size());
  // The premises of the clause's literals count too. Under at-most-one constraints most literals only
  // rule out a value, and deciding them implies little, so there the bump goes to the choices behind them.
  const bool exclusions = shape_.is_wide() && shape_.is_mostly_binary();
  analysis_.involve_premises(exclusions ? 2 : 1);
  for (const Var var : analysis_.involved()) order_.bump(var, exclusions && analysis_.stays_false(var) ? 0.25 : 1);
}

void Learner::accept(const Conflict& conflict) {
  // A batch of falsified clauses says little about where the search is hard, and bumping them all scrambles the
  // order.
  if (state_.conflicts.size() == 1 || state_.options.repair != Repair::immediate) bump_variables();
  const auto bump = [&](ClauseRef ref) {
    const Clause clause = state_.arena[ref];
    if (!clause.forgettable()) return;
    database_.bump(clause);
    if (clause.glue() > 2) clause.set_glue(std::min(clause.glue(), analysis_.glue(clause.literals())));
  };
  for (const ClauseRef ref : analysis_.used()) bump(ref);
  if (conflict.ref) bump(*conflict.ref);

  const std::uint32_t glue = analysis_.glue(analysis_.clause());
  shape_.note_clause(analysis_.clause().size(), glue, trail_.num_chunks());
  // An unchanged clause is the conflict itself, which implies its literal after the undo.
  if (!analysis_.changed()) return;
  if (count_ == accepted_.size()) accepted_.emplace_back();
  Learned& learned = accepted_[count_++];
  learned.literals.assign(analysis_.clause().begin(), analysis_.clause().end());
  learned.glue = glue;
  state_.proof.derived(learned.literals);
}

void Learner::finish_repair() {
  order_.decay(state_.epochs.current() == Epoch::focused ? 0.8 : 0.95);
  database_.decay();
  state_.stats.learned_clauses += count_;
  std::erase_if(state_.conflicts,
                [](const Conflict& conflict) { return conflict.follow_up == Conflict::FollowUp::none; });
  for (const Learned& learned : std::span(accepted_).first(count_))
    inserter_.insert(learned.literals, learned.glue);
  inserter_.revisit_conflicts();
}

bool Learner::is_new() {
  if (!analysis_.changed()) return false;
  if (state_.options.check_new && is_subsumed(analysis_.clause())) return false;
  if (recent_.size() >= recent_limit_) {
    recent_.clear();
    recent_limit_ += 16;
  }
  return recent_.insert(analysis_.clause());
}

bool Learner::is_subsumed(LitSpan clause) {
  std::vector<Lit> sorted(clause.begin(), clause.end());
  std::sort(sorted.begin(), sorted.end());
  const auto in_clause = [&](Lit lit) {
    return std::binary_search(sorted.begin(), sorted.end(), lit) || state_.assignment.is_fixed(~lit);
  };
  const auto subsumes = [&](Watch watch) {
    const Clause stored = state_.arena[watch.ref];
    return std::all_of(stored.begin(), stored.end(), in_clause);
  };
  return std::any_of(clause.begin(), clause.end(), [&](Lit lit) {
    const auto binaries = state_.watches[lit].binaries();
    const auto watches = state_.watches[lit].watches();
    return std::any_of(binaries.begin(), binaries.end(), in_clause) ||
           std::any_of(watches.begin(), watches.end(), subsumes);
  });
}

}  // namespace graft::core
