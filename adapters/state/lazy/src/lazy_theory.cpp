#include <algorithm>
#include <cmath>
#include <graft/detail/invariant.hpp>
#include <graft/lazy_theory.hpp>
#include <optional>
#include <unordered_set>
#include <utility>
#include <vector>

#include "check_schedule.hpp"
#include "difference.hpp"
#include "steps.hpp"

namespace graft {

struct LazyTheory::State {
  explicit State(const LazyOptions& given) : options(given), difference(given.parking) {}

  LazyOptions options;
  lazy::Difference difference;
  lazy::CheckSchedule schedule;
  lazy::Steps steps;
  std::vector<Lit> parked;  // Perhaps no longer.
  LazyStatistics statistics;
  // What the engine holds has passed a check. Retractions keep it so, as a part of a consistent set is consistent.
  bool consistent = false;
};

/// Translates what a check says about the asserted literals into what the solver may be told about the true ones.
class LazyTheory::Check final : public LazyContext {
 public:
  Check(LazyTheory& theory, LemmaContext& solver, bool is_final)
      : theory_(theory), solver_(solver), is_final_(is_final) {}

  [[nodiscard]] bool is_final() const override { return is_final_; }
  void conflict(LitSpan premises) override {
    const bool parked = hand_over_if_parked(std::nullopt, premises);
    if (!parked) solver_.conflict(premises);
    theory_.state_->steps.add(std::nullopt, premises);
    note_failure(parked);
  }
  void imply(Lit literal, LitSpan premises) override {
    const bool parked = hand_over_if_parked(literal, premises);
    if (!parked) solver_.imply(literal, premises);
    theory_.state_->steps.add(literal, premises);
    if (is_refuted(literal)) note_failure(parked || !solver_.is_false(literal));
    if (solver_.is_assigned(literal)) return;
    (parked ? conditional_ : implied_).insert(literal);
    outcome_ = std::max(outcome_, lazy::Outcome::inference);
  }
  ClauseStatus add_clause(LitSpan clause, Lifetime lifetime) override {
    const ClauseStatus status = solver_.add_clause(clause, lifetime);
    // A clause that the asserted literals falsify is a conflict among them.
    if (std::all_of(clause.begin(), clause.end(), [&](Lit literal) { return is_refuted(literal); })) {
      bool parked = false;
      for (const Lit literal : clause) parked = unpark(~literal) || parked;
      note_failure(parked);
    }
    return status;
  }
  Var new_var() override { return solver_.new_var(); }
  [[nodiscard]] bool should_stop() override { return stopped_ = stopped_ || solver_.should_stop(); }

  [[nodiscard]] bool failed() const { return failed_; }
  [[nodiscard]] bool stopped() const { return stopped_; }
  [[nodiscard]] lazy::Outcome outcome() const { return outcome_; }

 private:
  [[nodiscard]] bool is_refuted(Lit literal) const {
    return solver_.is_false(literal) || theory_.is_asserted(~literal);
  }
  [[nodiscard]] bool is_parked(Lit literal) const {
    return theory_.is_asserted(literal) && !solver_.is_true(literal);
  }

  void note_failure(bool parked) {
    failed_ = true;
    outcome_ = std::max(outcome_, parked ? lazy::Outcome::inference : lazy::Outcome::conflict);
  }

  // A parked premise is not true, so the solver cannot take the step as an implication or a conflict. But the step
  // is valid in the theory, and so is its clause.
  bool hand_over_if_parked(std::optional<Lit> implied, LitSpan premises) {
    const auto is_conditional = [&](Lit premise) { return is_parked(premise) || conditional_.contains(premise); };
    if (std::none_of(premises.begin(), premises.end(), is_conditional)) return false;
    std::vector<Lit> clause;
    if (implied) clause.push_back(*implied);
    for (const Lit premise : premises) {
      if (!solver_.is_true(premise) && !is_conditional(premise) && !implied_.contains(premise))
        throw ContractError(theory_.name(), premise, "a premise must be asserted, true or implied earlier");
      clause.push_back(~premise);
    }
    if (implied && solver_.is_true(*implied)) return true;
    solver_.add_clause(clause, Lifetime::forgettable);
    ++theory_.state_->statistics.parked_lemmas;
    for (const Lit premise : premises) unpark(premise);
    return true;
  }

  // Otherwise the next check would find the same lemma. Each such round has fewer parked literals, so they end.
  bool unpark(Lit literal) {
    if (!is_parked(literal)) return false;
    theory_.state_->difference.evict(literal.var());
    theory_.request_propagation();
    return true;
  }

