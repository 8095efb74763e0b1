#include <graft/difference_logic.hpp>
#include <graft/linear_arithmetic.hpp>
#include <map>

#include "adapters/theory_checks.hpp"
#include "fourier_motzkin.hpp"

// What another propagator, or the caller, reads from a theory: bounds, candidates and minima.

namespace graft::test {
namespace {

enum class Kind : std::uint8_t { integer_graph, rational_graph, exact_graph, simplex };

constexpr std::array all_kinds = {Kind::integer_graph, Kind::rational_graph, Kind::exact_graph, Kind::simplex};

/// Random atoms over a few variables in one of the theories, and what each literal says.
class Scene {
 public:
  static constexpr std::size_t size = 3;

  Scene(Kind kind, std::uint64_t seed) : solver(all_modes()[seed % all_modes().size()]), dice(seed), kind_(kind) {
    if (kind == Kind::simplex) {
      simplex_.emplace(solver);
    } else {
      graph_.emplace(solver, kind == Kind::integer_graph ? Domain::integers : Domain::rationals);
    }
    solver.attach(theory());
    while (vars.size() < size) vars.push_back(graph_ ? graph_->new_var() : simplex_->new_var());
    while (atoms.size() < 10) add_atom();
    for (int i = 0; i < 4; ++i) solver.add_clause({dice.signed_pick(atoms), dice.signed_pick(atoms)});
  }

  Arithmetic& theory() { return graph_ ? static_cast<Arithmetic&>(*graph_) : *simplex_; }

  template <class IsTrue>
  [[nodiscard]] std::vector<Inequality> system(IsTrue is_true) const {
    std::vector<Inequality> rows;
    for (const auto& [literal, row] : meanings_) {
      if (is_true(literal)) rows.push_back(row);
    }
    return rows;
  }

  /// The least value of `vars[x] - vars[y]`, or of `vars[x]` if they are the same.
  std::optional<DeltaValue> minimum(std::size_t x, std::size_t y) {
    if (graph_) return graph_->minimum(vars[x], x == y ? DifferenceLogic::zero : vars[y]);
    return simplex_->minimum({{1, vars[x]}, {x == y ? 0 : -1, vars[y]}});
  }

  static std::vector<Rational> difference(std::size_t x, std::size_t y) {
    std::vector<Rational> factors(size);
    factors[y] = -1;
    factors[x] = 1;
    return factors;
  }

  Solver solver;
  Dice dice;
  std::vector<NumVar> vars;
  std::vector<Lit> atoms;

 private:
  void add_atom() {
    const std::size_t x = dice.below(size);
    const std::size_t y = dice.below(size);
    Inequality row{difference(x, y), dice.between(-6, 6), kind_ != Kind::integer_graph && dice.coin()};
    if (kind_ == Kind::rational_graph) row.bound /= dice.between(1, 3);
    if (kind_ == Kind::exact_graph) row.bound *= std::int64_t{1} << 60;
    const Relation relation = row.strict ? Relation::less : Relation::less_equal;
    if (graph_) {
      atoms.push_back(graph_->atom(vars[x], x == y ? DifferenceLogic::zero : vars[y], relation, row.bound));
    } else {
      if (x != y) row.factors[dice.below(size)] += dice.between(0, 1) * 2;
      LinearTerm term;
      for (std::size_t i = 0; i < size; ++i) term.push_back({row.factors[i], vars[i]});
      atoms.push_back(simplex_->atom(term, relation, row.bound));
    }
    Inequality negation = row.negated();
    if (kind_ == Kind::integer_graph) negation = {negation.factors, negation.bound - 1};
    meanings_.emplace(atoms.back(), row);
    meanings_.emplace(~atoms.back(), negation);
  }

