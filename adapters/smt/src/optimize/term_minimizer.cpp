#include <algorithm>
#include <unordered_set>

#include "optimize/optimize.hpp"
#include "theories/arithmetic/arithmetic_plugin.hpp"

namespace graft::smt {

namespace {

using Status = Optimum::Status;

constexpr std::uint64_t conflicts_per_leap = 300;

/// Asks for ever better models.
///
/// A *cell* is the set of points that satisfy the bounds that are true in one model, and keep its order of the
/// shared terms and the numbers that a user's theory has read. All points of a cell with whole Ints are models. So
/// an unbounded cell makes the problem unbounded, and the least value of a cell is one step that is sure to be
/// made. Such a step holds the Ints still, and may gain next to nothing. So each is followed by a *leap*, which may
/// fail or give up.
class TermMinimizer {
 public:
  TermMinimizer(Handles& handles, Problem& problem, TermId objective, IdSpan assumptions, const Limits& limits,
                BestModel& model)
      : terms_(handles.store()),
        problem_(problem),
        objective_(objective),
        sort_(terms_.sort(objective)),
        assumptions_(assumptions),
        deadline_(limits),
        conflicts_before_(problem.conflicts()),
        model_(model) {}

  Optimum run() {
    const Result first = solve({}, std::nullopt);
    if (first != Result::sat) return {first == Result::unsat ? Status::infeasible : Status::unknown};
    note_model();
    std::optional<Optimum> end;
    while (!end) end = improve();
    return *end;
  }

 private:
  /// What must not change within a cell, beyond the true bounds.
  enum class Pins : std::uint8_t { order, order_and_integers };

  /// One round, from a model that was just found to the next. Returns the outcome if there is none.
  std::optional<Optimum> improve() {
    const std::optional<DeltaValue> hint = relaxed_minimum();
    if (!hint && !is_bounded_) {
      if (enter_cell(Pins::order) != Result::sat) return Optimum{Status::feasible, best_};
      if (!relaxed_minimum()) return Optimum{Status::unbounded};
    }
    if (sort_ == SortId::real) {
      if (enter_cell(Pins::order_and_integers) != Result::sat) return Optimum{Status::feasible, best_};
      const std::optional<DeltaValue> least = relaxed_minimum();
      if (!least) return Optimum{Status::unbounded};
      const Result reached = least->real < best_ ? probe(at_most(least->real)) : Result::sat;
      if (reached == Result::unknown) return Optimum{Status::feasible, best_};
      if (reached == Result::unsat) return Optimum{Status::approached, least->real};
    }
    if (leap(hint)) return std::nullopt;
    const Result better =
        probe(~terms_.make(Op::at_most, SortId::boolean, {terms_.number(best_, sort_), objective_}));
    if (better == Result::sat) return std::nullopt;
    return Optimum{better == Result::unsat ? Status::optimal : Status::feasible, best_};
  }

  /// Tries for a much better model. The stride doubles while that works; from then on the gap is halved.
  bool leap(const std::optional<DeltaValue>& hint) {
    Rational target = hint ? std::min(hint->real, best_ - stride_) : best_ - stride_;
    if (out_of_reach_ && target <= *out_of_reach_) target = (*out_of_reach_ + best_) / 2;
    if (sort_ == SortId::integer) target = target.ceil();
    if (target >= best_ || (out_of_reach_ && target <= *out_of_reach_)) return false;
    const Result result =
        probe(at_most(target), conflicts_per_leap + (problem_.conflicts() - conflicts_before_) / 8);
    if (result == Result::sat) {
      stride_ *= 2;
      return true;
    }
    out_of_reach_ = target;
    is_bounded_ = is_bounded_ || result == Result::unsat;
    return false;
  }

  Result probe(TermId bound, std::optional<std::uint64_t> most_conflicts = std::nullopt) {
    const Result result = solve({.assumptions = {bound}}, most_conflicts);
    if (result == Result::sat) note_model();
    return result;
  }

  void note_model() {
    keep_model(problem_, assumptions_, model_);
    best_ = terms_.value(model_->evaluate(objective_));
    if (out_of_reach_ && best_ <= *out_of_reach_) out_of_reach_.reset();
  }

