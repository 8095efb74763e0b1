#include "search/saturation.hpp"

#include <algorithm>
#include <utility>

namespace graft::prover {
namespace {

/// A hard SAT problem is solved in slices, so that the other strategies get their turns.
constexpr std::uint64_t conflicts_per_step = 1000;
constexpr std::uint64_t ticks_per_propagation = 16;
/// Each component of a split can cost an update, and a unit that cuts it costs next to nothing. So a clause with
/// more literals than this is split only when it is given, and simplified.
constexpr std::size_t widest_early_split = 256;

void leave_search(Clause& clause) {
  clause.place = Place::outside;
  ++clause.epoch;
}

/// Without one, none is ever derived, and congruence has nothing to start from.
bool has_positive_equation(const Problem& problem) {
  return std::any_of(problem.clauses.begin(), problem.clauses.end(), [](const InputClause& clause) {
    return std::any_of(clause.literals.begin(), clause.literals.end(),
                       [](const Literal& literal) { return literal.is_equation() && literal.positive; });
  });
}

/// Whether the clause stems from an inference with a premise that has since become redundant, as then has that
/// inference. A clause that others may have been deleted for must stay.
bool is_orphan(const Clause& clause) {
  const Clause* origin = &clause;
  while (!origin->has_served && is_simplifying(origin->rule)) origin = origin->parents[0];
  return !origin->has_served && is_generating(origin->rule) &&
         std::any_of(origin->parents.begin(), origin->parents.end(),
                     [](const Clause* parent) { return parent->superseded; });
}

}  // namespace

Saturation::Saturation(Problem& problem, const Strategy& strategy, const Settings& settings)
    : Saturation(problem, strategy, settings, SymbolRanking(problem, strategy)) {}

Saturation::Saturation(Problem& problem, const Strategy& strategy, const Settings& settings, SymbolRanking ranking)
    : strategy_(strategy),
      avatar_(settings.avatar),
      terms_(problem.terms.budget(), std::move(ranking.costs), strategy.variable_cost),
      ordering_(terms_, std::move(ranking.precedence), strategy.order, strategy.atoms),
      objects_(problem.signature, terms_, store_),
      simplifier_(terms_, ordering_, store_, objects_),
      calculus_(terms_, ordering_, store_, objects_, strategy.selection),
      passive_(strategy.queues),
      splitter_(terms_, store_, settings.selector, settings.weight, strategy.first_guess,
                settings.avatar && settings.congruence && has_positive_equation(problem)) {
  for (std::uint32_t source = 0; source < problem.clauses.size(); ++source) {
    Literals literals = problem.clauses[source].literals;
    for (Literal& literal : literals) literal.atom = terms_.import(literal.atom);
    normalize(literals);
    Clause& clause = store_.create(Rule::input, literals);
    clause.source = source;
    clause.from_goal = problem.clauses[source].from_goal;
    arrivals_.push_back(&clause);
  }
}

Progress Saturation::step() {
  for (std::size_t next = 0; next < arrivals_.size() && empty_clause_ == nullptr;) take_in(*arrivals_[next++]);
  arrivals_.clear();
  if (empty_clause_ != nullptr) return Progress::refuted;
  if (splitter_.selector().pending()) return update_components();
  Clause* given = passive_.pop();
  if (given == nullptr) return terms_.has_oversized_term() ? Progress::stuck : Progress::saturated;
  process_given(*given);
  return Progress::searching;
}

void Saturation::take_in(Clause& clause) {
  terms_.budget().tick(16);
  if (clause.literals.empty() && clause.conditions.empty()) {
    empty_clause_ = &clause;
  } else if (clause.literals.empty()) {
    splitter_.add_conflict(clause);
    drop(clause);
  } else if (clause.literals[0].atom->size > TermBank::max_size) {
    drop(clause);
  } else if (!try_reduce(clause) && !try_split(clause, SplitTime::on_arrival)) {
    splitter_.on_retained(clause);
    passive_.insert(clause);
    if (strategy_.loop == Loop::otter) simplify_with(clause);
  }
}

void Saturation::process_given(Clause& given) {
  if (is_orphan(given)) return drop(given);
  if (strategy_.loop == Loop::discount && try_reduce(given)) return;
  if (try_split(given, SplitTime::on_activation)) return;
  if (strategy_.loop == Loop::discount) simplify_with(given);
  ++given_;
  calculus_.activate(given, arrivals_);
}

Progress Saturation::update_components() {
  Budget& budget = terms_.budget();
  const Statistics& work = splitter_.selector().solver().statistics();
  const std::uint64_t propagations = work.propagations;
  const avatar::Changes changes =
      splitter_.update({.conflicts = conflicts_per_step, .should_stop = [&] { return budget.out_of_time(); }});
  if (changes.outcome == avatar::Outcome::refuted) return Progress::refuted;
  for (const avatar::ClauseHandle handle : changes.to_withdraw) leave_search(splitter_.clause(handle));
  for (const avatar::ClauseHandle handle : changes.to_reinsert) arrivals_.push_back(&splitter_.clause(handle));
  for (const avatar::ClauseHandle handle : changes.to_release) store_.release(splitter_.clause(handle));
  budget.check_time();
  budget.tick(ticks_per_propagation * (8 + work.propagations - propagations));
  return Progress::searching;
}

bool Saturation::try_reduce(Clause& clause) {
  const std::optional<Reduction> reduction = simplifier_.reduce(clause);
  if (reduction) carry_out(*reduction);
  return reduction.has_value();
}

bool Saturation::try_split(Clause& clause, SplitTime now) {
  const SplitTime due = clause.literals.size() > widest_early_split ? SplitTime::on_activation : strategy_.split;
  if (!avatar_ || due != now || !splitter_.try_split(clause, arrivals_)) return false;
  drop(clause);
  return true;
}

void Saturation::simplify_with(Clause& clause) {
  simplifier_.insert(clause, [this](const Reduction& reduction) { carry_out(reduction); });
}

void Saturation::carry_out(const Reduction& reduction) {
  Clause& victim = *reduction.victim;
  if (reduction.replacement != nullptr) arrivals_.push_back(reduction.replacement);
  leave_search(victim);
  if (splitter_.on_reduced(victim, reduction.conditions) == avatar::Fate::frozen) return;
  victim.superseded = true;
  store_.release(victim);
}

void Saturation::drop(Clause& clause) {
  leave_search(clause);
  splitter_.forget(clause);
  store_.release(clause);
}

}  // namespace graft::prover
