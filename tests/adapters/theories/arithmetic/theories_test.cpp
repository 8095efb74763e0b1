#include <graft/difference_logic.hpp>
#include <graft/linear_arithmetic.hpp>
#include <graft/stack_facade.hpp>

#include "adapters/theory_checks.hpp"
#include "fourier_motzkin.hpp"

namespace graft::test {
namespace {

Relation random_relation(Dice& dice) { return static_cast<Relation>(dice.below(4)); }

const Rational& huge() {
  static const Rational number = Rational::parse("100000000000000000000000");
  return number;
}

/// Atoms over a few variables, each with what it says when it is true.
template <class Theory>
class RandomAtoms : public TheoryInstance {
 public:
  template <class... Arguments>
  RandomAtoms(std::size_t num_vars, bool integers, Solver& solver, Arguments... arguments)
      : theory_(solver, arguments...), integers_(integers) {
    solver.attach(theory_);
    while (vars_.size() < num_vars) vars_.push_back(theory_.new_var());
  }

  [[nodiscard]] bool holds(const std::vector<bool>& values) const override {
    std::vector<Inequality> system = stated(values);
    // Differences with integer bounds have an integer solution if they have any.
    for (Inequality& row : system) {
      if (integers_) row = {row.factors, row.strict ? row.bound.ceil() - 1 : row.bound.floor()};
    }
    return feasible(system, vars_.size());
  }

  void check_model(const std::vector<bool>& values) const override {
    std::vector<Rational> point;
    for (const NumVar var : vars_) CHECK((point.emplace_back(theory_.value(var)).is_integer() || !integers_));
    for (const Inequality& row : stated(values)) CHECK(row.holds_at(point));
  }

 protected:
  void state(Lit atom, std::vector<Rational> factors, Relation relation, const Rational& bound) {
    const Inequality upper{std::move(factors), bound,
                           relation == Relation::less || relation == Relation::greater_equal};
    meanings_.push_back(relation == Relation::less || relation == Relation::less_equal ? upper : upper.negated());
    atoms.push_back(atom);
  }

  Theory theory_;
  std::vector<NumVar> vars_;

 private:
  [[nodiscard]] std::vector<Inequality> stated(const std::vector<bool>& values) const {
    std::vector<Inequality> system = meanings_;
    for (std::size_t i = 0; i < system.size(); ++i) {
      if (!values[i]) system[i] = system[i].negated();
    }
    return system;
  }

  bool integers_;
  std::vector<Inequality> meanings_;
};

template <class Theory>
class RandomDifferences : public RandomAtoms<Theory> {
 public:
  RandomDifferences(Solver& solver, Domain domain)
      : RandomAtoms<Theory>(4, domain == Domain::integers, solver, domain) {}

  void grow(Dice& dice) override {
    const Rational unit = dice.below(6) == 0 ? huge() : Rational(1, dice.between(1, 3));
    for (int i = 0; i < 3; ++i) {
      const std::size_t x = dice.below(4);
      const std::size_t y = dice.below(4);
      std::vector<Rational> factors(4);
      factors[x] += 1;
      factors[y] -= 1;
      const Relation relation = random_relation(dice);
      const Rational bound = unit * dice.between(-2, 2);
      this->state(this->theory_.atom(this->vars_[x], this->vars_[y], relation, bound), factors, relation, bound);
    }
  }
};

template <class Theory>
class RandomInequalities : public RandomAtoms<Theory> {
 public:
  explicit RandomInequalities(Solver& solver) : RandomAtoms<Theory>(3, false, solver) {}

