#include <graft/acyclicity.hpp>
#include <graft/linear_arithmetic.hpp>
#include <graft/minimize.hpp>
#include <stdexcept>

#include "adapters/theory_checks.hpp"

namespace graft::test {
namespace {

/// Random clauses and a count over few variables, and their models by brute force.
struct SmallProblem {
  static constexpr std::uint32_t size = 10;

  SmallProblem(const Options& options, Dice& dice) : solver(options) {
    for (std::uint32_t i = 0; i < size; ++i) literals.emplace_back(solver.new_var());
    for (std::uint32_t bits = 0; bits < 1U << size; ++bits) models.push_back(bits);
    for (int i = dice.between(5, 25); i > 0; --i) {
      std::vector<Lit> clause{dice.pick(literals), dice.pick(literals)};
      if (dice.coin()) clause.push_back(dice.signed_pick(literals));
      solver.add_clause(clause);
      std::erase_if(models, [&](std::uint32_t bits) { return count(clause, bits) == 0; });
    }
    std::vector<Lit> counted(6);
    for (Lit& literal : counted) literal = dice.signed_pick(literals);
    solver.attach(theory);
    theory.at_least(counted, 3);
    std::erase_if(models, [&](std::uint32_t bits) { return count(counted, bits) < 3; });
  }

  static std::size_t count(LitSpan some, std::uint32_t bits) {
    return static_cast<std::size_t>(std::count_if(some.begin(), some.end(), [&](Lit lit) {
      return (bits >> lit.var().index() & 1U) == (lit.positive() ? 1 : 0);
    }));
  }
  static std::int64_t cost(const std::vector<PbTerm>& sum, std::uint32_t bits) {
    std::int64_t total = 0;
    for (const PbTerm& term : sum) total += count({term.literal}, bits) == 1 ? term.coefficient : 0;
    return total;
  }
  [[nodiscard]] std::optional<std::int64_t> least(const std::vector<PbTerm>& sum, LitSpan assumptions) const {
    std::optional<std::int64_t> best;
    for (const std::uint32_t bits : models) {
      if (count(assumptions, bits) == assumptions.size() && (!best || cost(sum, bits) < *best))
        best = cost(sum, bits);
    }
    return best;
  }
  template <class Model>
  [[nodiscard]] std::uint32_t bits_of(const Model& model) const {
    std::uint32_t bits = 0;
    for (std::uint32_t i = 0; i < size; ++i) bits |= model.value(literals[i]) ? 1U << i : 0;
    return bits;
  }

  /// Minimises a random sum, and checks the answer.
  Result check(Dice& dice, const Limits& limits) {
    std::vector<PbTerm> sum(14);
    const int spread = dice.pick<int>({1, 4, 100});
    for (PbTerm& term : sum) term = {dice.between(-spread / 4, spread), dice.pick(literals)};
    std::vector<Lit> assumptions(dice.below(4));
    for (Lit& literal : assumptions) literal = dice.signed_pick(literals);

    std::optional<std::int64_t> last;
    const Minimum minimum = minimize(solver, sum, assumptions, limits, [&](std::int64_t now) {
      CHECK(now == cost(sum, bits_of(solver)));
      CHECK((!last || now < *last));
      last = now;
      if (dice.below(3) == 0) solver.solve({dice.signed_pick(literals)});
    });
    const std::optional<std::int64_t> expected = least(sum, assumptions);
    CHECK(minimum.cost == last);
    CHECK((!expected || minimum.lower_bound <= *expected));
    if (minimum.result != Result::unknown) CHECK(minimum.cost == expected);
    CHECK((minimum.result == Result::sat) == (minimum.cost == minimum.lower_bound));
    if (!minimum.cost) return minimum.result;
    const std::uint32_t bits = bits_of(minimum);
    CHECK(cost(sum, bits) == minimum.cost);
    CHECK(count(assumptions, bits) == assumptions.size());
    CHECK(std::binary_search(models.begin(), models.end(), bits));
    if (!limits.should_stop) CHECK(bits_of(solver) == bits);
    CHECK(solver.solve(minimum.model) == Result::sat);
    return minimum.result;
  }