  /// Makes the last solve end in a model, no worse than the best, whose true bounds describe its cell.
  Result enter_cell(Pins pins) {
    const auto search = [&](Engine& engine, LitSpan assumed, const Limits& limits) {
      std::vector<Lit> pinned(assumed.begin(), assumed.end());
      std::unordered_set<TermId> known;
      Result result = engine.solver().solve(assumed, limits);
      // Each solve may make a theory read more numbers, or share more terms.
      while (result == Result::sat) {
        const std::size_t before = pinned.size();
        for (const TermId bound : bounds_of_cell(engine, pins)) {
          if (known.insert(bound).second) pinned.push_back(engine.encoder().implying(bound));
        }
        if (pinned.size() == before) break;
        engine.encoder().finish();
        if (engine.is_outgrown()) break;
        result = engine.solver().solve(pinned, deadline_.remaining());
      }
      return result;
    };
    return solve({.assumptions = {at_most(best_)}, .search = search}, std::nullopt);
  }

  std::vector<TermId> bounds_of_cell(Engine& engine, Pins pins) {
    ArithmeticPlugin& plugin = engine.plugin<ArithmeticPlugin>();
    std::vector<TermId> bounds;
    const auto relate = [&](TermId low, TermId high, bool are_equal) {
      bounds.push_back(plugin.rewriter().bound(high, low).negated_if(!are_equal));
      if (are_equal) bounds.push_back(plugin.rewriter().bound(low, high));
    };
    if (const Combination* combination = plugin.combination_if_any()) {
      for (const SortId sort : {SortId::integer, SortId::real}) {
        const auto sorted = combination->by_value(sort);
        for (std::size_t i = 1; i < sorted.size(); ++i) {
          relate(sorted[i - 1].second, sorted[i].second, sorted[i - 1].first == sorted[i].first);
        }
      }
    }
    const ArithmeticBinding& arithmetic = plugin.binding();
    std::optional<Rational> infinitesimal;
    for (const TermId written : problem_.read_numbers()) {
      const TermId number = engine.normal_form(written);
      if (plugin.has_value(number))
        relate(number, terms_.number(plugin.number(number, infinitesimal), terms_.sort(number)), true);
    }
    if (pins == Pins::order) return bounds;
    for (const TermId leaf : arithmetic.leaves()) {
      if (terms_.sort(leaf) != SortId::integer) continue;
      relate(leaf, terms_.number(arithmetic.candidate(leaf).real, SortId::integer), true);
    }
    return bounds;
  }

  Result solve(Query query, std::optional<std::uint64_t> most_conflicts) {
    query.assumptions.insert(query.assumptions.begin(), assumptions_.begin(), assumptions_.end());
    query.objectives = {objective_};
    std::optional<std::uint64_t> conflicts =
        deadline_.remaining(problem_.conflicts() - conflicts_before_).conflicts;
    if (most_conflicts) conflicts = std::min(*most_conflicts, conflicts.value_or(*most_conflicts));
    return problem_.solve(query, deadline_, conflicts);
  }

  /// In the model of the last solve.
  std::optional<DeltaValue> relaxed_minimum() {
    Engine& engine = *problem_.engine();
    return engine.plugin<ArithmeticPlugin>().binding().minimum(engine.simplifier().simplify(objective_));
  }

  TermId at_most(const Rational& limit) {
    return terms_.make(Op::at_most, SortId::boolean, {objective_, terms_.number(limit, sort_)});
  }

  TermStore& terms_;
  Problem& problem_;
  TermId objective_;
  SortId sort_;
  IdSpan assumptions_;
  Deadline deadline_;
  std::uint64_t conflicts_before_;

  BestModel& model_;
  Rational best_;
  Rational stride_ = 1;
  std::optional<Rational> out_of_reach_;  // the target of the last leap that failed or gave up
  bool is_bounded_ = false;
};

}  // namespace

Optimum minimize_term(Handles& handles, Problem& problem, TermId objective, IdSpan assumptions,
                      const Limits& limits, BestModel& best) {
  return TermMinimizer(handles, problem, objective, assumptions, limits, best).run();
}

}  // namespace graft::smt