  Kind kind_;
  std::optional<DifferenceLogic> graph_;
  std::optional<LinearArithmetic> simplex_;
  std::map<Lit, Inequality> meanings_;
};

bool allows(std::vector<Inequality> system, const Inequality& row) {
  system.push_back(row);
  return feasible(std::move(system), Scene::size);
}

/// Checks that `row` is the best bound on its term, or with none that the term is unbounded.
void check_best(const std::vector<Inequality>& system, const std::vector<Rational>& factors,
                std::optional<Bound> most) {
  const Rational far = Rational::parse("1000000000000000000000000");
  if (!most) {
    CHECK(allows(system, Inequality{factors, far}.negated()));
    return;
  }
  CHECK_FALSE(allows(system, Inequality{factors, most->value, most->strict}.negated()));
  CHECK(allows(system, Inequality{factors, most->value - (most->strict ? 1 / far : 0), true}.negated()));
}

std::vector<Rational> negated(std::vector<Rational> factors) {
  return Inequality{std::move(factors), 0}.negated().factors;
}

/// Keeps copies of all bounds and candidates by a watch, and checks them whenever it is asked to propagate.
class Mirror : public Bystander {
 public:
  Mirror(Scene& scene, bool expects_best) : scene_(scene), expects_best_(expects_best), watch_(scene.theory()) {
    for (const NumVar var : scene.vars) {
      watch_.add_bounds(var);
      watch_.add_value(var);
    }
    scene.solver.attach(*this);
    action = [this](Hook hook) {
      if (hook == Hook::propagate) check_bounds();
      if (hook == Hook::check_model) check_candidates();
    };
  }

  int derived_bounds = 0;

 private:
  [[nodiscard]] std::vector<Inequality> stated() const {
    return scene_.system([&](Lit literal) { return view().is_true(literal); });
  }

  void check_bounds() {
    const Arithmetic& theory = scene_.theory();
    for (const NumVar var : watch_.take_changed_bounds()) bounds_[var] = {theory.lower(var), theory.upper(var)};
    for (std::size_t i = 0; i < Scene::size; ++i) {
      const NumVar var = scene_.vars[i];
      CHECK((bounds_.at(var) == std::pair(theory.lower(var), theory.upper(var))));
      std::vector<Lit> below;
      std::vector<Lit> above;
      std::optional<Bound> lower = theory.lower(var);
      if (lower) theory.explain_lower(var, below);
      if (theory.upper(var)) theory.explain_upper(var, above);
      if (lower) lower->value = -lower->value;
      check_bound(negated(Scene::difference(i, i)), lower, below);
      check_bound(Scene::difference(i, i), theory.upper(var), above);
    }
  }

  void check_bound(const std::vector<Rational>& factors, const std::optional<Bound>& most,
                   const std::vector<Lit>& premises) {
    if (expects_best_) check_best(stated(), factors, most);
    if (!most) return;
    CHECK(std::ranges::all_of(premises, [&](Lit literal) { return view().is_true(literal); }));
    const auto reasons = scene_.system([&](Lit literal) { return std::ranges::count(premises, literal) != 0; });
    CHECK_FALSE(allows(reasons, Inequality{factors, most->value, most->strict}.negated()));
    derived_bounds += premises.size() > 1 ? 1 : 0;
  }

  void check_candidates() {
    const Arithmetic& theory = scene_.theory();
    for (const NumVar var : watch_.take_changed_values()) values_[var] = theory.candidate(var);
    CHECK(theory.delta_limit() > 0);
    for (const Rational& delta : {theory.delta_limit(), theory.delta_limit() / 7}) {
      std::vector<Rational> point;
      for (const NumVar var : scene_.vars) {
        CHECK(values_.at(var) == theory.candidate(var));
        point.push_back(values_.at(var).real + values_.at(var).delta * delta);
      }
      for (const Inequality& row : stated()) CHECK(row.holds_at(point));
    }
  }

