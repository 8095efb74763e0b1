#include <graft/linear_arithmetic.hpp>

#include "adapters/theory_checks.hpp"
#include "fourier_motzkin.hpp"

namespace graft::test {
namespace {

/// Constraints on three coordinates within a box. They are integers, except that in a mixed problem the first is
/// not.
///
/// In an unbounded problem, the theory does not see the coordinates. It sees five variables that a reversible
/// integer map takes to them and to two more, so the box has become a skew prism with no end.
class BoxedProblem {
 public:
  static constexpr int radius = 3;
  static constexpr std::size_t size = 3;

  BoxedProblem(std::uint64_t seed, bool mixed, bool unbounded)
      : solver_(all_modes()[seed % all_modes().size()]), dice_(seed), mixed_(mixed) {
    solver_.attach(theory_);
    for (std::size_t i = 0; i < size + 2; ++i) {
      coordinates_.push_back({{1, theory_.new_var(mixed && i == 0 ? Domain::rationals : Domain::integers)}});
    }
    for (int shears = unbounded ? 10 : 0; shears > 0; --shears) {
      const std::size_t target = dice_.below(size + 2);
      const std::size_t source = dice_.below(size + 2);
      if (source != target && source != 0) add(coordinates_[target], dice_.between(-2, 2), coordinates_[source]);
    }
    for (std::size_t i = 0; i < size; ++i) {
      solver_.add_clause({theory_.atom(coordinates_[i], Relation::greater_equal, -radius)});
      solver_.add_clause({theory_.atom(coordinates_[i], Relation::less_equal, radius)});
    }
    if (unbounded) solver_.add_clause({theory_.atom(coordinates_[size], Relation::greater, 7)});
  }

  /// Solves under a few thin slabs, and checks the answer.
  Result check() {
    std::vector<Inequality> system;
    for (int slabs = dice_.between(1, mixed_ ? 3 : 2); slabs > 0; --slabs) {
      Inequality row{{}, dice_.between(-12, 12)};
      while (row.factors.size() < size) row.factors.emplace_back(dice_.between(-9, 9));
      Inequality facing = row.negated();
      facing.bound += dice_.between(0, 2);
      facing.strict = dice_.below(4) == 0;
      system.insert(system.end(), {row, facing});
    }
    std::vector<Lit> assumptions;
    for (const Inequality& row : system) {
      LinearTerm term;
      for (std::size_t i = 0; i < size; ++i) add(term, row.factors[i], coordinates_[i]);
      assumptions.push_back(theory_.atom(term, row.strict ? Relation::less : Relation::less_equal, row.bound));
    }
    const Result result = solver_.solve(assumptions, {.conflicts = 1000});
    REQUIRE(result != Result::unknown);
    std::vector<Rational> point(size);
    if (result != Result::sat) {
      CHECK_FALSE(has_point(system, point, size));
      return result;
    }
    for (std::size_t i = 0; i < size; ++i) {
      for (const auto& [factor, var] : coordinates_[i]) point[i] += factor * theory_.value(var);
      CHECK(((point[i].is_integer() || (mixed_ && i == 0)) && point[i].abs() <= radius));
    }
    for (std::uint32_t var = mixed_ ? 1 : 0; var < size + 2; ++var) CHECK(theory_.value(NumVar{var}).is_integer());
    for (const Inequality& row : system) CHECK(row.holds_at(point));
    return result;
  }

 private:
  static void add(LinearTerm& target, const Rational& times, const LinearTerm& source) {
    for (const auto& [factor, var] : source) target.push_back({times * factor, var});
  }

  // Tries all values of the first `open` variables.
  bool has_point(const std::vector<Inequality>& system, std::vector<Rational>& point, std::size_t open) const {
    if (open == 0) return std::ranges::all_of(system, [&](const Inequality& row) { return row.holds_at(point); });
    if (open == 1 && mixed_) {
      std::vector<Inequality> line = {{{1}, radius}, {{-1}, radius}};
      for (const Inequality& row : system) {
        line.push_back({{row.factors[0]}, row.bound, row.strict});
        for (std::size_t i = 1; i < size; ++i) line.back().bound -= row.factors[i] * point[i];
      }
      return feasible(line, 1);
    }
    for (int value = -radius; value <= radius; ++value) {
      point[open - 1] = value;
      if (has_point(system, point, open - 1)) return true;
    }
    return false;
  }