  Solver solver;
  PseudoBoolean theory;
  std::vector<Lit> literals;
  std::vector<std::uint32_t> models;
};

TEST_CASE("minimize agrees with brute force, again and again on one solver, and at any limit") {
  std::vector<Result> results;
  for (std::uint64_t seed = 0; seed < 90; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    SmallProblem problem(all_modes()[seed % all_modes().size()], dice);
    for (int round = 0; round < 3; ++round) {
      int steps = dice.between(0, 250);
      results.push_back(problem.check(dice, {.should_stop = [&] { return --steps < 0; }}));
      results.push_back(problem.check(dice, {}));
      CHECK(results.back() != Result::unknown);
    }
  }
  for (const Result result : {Result::sat, Result::unsat, Result::unknown}) {
    CHECK(std::count(results.begin(), results.end(), result) > 20);
  }
}

/// The cheapest set of arcs to drop from a random tournament, so that no cycle is left.
struct FeedbackArcs {
  FeedbackArcs(std::size_t size, std::uint64_t seed) : prices(size, std::vector<std::int64_t>(size)) {
    Dice dice(seed);
    solver.attach(graph);
    for (std::size_t a = 0; a < size; ++a) {
      graph.new_node();
      for (std::size_t b = 0; b < a; ++b) {
        const auto [from, to] = dice.coin() ? std::pair(a, b) : std::pair(b, a);
        const Lit kept = solver.new_var();
        graph.add_edge(static_cast<Acyclicity::Node>(from), static_cast<Acyclicity::Node>(to), kept);
        dropped.push_back({prices[from][to] = dice.between(1, 50), ~kept});
      }
    }
  }

  // By dynamic programming over the sets of nodes that come first.
  [[nodiscard]] std::int64_t optimum() const {
    std::vector<std::int64_t> best(std::size_t{1} << prices.size(), PseudoBoolean::max_magnitude);
    best[0] = 0;
    for (std::size_t set = 0; set < best.size(); ++set) {
      for (std::size_t next = 0; next < prices.size(); ++next) {
        if ((set >> next & 1U) != 0) continue;
        std::int64_t cost = best[set];
        for (std::size_t node = 0; node < prices.size(); ++node)
          cost += (set >> node & 1U) != 0 ? prices[next][node] : 0;
        std::int64_t& entry = best[set | std::size_t{1} << next];
        entry = std::min(entry, cost);
      }
    }
    return best.back();
  }

  Solver solver;
  Acyclicity graph;
  std::vector<std::vector<std::int64_t>> prices;
  std::vector<PbTerm> dropped;
};

TEST_CASE("minimize works modulo a theory, whose model the callback can read") {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    FeedbackArcs problem(13, seed);
    std::vector<Acyclicity::Node> order;
    const Minimum minimum = minimize(problem.solver, problem.dropped, {}, {},
                                     [&](std::int64_t /*cost*/) { order = problem.graph.order(); });
    CHECK(minimum.result == Result::sat);
    CHECK(minimum.cost == problem.optimum());
    std::int64_t backward = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        backward += problem.prices[static_cast<std::size_t>(order[i])][static_cast<std::size_t>(order[j])];
      }
    }
    CHECK(backward == minimum.cost);
  }
}

TEST_CASE("limits hold for the whole of minimize, which leaves the solver as it was") {
  FeedbackArcs problem(30, 1);
  Solver& solver = problem.solver;
  std::optional<Minimum> minimum;
  SUBCASE("conflicts") {
    minimum = minimize(solver, problem.dropped, {}, {.conflicts = 300});
    CHECK(solver.statistics().conflicts == 300);
    CHECK(minimum->lower_bound > 0);
  }
  SUBCASE("time") { CHECK(minimize(solver, problem.dropped, {}, {.seconds = 0.02}).result == Result::unknown); }
  SUBCASE("stop") {
    minimum = minimize(solver, problem.dropped, {}, {}, [&](std::int64_t /*cost*/) { solver.stop(); });
  }
  SUBCASE("an exception") {
    int models = 0;
    const auto fail = [&](std::int64_t /*cost*/) {
      if (++models == 3) throw std::runtime_error("enough");
    };
    CHECK_THROWS_WITH(minimize(solver, problem.dropped, {}, {}, fail), "enough");
  }
  if (minimum) CHECK((minimum->result == Result::unknown && minimum->lower_bound < minimum->cost));
  std::vector<Lit> worst;
  for (const PbTerm& term : problem.dropped) worst.push_back(term.literal);
  CHECK(solver.solve(worst) == Result::sat);
  for (auto i = static_cast<std::uint32_t>(worst.size()); i < solver.num_vars(); ++i)
    REQUIRE(solver.is_fixed(Var(i)));
}