  Scene& scene_;
  bool expects_best_;
  Arithmetic::Watch watch_;
  std::map<NumVar, std::pair<std::optional<Bound>, std::optional<Bound>>> bounds_;
  std::map<NumVar, DeltaValue> values_;
};

TEST_CASE("watched bounds and candidates are right at every step, and a graph's bounds are the best") {
  for (const Kind kind : all_kinds) {
    int derived_bounds = 0;
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      INFO("kind ", static_cast<int>(kind), ", seed ", seed);
      Scene scene(kind, seed);
      Mirror mirror(scene, kind != Kind::simplex);
      for (int round = 0; round < 5; ++round) {
        scene.solver.solve({scene.dice.signed_pick(scene.atoms), scene.dice.signed_pick(scene.atoms)});
      }
      derived_bounds += mirror.derived_bounds;
    }
    CHECK(derived_bounds > 50);
  }
}

// Returns whether there is one.
bool check_minimum(Scene& scene, Lit waived) {
  const auto model = [&] {
    std::vector<Rational> point;
    for (const NumVar var : scene.vars) point.push_back(scene.theory().value(var));
    return point;
  };
  const std::vector<Rational> before = model();
  const std::size_t x = scene.dice.below(Scene::size);
  const std::size_t y = scene.dice.below(Scene::size);
  const std::optional<DeltaValue> least = scene.minimum(x, y);
  check_best(scene.system([&](Lit literal) { return literal != waived && scene.solver.value(literal); }),
             negated(Scene::difference(x, y)),
             least ? std::optional(Bound{-least->real, least->delta == 1}) : std::nullopt);
  CHECK(model() == before);
  return least.has_value();
}

TEST_CASE("a minimum agrees with Fourier-Motzkin elimination, and leaves the model alone") {
  for (const Kind kind : all_kinds) {
    std::array<int, 2> found{};
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
      INFO("kind ", static_cast<int>(kind), ", seed ", seed);
      Scene scene(kind, seed);
      const Lit waived = scene.dice.signed_pick(scene.atoms);
      scene.theory().set_enforced(waived, false);
      for (int round = 0; round < 5; ++round) {
        if (scene.solver.solve({scene.dice.signed_pick(scene.atoms)}) != Result::sat) continue;
        ++found.at(check_minimum(scene, waived) ? 1 : 0);
      }
    }
    CHECK((found[0] > 10 && found[1] > 10));
  }
}

TEST_CASE("the simplex derives bounds along rows, and takes them back") {
  Solver solver;
  LinearArithmetic theory(solver);
  solver.attach(theory);
  const NumVar x = theory.new_var();
  const NumVar y = theory.new_var();
  const Lit early = theory.atom({{1, x}}, Relation::greater_equal, 0);
  const Lit gap = theory.atom({{1, y}, {-1, x}}, Relation::greater_equal, 3);
  Arithmetic::Watch watch(theory);
  watch.add_bounds(y);
  solver.solve({early, gap});
  for (const NumVar var : watch.take_changed_bounds()) {
    std::vector<Lit> premises;
    theory.explain_lower(var, premises);  // `early` and `gap`, since `theory.lower(y)` is 3.
    CHECK(premises == std::vector{early, gap});
  }
  CHECK(theory.lower(y) == Bound{3, false});
  CHECK(watch.take_changed_bounds().empty());
  solver.solve({~early, gap});
  CHECK(watch.take_changed_bounds().size() == 1);
  CHECK_FALSE(theory.lower(y));
  std::vector<Lit> premises;
  CHECK_THROWS_AS(theory.explain_lower(y, premises), UsageError);
}

TEST_CASE("a literal that is enforced while a model is accepted holds in the answer") {
  for (const bool reader_first : {false, true}) {
    Solver solver;
    Bystander bystander;
    DifferenceLogic theory(solver, Domain::integers);
    if (reader_first) solver.attach(bystander);
    solver.attach(theory);
    if (!reader_first) solver.attach(bystander);
    const NumVar x = theory.new_var();
    const Lit late = theory.atom(x, DifferenceLogic::zero, Relation::greater, 4);
    theory.set_enforced(late, false);
    solver.add_clause({late});
    bystander.in_next(Hook::check_model, [&] { theory.set_enforced(late, true); });
    REQUIRE(solver.solve() == Result::sat);
    CHECK(theory.value(x) > 4);
  }
}

TEST_CASE("a reader that runs before the theory is refused, and a watch may outlive the theory") {
  Solver solver;
  Bystander reader;
  auto theory = std::make_unique<LinearArithmetic>(solver);
  solver.attach(reader);
  solver.attach(*theory);
  const NumVar x = theory->new_var();
  Arithmetic::Watch watch(*theory);
  watch.add_value(x);
  CHECK_THROWS_AS(watch.add_bounds(NumVar{1}), UsageError);
  reader.in_next(Hook::propagate, [&] { (void)theory->lower(x); });
  CHECK_THROWS_AS(solver.solve(), UsageError);
  theory.reset();
  CHECK(watch.take_changed_values().empty());
  CHECK_THROWS_AS(watch.add_value(x), UsageError);
}

}  // namespace
}  // namespace graft::test