  LazyTheory& theory_;
  LemmaContext& solver_;
  bool is_final_;
  bool failed_ = false;  // The asserted literals cannot all hold.
  bool stopped_ = false;
  lazy::Outcome outcome_ = lazy::Outcome::nothing;
  std::unordered_set<Lit> implied_;      // In this check, from true premises.
  std::unordered_set<Lit> conditional_;  // In this check, from parked ones.
};

LazyTheory::LazyTheory(std::string name, const LazyOptions& options)
    : Propagator(std::move(name), Notifications::net), state_(std::make_unique<State>(options)) {
  if (!std::isfinite(options.check_cost) || options.check_cost < 0)
    throw UsageError("the cost of a check must be finite and not negative");
  allow_one_attachment_only();
  promise({.keeps_batch = true});
}

LazyTheory::~LazyTheory() = default;

void LazyTheory::ignore(Lit literal) {
  if (literal.var().index() >= max_variables) throw UsageError("LazyTheory::ignore: the literal is a placeholder");
  state_->difference.ignore(literal);
}

void LazyTheory::request_check() {
  state_->consistent = false;
  request_propagation();
}

bool LazyTheory::is_asserted(Lit literal) const { return state_->difference.held(literal.var()) == literal; }

const LazyStatistics& LazyTheory::statistics() const { return state_->statistics; }

void LazyTheory::notify_assignment(LitSpan literals) {
  for (const Lit literal : literals) state_->difference.assign(literal);
  state_->schedule.note_literals(literals.size());
}

void LazyTheory::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  for (const Lit literal : literals) state_->difference.unassign(literal.var());
  for (const Lit literal : literals) {
    if (state_->options.parking && is_asserted(literal)) state_->parked.push_back(literal);
  }
  state_->schedule.note_backtrack();
}

void LazyTheory::on_unobserve(Var var) { state_->difference.evict(var); }

// This hook comes after all propagation, so whatever is cheaper has had its chance to find the conflict.
void LazyTheory::add_clause(LemmaContext& context) {
  State& state = *state_;
  if (state.options.checking == Checking::final_only) return;
  state.schedule.note_decision();
  state.difference.reprice([&](Lit literal) {
    const double cost = weight(literal);
    if (!std::isfinite(cost)) throw ContractError(name(), literal, "a weight must be a finite number");
    return std::max(cost, 0.0);
  });
  if (state.consistent && !state.difference.has_assertions()) return;
  if (state.options.checking == Checking::always ||
      state.schedule.due(state.options.check_cost + state.difference.price())) {
    run_check(context, false);
  }
}

bool LazyTheory::check_model(LemmaContext& context) {
  return !state_->steps.raise_broken(context) && run_check(context, true);
}

// By index, and each step is noted as soon as it is made, because the engine may observe, unobserve or throw.
void LazyTheory::apply_changes() {
  lazy::Difference& difference = state_->difference;
  while (!difference.changed().empty()) {
    for (std::size_t i = 0; i < difference.changed().size(); ++i) {
      const Var var = difference.changed()[i];
      if (const std::optional<Lit> literal = difference.to_retract(var)) {
        retract_literal(*literal);
        difference.set_held(var, std::nullopt);
        ++state_->statistics.retractions;
      }
    }
    for (std::size_t i = 0; i < difference.changed().size(); ++i) {
      const Var var = difference.changed()[i];
      if (const std::optional<Lit> literal = difference.to_assert(var)) {
        GRAFT_ASSERT(!difference.held(var));
        state_->consistent = false;
        assert_literal(*literal);
        difference.set_held(var, literal);
        ++state_->statistics.assertions;
      }
    }
    difference.compact();
  }
}

bool LazyTheory::run_check(LemmaContext& context, bool is_final) {
  State& state = *state_;
  const double price = state.options.check_cost + state.difference.price();
  // With `observe_literal`, nothing tells that the negation of a parked literal has become true.
  std::ranges::sort(state.parked);
  state.parked.erase(std::unique(state.parked.begin(), state.parked.end()), state.parked.end());
  std::erase_if(state.parked, [&](Lit literal) {
    if (context.is_false(literal) && !state.difference.to_retract(literal.var()) && is_asserted(literal))
      state.difference.evict(literal.var());
    return context.is_assigned(literal) || !is_asserted(literal);
  });
  apply_changes();
  state.steps.prune(is_final, [&](Lit premise) { return is_asserted(premise) || context.is_true(premise); });
  ++state.statistics.checks;
  state.statistics.final_checks += is_final ? 1 : 0;
  Check report(*this, context, is_final);
  state.consistent = true;  // Set first, so that a `request_check` from within the check stands.
  try {
    check(report);
  } catch (...) {
    state.consistent = false;
    throw;
  }
  if (report.failed() || report.stopped()) state.consistent = false;
  state.statistics.failed_checks += report.failed() ? 1 : 0;
  state.schedule.note_check(price, report.outcome());
  return !report.failed();
}

}  // namespace graft
