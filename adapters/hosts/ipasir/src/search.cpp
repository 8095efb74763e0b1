#include "search.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <utility>

namespace graft::ipasir {
namespace {

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max() / 2;

/// A client with a stack expects each solve to start at level 0, with the assumptions as its first decisions.
/// `Solver::propagate` also ends variable elimination, so it is not called without need.
void undo_decisions_for_stack(Engine& engine) {
  const std::uint64_t decisions = engine.solver.statistics().decisions;
  if (!engine.bridge || !engine.bridge->has_stack() || decisions == engine.decisions_at_root) return;
  engine.bridge->stop_at_rest(false);
  engine.solver.propagate({});
  engine.decisions_at_root = decisions;
}

/// One call of `solve` or `propagate`, which can take several searches of the solver.
class Search {
 public:
  Search(Engine& engine, const Query& query)
      : engine_(engine), counters_(engine.solver.statistics()), query_(query), assumptions_(query.assumptions) {
    std::exchange(engine.temporary_steps, {}).for_each([&](LitSpan clause) {
      engine.tell_proof(&ProofListener::deleted, clause);
    });
    engine.load();
    undo_decisions_for_stack(engine);
    if (query.conflicts) last_conflict_ = counters_.conflicts + std::max<std::uint64_t>(*query.conflicts, 1);
    if (query.decisions) last_decision_ = counters_.decisions + *query.decisions;
    if (engine.bridge) engine.bridge->begin_solve();
  }
  ~Search() {
    if (engine_.bridge) engine_.bridge->end_solve();
  }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  Answer solve() { return conclude(query_.constraint ? solve_constrained(*query_.constraint) : search()); }

  Answer propagate() {
    std::optional<std::vector<Lit>> implied;
    begin_search();
    try {
      implied = engine_.solver.propagate(assumptions_, {.should_stop = [this] { return is_over(); }});
    } catch (const Stopped&) {
      return conclude(Result::unknown);
    }
    if (!implied) return conclude(Result::unsat);
    answer_.implied = to_numbers(*implied);
    if (implied->size() < engine_.solver.num_vars()) return conclude(Result::unknown);
    last_decision_ = counters_.decisions;
    return conclude(search());
  }

 private:
  /// A limit takes effect at the next decision, so that propagation alone can still give an answer.
  bool is_over() {
    if (counters_.conflicts >= last_conflict_) last_decision_ = std::min(last_decision_, counters_.decisions);
    is_over_ = engine_.should_stop() || counters_.decisions > last_decision_;
    return is_over_;
  }

  void begin_search() {
    if (engine_.bridge) engine_.bridge->set_assumptions(assumptions_);
    // The solver counts assumptions as decisions, and CaDiCaL does not.
    if (counters_.conflicts < last_conflict_) last_decision_ += assumptions_.size();
  }

  Result search(std::optional<std::uint64_t> conflicts = std::nullopt) {
    begin_search();
    return engine_.solver.solve(assumptions_,
                                {.conflicts = conflicts, .should_stop = [this] { return is_over(); }});
  }

  /// Assumes the literals in turn. An activation literal would cost a variable for each solve, for good, and put
  /// clauses into the proof that do not follow from the formula. One hard literal must not hide an easy one, so
  /// each gets a slice of conflicts, which doubles from pass to pass.
  Result solve_constrained(std::vector<Lit> open) {
    assumptions_.emplace_back();
    for (std::uint64_t slice = 1000; !open.empty(); slice *= 2) {
      std::vector<Lit> undecided;
      for (const Lit& lit : open) {
        assumptions_.back() = lit;
        const bool is_last = undecided.empty() && &lit == &open.back();
        const Result result = search(is_last ? std::nullopt : std::optional(slice));
        if (result == Result::unknown && !is_over_ && !engine_.stop_requested) {
          undecided.push_back(lit);
          // Otherwise it would stay true, and make the next literal just as hard.
          engine_.solver.set_phase(~lit);
          engine_.solver.apply_phases();
        } else if (result != Result::unsat || !record_refuted_literal(lit)) {
          return result;
        }
      }
      open = std::move(undecided);
    }
    answer_.constraint_failed = true;
    return Result::unsat;
  }

  /// Returns false if the assumptions fail without this literal of the constraint.
  bool record_refuted_literal(Lit lit) {
    const LitSpan core = engine_.solver.failed_assumptions();
    const auto has = [](LitSpan literals, Lit wanted) {
      return std::ranges::find(literals, wanted) != literals.end();
    };
    if (!has(core, lit) || has(query_.assumptions, lit)) return false;
    answer_.cores.push_back(to_numbers(core));
    std::ranges::remove_copy(answer_.cores.back(), std::back_inserter(answer_.failed), lit.to_dimacs());
    // Later searches may delete what this clause follows from, so a proof gets it now.
    if (has(core, ~core.back())) return true;
    std::vector<Lit> clause;
    for (const Lit failed : core) clause.push_back(~failed);
    engine_.temporary_steps.add(clause);
    engine_.tell_proof(&ProofListener::derived, clause);
    return true;
  }

  Answer conclude(Result result) {
    if (result == Result::unsat && !answer_.constraint_failed) {
      answer_.failed = to_numbers(engine_.solver.failed_assumptions());
      answer_.cores = {answer_.failed};
      engine_.refuted = answer_.failed.empty();
    }
    std::sort(answer_.failed.begin(), answer_.failed.end());
    answer_.status = result == Result::sat ? SATISFIABLE : result == Result::unsat ? UNSATISFIABLE : UNKNOWN;
    answer_.modelled_variables = engine_.solver.num_vars();
    engine_.fixed_relay.flush([&](Lit lit) { return engine_.bridge && !engine_.bridge->has_popped(~lit); });
    return std::move(answer_);
  }

  Engine& engine_;
  const Statistics& counters_;
  const Query& query_;
  std::vector<Lit> assumptions_;
  std::uint64_t last_conflict_ = unlimited;
  std::uint64_t last_decision_ = unlimited;
  bool is_over_ = false;
  Answer answer_;
};

}  // namespace

std::vector<int> to_numbers(LitSpan literals) {
  std::vector<int> numbers(literals.size());
  std::ranges::transform(literals, numbers.begin(), &Lit::to_dimacs);
  return numbers;
}

Answer solve(Engine& engine, const Query& query) { return Search(engine, query).solve(); }

Answer propagate(Engine& engine, const Query& query) { return Search(engine, query).propagate(); }

/// A solve that ends at its first decision keeps the trail, which `Solver::propagate` would undo.
void propagate_units(Engine& engine) {
  engine.load();
  undo_decisions_for_stack(engine);
  if (engine.bridge) engine.bridge->stop_at_rest(true);
  const Statistics& counters = engine.solver.statistics();
  const auto has_decided = [&counters, before = counters.decisions] { return counters.decisions != before; };
  engine.refuted = engine.solver.solve({}, {.should_stop = has_decided}) == Result::unsat;
}

}  // namespace graft::ipasir