  void grow(Dice& dice) override {
    for (int i = 0; i < 3; ++i) {
      LinearTerm term;
      std::vector<Rational> factors(3);
      for (int size = dice.between(1, 3); size > 0; --size) {
        const std::size_t var = dice.below(3);
        const Rational factor = dice.below(20) == 0 ? huge() : Rational(dice.between(-4, 4), 2);
        term.push_back({factor, this->vars_[var]});
        factors[var] += factor;
      }
      const Relation relation = random_relation(dice);
      const Rational bound = dice.between(-1, 1);
      this->state(this->theory_.atom(term, relation, bound), factors, relation, bound);
    }
  }
};

template <class Instance, class... Arguments>
MakeInstance maker(Arguments... arguments) {
  return [=](Solver& solver) { return std::make_shared<Instance>(solver, arguments...); };
}

TEST_CASE("difference logic agrees with Fourier-Motzkin elimination, and conforms") {
  for (const Domain domain : {Domain::integers, Domain::rationals}) {
    check_incremental_solves(maker<RandomDifferences<DifferenceLogic>>(domain));
    check_conformance(maker<RandomDifferences<DifferenceLogic>>(domain), conformance::Strength::conflicts);
  }
}

TEST_CASE("linear arithmetic agrees with Fourier-Motzkin elimination, and conforms") {
  check_incremental_solves(maker<RandomInequalities<LinearArithmetic>>());
  check_conformance(maker<RandomInequalities<LinearArithmetic>>(), conformance::Strength::conflicts);
}

TEST_CASE("both theories grow inside the hooks of another propagator") {
  check_growth_during_search(maker<RandomDifferences<DifferenceLogic>>(Domain::rationals));
  check_growth_during_search(maker<RandomInequalities<LinearArithmetic>>());
}

TEST_CASE("both theories work behind a stack") {
  check_incremental_solves(maker<RandomDifferences<BehindStack<DifferenceLogic>>>(Domain::rationals));
  check_incremental_solves(maker<RandomInequalities<BehindStack<LinearArithmetic>>>());
}

Lit difference(DifferenceLogic& theory, NumVar x, NumVar y, Relation relation, const Rational& bound) {
  return theory.atom(x, y, relation, bound);
}

Lit difference(LinearArithmetic& theory, NumVar x, NumVar y, Relation relation, const Rational& bound) {
  return theory.atom({{1, x}, {-1, y}}, relation, bound);
}

// A disjunctive temporal problem near the threshold of satisfiability. Its model is checked.
template <class Theory, class... Arguments>
Result solve_temporal_problem(const Options& options, std::uint64_t seed, bool waive, Arguments... arguments) {
  struct Atom {
    NumVar x, y;
    Relation relation;
    int bound;
  };
  Solver solver(options);
  Theory theory(solver, arguments...);
  solver.attach(theory);
  std::vector<NumVar> vars(14);
  for (NumVar& var : vars) var = theory.new_var();

  Dice dice(seed);
  std::vector<Atom> atoms(170);
  std::vector<Lit> literals;
  for (Atom& atom : atoms) {
    atom = {dice.pick(vars), dice.pick(vars), random_relation(dice), dice.between(-9, 9)};
    literals.push_back(difference(theory, atom.x, atom.y, atom.relation, atom.bound));
  }
  for (const Lit literal : literals) theory.set_enforced(~literal, !waive);
  for (const Lit literal : literals) theory.set_enforced(literal, true);
  for (std::size_t i = 0; i < atoms.size(); i += 2) solver.add_clause({literals[i], literals[i + 1]});

  const Result result = solver.solve();
  const auto met = [&](const Atom& atom) {
    return holds(theory.value(atom.x) - theory.value(atom.y), atom.relation, atom.bound);
  };
  for (std::size_t i = 0; result == Result::sat && i < atoms.size(); i += 2)
    CHECK((met(atoms[i]) || met(atoms[i + 1])));
  CHECK(theory.statistics().assertions >= theory.statistics().retractions);
  return result;
}

TEST_CASE("the graph and the simplex agree on temporal problems that need search") {
  int satisfiable = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const Options options = all_modes()[seed % all_modes().size()];
    INFO("seed ", seed, describe(options));
    const Result expected = solve_temporal_problem<LinearArithmetic>(options, seed, false);
    CHECK(solve_temporal_problem<LinearArithmetic>(options, seed, true) == expected);
    CHECK(solve_temporal_problem<DifferenceLogic>(options, seed, false, Domain::rationals) == expected);
    CHECK(solve_temporal_problem<DifferenceLogic>(options, seed, true, Domain::rationals) == expected);
    satisfiable += expected == Result::sat ? 1 : 0;
  }
  CHECK((satisfiable > 2 && satisfiable < 22));
}

TEST_CASE("a dense system that needs many pivots can be stopped, and is then solved") {
  Solver solver;
  LinearArithmetic theory(solver);
  solver.attach(theory);
  Dice dice(1);
  std::vector<int> planted(32);
  for (int& value : planted) value = dice.between(-50, 50);
  std::vector<NumVar> vars(planted.size());
  for (NumVar& var : vars) var = theory.new_var();

  std::vector<Inequality> system(120);
  for (Inequality& row : system) {
    LinearTerm term;
    for (std::size_t i = 0; i < vars.size(); ++i) {
      term.push_back({row.factors.emplace_back(dice.between(-9, 9)), vars[i]});
      row.bound += row.factors[i] * planted[i];
    }
    row.bound += dice.between(0, 9);
    solver.add_clause({theory.atom(term, Relation::less_equal, row.bound)});
  }
  CHECK(solver.solve({}, {.should_stop = [&] { return theory.statistics().pivots >= 20; }}) == Result::unknown);
  CHECK(theory.statistics().pivots < 40);
  REQUIRE(solver.solve() == Result::sat);
  CHECK(theory.statistics().pivots > 60);
  std::vector<Rational> point(vars.size());
  std::transform(vars.begin(), vars.end(), point.begin(), [&](NumVar var) { return theory.value(var); });
  for (const Inequality& row : system) CHECK(row.holds_at(point));
}

TEST_CASE("a path and a row each imply the atom that spans them, with no conflict") {
  Solver solver;
  DifferenceLogic graph(solver, Domain::integers);
  LinearArithmetic simplex(solver);
  solver.attach(graph);
  solver.attach(simplex);
  const std::array nodes = {graph.new_var(), graph.new_var(), graph.new_var()};
  const std::array vars = {simplex.new_var(), simplex.new_var()};
  const auto span = [&](int bound) { return graph.atom(nodes[0], nodes[2], Relation::less_equal, bound); };
  const auto sum = [&](Relation relation) { return simplex.atom({{2, vars[0]}, {3, vars[1]}}, relation, 8); };
  const std::vector implied = {span(5), sum(Relation::less_equal)};
  const std::vector open = {span(4), sum(Relation::less)};
  const auto known = solver.propagate({graph.atom(nodes[0], nodes[1], Relation::less_equal, 2),
                                       graph.atom(nodes[1], nodes[2], Relation::less_equal, 3),
                                       simplex.atom({{1, vars[0]}}, Relation::less_equal, 1),
                                       simplex.atom({{1, vars[1]}}, Relation::less_equal, 2)});
  REQUIRE(known);
  for (const Lit literal : implied) CHECK(std::ranges::count(*known, literal) == 1);
  for (const Lit literal : open) CHECK(std::ranges::count(*known, literal.var(), &Lit::var) == 0);
  CHECK(graph.statistics().implications == 1);
  CHECK(simplex.statistics().implications == 1);
  CHECK(solver.statistics().conflicts == 0);
}

template <class Theory, class... Arguments>
void check_precise_retraction(Arguments... arguments) {
  Solver solver;
  Theory theory(solver, arguments...);
  solver.attach(theory);
  Arithmetic::Watch watch(theory);
  std::vector<NumVar> vars;
  std::vector<Lit> assumptions;
  for (int pair = 0; pair < 20; ++pair) {
    const NumVar x = vars.emplace_back(theory.new_var());
    const NumVar y = vars.emplace_back(theory.new_var());
    assumptions.push_back(difference(theory, x, y, Relation::greater_equal, 5));
  }
  for (const NumVar var : vars) watch.add_value(var);
  REQUIRE(solver.solve(assumptions) == Result::sat);
  CHECK(watch.take_changed_values().size() == vars.size());
  const auto before = theory.statistics();

  assumptions.front() = ~assumptions.front();
  REQUIRE(solver.solve(assumptions) == Result::sat);
  CHECK(theory.value(vars[0]) - theory.value(vars[1]) < 5);
  CHECK(theory.statistics().retractions == before.retractions + 1);
  CHECK(theory.statistics().assertions == before.assertions + 1);
  const std::span<const NumVar> changed = watch.take_changed_values();
  CHECK((changed.size() == 1 && changed.front() <= vars[1]));
}

TEST_CASE("taking back the oldest bound leaves the later ones and their values alone") {
  check_precise_retraction<DifferenceLogic>(Domain::integers);
  check_precise_retraction<LinearArithmetic>();
}

TEST_CASE("new denominators neither move a value nor assert a bound again") {
  Solver solver;
  DifferenceLogic theory(solver, Domain::rationals);
  solver.attach(theory);
  const NumVar first = theory.new_var();
  solver.add_clause({theory.atom(first, DifferenceLogic::zero, Relation::greater, 2)});
  REQUIRE(solver.solve() == Result::sat);
  const DeltaValue candidate = theory.candidate(first);
  // Their least common multiple outgrows a word on the way.
  for (int denominator = 2; denominator <= 100; ++denominator) {
    const NumVar next = theory.new_var();
    solver.add_clause({theory.atom(next, first, Relation::greater, Rational(1, denominator))});
    REQUIRE(solver.solve() == Result::sat);
    CHECK(theory.value(next) - theory.value(first) > Rational(1, denominator));
  }
  CHECK(theory.candidate(first) == candidate);
  CHECK(theory.statistics().assertions == 100);
}

TEST_CASE("a model keeps strict bounds") {
  Solver solver;
  LinearArithmetic reals(solver);
  solver.attach(reals);
  const NumVar x = reals.new_var();
  const NumVar y = reals.new_var();
  solver.add_clause({reals.atom({{2, x}, {3, y}}, Relation::less, 1)});
  solver.add_clause({reals.atom({{1, x}}, Relation::greater, 5), reals.atom({{1, y}}, Relation::greater, 5)});
  REQUIRE(solver.solve() == Result::sat);
  CHECK(2 * reals.value(x) + 3 * reals.value(y) < 1);
  CHECK(std::max(reals.value(x), reals.value(y)) > 5);
}

TEST_CASE("equivalent atoms share a variable") {
  Solver solver;
  DifferenceLogic integers(solver, Domain::integers);
  const NumVar i = integers.new_var();
  CHECK(integers.atom(i, DifferenceLogic::zero, Relation::less, 3) ==
        ~integers.atom(DifferenceLogic::zero, i, Relation::less_equal, Rational(-5, 2)));
  LinearArithmetic reals(solver);
  const NumVar x = reals.new_var();
  const NumVar y = reals.new_var();
  CHECK(reals.atom({{2, x}, {-4, y}}, Relation::less, 1) ==
        ~reals.atom({{1, y}, {Rational(-1, 2), x}}, Relation::less_equal, Rational(-1, 4)));
  CHECK(solver.num_vars() == 2);
}

TEST_CASE("a literal that is true takes effect when it is enforced again") {
  Solver solver;
  DifferenceLogic theory(solver, Domain::integers);
  solver.attach(theory);
  const std::vector<NumVar> vars = {DifferenceLogic::zero, theory.new_var(), theory.new_var()};
  std::vector<Lit> cycle;
  for (std::size_t i = 0; i < 3; ++i) cycle.push_back(theory.atom(vars[i], vars[(i + 1) % 3], Relation::less, 0));
  for (const Lit literal : cycle) solver.add_clause({literal});
  theory.set_enforced(cycle[2], false);
  REQUIRE(solver.solve() == Result::sat);
  CHECK(theory.value(DifferenceLogic::zero) == 0);
  CHECK(theory.value(vars[2]) >= 2);
  theory.set_enforced(cycle[2], true);
  CHECK(solver.solve() == Result::unsat);
}

TEST_CASE("values that drift towards the end of a word stay exact") {
  Solver solver;
  DifferenceLogic theory(solver, Domain::integers);
  solver.attach(theory);
  const NumVar x = theory.new_var();
  const NumVar y = theory.new_var();
  const Rational gap = std::int64_t{1} << 53;
  const Lit above = theory.atom(x, y, Relation::greater_equal, gap);
  const Lit below = theory.atom(y, x, Relation::greater_equal, gap);
  // The two leapfrog each other, and pass 2^63 on the way.
  for (int round = 0; round < 1500; ++round) {
    REQUIRE(solver.solve({round % 2 == 0 ? above : below}) == Result::sat);
    CHECK((theory.value(x) - theory.value(y)) * (round % 2 == 0 ? 1 : -1) >= gap);
  }
}

TEST_CASE("misuse of the arithmetic theories is refused") {
  Solver solver;
  DifferenceLogic differences(solver, Domain::rationals);
  LinearArithmetic reals(solver);
  CHECK_THROWS_AS(differences.atom(NumVar{1}, DifferenceLogic::zero, Relation::less, 0), UsageError);
  CHECK_THROWS_AS(reals.atom({{1, NumVar{0}}}, Relation::less, 0), UsageError);
  CHECK_THROWS_AS((void)reals.value(reals.new_var()), UsageError);
  CHECK_THROWS_AS(reals.set_enforced(solver.new_var(), false), UsageError);
  solver.attach(differences);
  solver.attach(reals);
  REQUIRE(solver.solve() == Result::sat);
  CHECK(differences.value(differences.new_var()) == 0);
}

TEST_CASE("bounds that cross before their ordering clauses are there are a conflict") {
  Solver solver;
  LinearArithmetic reals(solver);
  solver.attach(reals);
  const NumVar x = reals.new_var();
  solver.add_clause({reals.atom({{1, x}}, Relation::less, 1)});
  solver.add_clause({reals.atom({{2, x}}, Relation::greater_equal, 4)});
  CHECK(solver.solve() == Result::unsat);
  CHECK(reals.statistics().conflicts == 1);
}

}  // namespace
}  // namespace graft::test