  Solver solver_;
  LinearArithmetic theory_{solver_};
  Dice dice_;
  bool mixed_;
  std::vector<LinearTerm> coordinates_;
};

TEST_CASE("integer and mixed problems agree with enumeration, also with no bound on any variable") {
  for (const bool mixed : {false, true}) {
    std::array<int, 2> answers{};
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
      INFO("seed ", seed, mixed ? ", mixed" : "");
      BoxedProblem problem(seed, mixed, seed % 5 < 3);
      for (int round = 0; round < 10; ++round) ++answers.at(problem.check() == Result::sat ? 1 : 0);
    }
    CHECK((answers[0] > 80 && answers[1] > 80));
  }
}

/// Facts over integer variables.
struct Facts {
  explicit Facts(std::uint32_t size) {
    solver.attach(theory);
    for (std::uint32_t i = 0; i < size; ++i) theory.new_var(Domain::integers);
  }
  void between(const Rational& low, const LinearTerm& term, const Rational& high) {
    solver.add_clause({theory.atom(term, Relation::greater_equal, low)});
    solver.add_clause({theory.atom(term, Relation::less_equal, high)});
  }
  Result solve_within(std::uint64_t branches) {
    return solver.solve({}, {.should_stop = [&] { return theory.statistics().branches > branches; }});
  }

  Solver solver;
  LinearArithmetic theory{solver};
};

constexpr NumVar x{0};
constexpr NumVar y{1};
constexpr NumVar z{2};

TEST_CASE("equalities without an integer solution are refuted with no branch") {
  Facts facts(3);
  facts.between(0, {{1, x}, {-2, y}}, 0);
  facts.between(1, {{1, x}, {-2, z}}, 1);
  CHECK(facts.solve_within(0) == Result::unsat);
}

TEST_CASE("equalities tighten the bounds of other terms") {
  Facts facts(3);
  facts.between(0, {{1, x}, {-6, y}}, 0);
  facts.between(1, {{1, x}, {-9, z}}, 2);
  CHECK(facts.solve_within(0) == Result::unsat);
}

TEST_CASE("a long, thin rhombus between the lattice points takes a few branches") {
  Facts facts(2);
  facts.between(0, {{2'830'000'000, x}, {-2'450'000'001, y}}, 9'999'999);
  facts.between(1, {{2'830'000'001, x}, {-2'450'000'000, y}}, 10'000'000);
  CHECK(facts.solve_within(10) == Result::unsat);
}

TEST_CASE("cuts refute a large independent set in many pentagons") {
  constexpr std::uint32_t pentagons = 30;
  Facts facts(5 * pentagons);
  LinearTerm all;
  for (std::uint32_t i = 0; i < 5 * pentagons; ++i) {
    all.push_back({1, NumVar{i}});
    facts.between(0, {all.back()}, 1);
    facts.between(0, {all.back(), {1, NumVar{i - i % 5 + (i + 1) % 5}}}, 1);
  }
  facts.between(2 * pentagons + 1, all, 5 * pentagons);
  CHECK(facts.solve_within(pentagons) == Result::unsat);
  CHECK(facts.theory.statistics().cuts >= pentagons / 2);
}

TEST_CASE("numbers beyond the range of floating point stay exact") {
  Facts facts(3);
  const Rational vast = Rational::parse("1" + std::string(400, '0'));
  facts.between(vast, {{vast + 1, x}, {-vast, y}}, 4 * vast);
  facts.between(1, {{3, x}, {5, y}, {-7, z}}, 2);
  facts.between(vast, {{2, x}, {3, z}}, vast + 500);
  REQUIRE(facts.solve_within(2000) == Result::sat);
  for (const NumVar var : {x, y, z}) CHECK(facts.theory.value(var).is_integer());
  CHECK((2 * facts.theory.value(x) + 3 * facts.theory.value(z) - vast - 250).abs() <= 250);
}

TEST_CASE("an atom over integer variables is tightened") {
  Facts facts(2);
  LinearArithmetic& theory = facts.theory;
  CHECK(theory.atom({{2, x}, {4, y}}, Relation::less_equal, 5) ==
        ~theory.atom({{1, x}, {2, y}}, Relation::greater_equal, 3));
}

}  // namespace
}  // namespace graft::test
