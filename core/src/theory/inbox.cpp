#include "theory/inbox.hpp"

#include <graft/errors.hpp>
#include <string_view>

namespace graft::core {

void Inbox::ensure_vars(std::size_t count) {
  if (count <= num_vars_) return;
  if (count > max_variables)
    throw UsageError("a solver holds at most " + std::to_string(max_variables) + " variables");
  state_.recorder.line("vars", std::uint64_t{count});
  num_vars_ = count;
}

bool Inbox::normalise() {
  in_clause_.grow(num_vars_, 0);
  bool tautology = false;
  std::erase_if(clause_, [&](Lit lit) {
    tautology = tautology || in_clause_[~lit] != 0;
    return std::exchange(in_clause_[lit], 1) != 0;
  });
  for (const Lit lit : clause_) in_clause_[lit] = 0;
  return !tautology;
}

ClauseStatus Inbox::add_clause(Kind kind, LitSpan clause) {
  clause_.assign(clause.begin(), clause.end());
  if (!normalise()) return ClauseStatus::tautology;
  literals_.insert(literals_.end(), clause_.begin(), clause_.end());
  effects_.push_back({kind, literals_.size()});

  std::size_t open = 0;
  for (const Lit lit : clause_) {
    if (value(lit) == Value::is_true) return ClauseStatus::satisfied;
    open += value(lit) == Value::unassigned ? 1 : 0;
  }
  if (open == 0) return clause_.empty() ? ClauseStatus::empty : ClauseStatus::falsified;
  return open == 1 ? ClauseStatus::unit : ClauseStatus::open;
}

void Inbox::add_conflict(LitSpan premises) {
  std::vector<Lit> clause;
  clause.reserve(premises.size());
  for (const Lit premise : premises) clause.push_back(~premise);
  add_clause(Kind::forgettable_lemma, clause);
}

void Inbox::mark_pending(Lit lit) {
  pending_.grow(num_vars_, 0);
  pending_[lit] = 1;
  literals_.push_back(lit);
}

void Inbox::add_implication(Lit lit, LitSpan premises) {
  mark_pending(lit);
  for (const Lit premise : premises) literals_.push_back(~premise);
  effects_.push_back({Kind::implication, literals_.size()});
}

bool Inbox::is_latest_bound(const ChunkSet& bound) const {
  // Unlike the comparison of two vectors of an enumeration, this goes many bytes at a time.
  const auto bytes = [](const ChunkSet& set) {
    return std::string_view(reinterpret_cast<const char*>(std::to_address(set.begin())),
                            set.size() * sizeof(Chunk));
  };
  return !bounds_.empty() && bytes(bounds_.back().chunks) == bytes(bound);
}

void Inbox::add_deferred(Lit lit, PropagatorId explainer) {
  mark_pending(lit);
  deferrals_.push_back({bounds_.size() - 1, explainer});
  effects_.push_back({Kind::deferred, literals_.size()});
}

void Inbox::apply() {
  // An effect can call a theory, which may throw, or add effects with variables that the search does not have yet.
  // So an effect counts as done only afterwards, and the late ones wait for the next call.
  for (const std::size_t end = effects_.size(); effects_done_ < end; ++effects_done_) {
    const Effect effect = effects_[effects_done_];
    const std::size_t begin = effects_done_ == 0 ? 0 : effects_[effects_done_ - 1].end;
    current_.assign(literals_.data() + begin, literals_.data() + effect.end);
    switch (effect.kind) {
      case Kind::input:
        inserter_.insert_outside(current_, Lifetime::permanent);
        break;
      case Kind::permanent_lemma:
        apply_lemma(Lifetime::permanent);
        break;
      case Kind::forgettable_lemma:
        apply_lemma(Lifetime::forgettable);
        break;
      case Kind::implication:
        pending_[current_[0]] = 0;
        apply_implication();
        break;
      case Kind::deferred:
        pending_[current_[0]] = 0;
        apply_deferred(deferrals_[deferrals_done_]);
        ++deferrals_done_;
    }
  }
  if (effects_done_ < effects_.size()) return;
  effects_.clear();
  literals_.clear();
  bounds_.clear();
  deferrals_.clear();
  effects_done_ = deferrals_done_ = 0;
}

void Inbox::apply_lemma(Lifetime lifetime) {
  state_.proof.lemma(current_);
  inserter_.insert_outside(current_, lifetime);
  ++state_.stats.theory_lemmas;
}

void Inbox::apply_implication() {
  const Assignment& assignment = state_.assignment;
  const Lit lit = current_[0];
  const LitSpan falsified = LitSpan(current_).subspan(1);
  // A premise that was itself pending may have turned out false; its own conflict deals with that.
  if (!std::all_of(falsified.begin(), falsified.end(), [&](Lit other) { return assignment.is_false(other); }))
    return;

  if (!assignment.is_assigned(lit)) {
    state_.proof.lemma(current_);
    trail_.imply(lit, current_.size() == 2 ? Reason::binary(current_[1]) : state_.theory_reasons.add(current_));
    ++state_.stats.theory_implications;
  } else if (assignment.is_false(lit) || (assignment.level(lit) != 0 && state_.level(falsified) == 0)) {
    clause_ = current_;
    if (!normalise()) return;
    current_ = clause_;
    apply_lemma(Lifetime::forgettable);
  }
}

void Inbox::apply_deferred(Deferral deferral) {
  const Lit lit = current_[0];
  Bound& bound = bounds_[deferral.bound];
  const Value known = state_.assignment.value(lit);
  // If a restored clause has made it true meanwhile, only its premises can keep the implication standing.
  if (known == Value::is_true && state_.assignment.is_fixed(lit)) return;
  // A fixed literal is never analysed, and a proof needs each step before those that use it.
  if (known == Value::unassigned && !bound.chunks.empty() && !state_.proof.active()) {
    const Reason reason = state_.theory_reasons.add_deferred(lit, deferral.explainer);
    if (bound.implied && state_.assignment.level(*bound.implied) != 0) {
      trail_.imply_beside(lit, reason, *bound.implied);
    } else {
      trail_.imply_within(lit, reason, bound.chunks);
      bound.implied = lit;
    }
    ++state_.stats.theory_implications;
  } else if (const LitSpan clause = explain_(deferral.explainer, lit); !clause.empty()) {
    current_.assign(clause.begin(), clause.end());
    apply_implication();
  }
}

}  // namespace graft::core