TEST_CASE("the cheapest cover of a path") {
  Solver solver;
  const Lit a = solver.new_var();
  const Lit b = solver.new_var();
  const Lit c = solver.new_var();
  solver.add_clause({a, b});
  solver.add_clause({b, c});
  const Minimum cheapest = minimize(solver, {{2, a}, {6, b}, {3, c}});
  CHECK(cheapest.cost == 5);
  CHECK_FALSE(cheapest.value(b));

  CHECK(minimize(solver, {}).cost == 0);
  CHECK(minimize(solver, {{-PseudoBoolean::max_magnitude / 2, a}}).cost == -PseudoBoolean::max_magnitude / 2);
  const Minimum none = minimize(solver, {{1, c}}, {~a, ~b});
  CHECK(none.result == Result::unsat);
  CHECK(solver.failed_assumptions().size() == 2);
  CHECK_THROWS_AS((void)none.value(a), UsageError);
  CHECK_THROWS_AS(minimize(solver, {{PseudoBoolean::max_magnitude / 2, a}, {1, b}}), UsageError);
  CHECK_THROWS_AS(minimize(solver, {{1, Var(99)}}), UsageError);
}

TEST_CASE("a callback that excludes the optimum is an error") {
  Solver solver;
  const Lit a = solver.new_var();
  const auto exclude = [&](std::int64_t cost) {
    if (cost == 0) solver.add_clause({a});
  };
  CHECK_THROWS_WITH_AS(minimize(solver, {{1, a}}, {}, {}, exclude), doctest::Contains("excludes the best model"),
                       UsageError);
}

TEST_CASE("the optimum stands if a theory refutes the waived literals of the best model") {
  Solver solver;
  LinearArithmetic theory(solver);
  solver.attach(theory);
  const NumVar x = theory.new_var();
  const NumVar y = theory.new_var();
  const std::vector<Lit> atoms{
      theory.atom({{1, y}}, Relation::less_equal, 3), theory.atom({{1, y}}, Relation::greater_equal, 3),
      theory.atom({{1, x}}, Relation::greater_equal, 0), theory.atom({{1, x}, {-1, y}}, Relation::less_equal, 3),
      theory.atom({{1, x}, {-1, y}}, Relation::greater_equal, 2)};
  for (const Lit atom : atoms) {
    theory.set_enforced(~atom, false);
    if (atom != atoms.back()) solver.force_phase(~atom);
  }
  const Minimum minimum = minimize(solver, {{1, ~atoms.back()}});
  CHECK(minimum.result == Result::sat);
  CHECK(minimum.cost == 0);
  CHECK(theory.value(x) - theory.value(y) >= 2);
  for (const Lit lit : minimum.model) CHECK(solver.value(lit));
}

TEST_CASE("a stop that comes as an inner solve ends is not lost") {
  struct StopsAtEnd : Propagator {
    explicit StopsAtEnd(Solver& running)
        : Propagator("stops", Notifications::exact, Role::monitor), solver(running) {}
    void notify_sync(SyncPoint point) override {
      if (point == SyncPoint::end_of_solve && ++solves == 1) solver.stop();
    }
    Solver& solver;
    int solves = 0;
  };
  Solver solver;
  const Lit a = solver.new_var(), b = solver.new_var();
  solver.add_clause({a, b});
  StopsAtEnd monitor(solver);
  solver.attach(monitor);
  const Minimum minimum = minimize(solver, {{2, a}, {3, b}});
  CHECK((minimum.result == Result::unknown && minimum.cost.has_value()));
  CHECK(solver.solve() == Result::sat);
}

TEST_CASE("an exception leaves the best model so far") {
  Solver solver;
  const Lit a = solver.new_var(), b = solver.new_var();
  solver.add_clause({a, b});
  Minimum minimum;
  const auto fail = [](std::int64_t cost) {
    if (cost == 2) throw std::runtime_error("enough");
  };
  CHECK_THROWS_WITH(minimize_into(minimum, solver, {{2, a}, {3, b}}, {}, {}, fail), "enough");
  CHECK((minimum.result == Result::unknown && minimum.cost == 2 && minimum.lower_bound <= 2));
  CHECK(minimum.model == std::vector{a, ~b});
}

}  // namespace
}  // namespace graft::test
