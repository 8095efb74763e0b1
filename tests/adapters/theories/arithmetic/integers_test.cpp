#include <graft/linear_arithmetic.hpp>

#include "adapters/theory_checks.hpp"
#include "fourier_motzkin.hpp"

namespace graft::test {
namespace {

/// Clauses over integer variables within a box, and perhaps one rational variable, which is the first.
class BoxedProblem {
 public:
  static constexpr int radius = 3;
  static constexpr std::size_t size = 3;

  BoxedProblem(std::uint64_t seed, bool mixed)
      : solver_(all_modes()[seed % all_modes().size()]), dice_(seed), mixed_(mixed) {
    solver_.attach(theory_);
    for (std::size_t i = 0; i < size; ++i) {
      vars_.push_back(theory_.new_var(mixed && i == 0 ? Domain::rationals : Domain::integers));
      solver_.add_clause({theory_.atom({{1, vars_[i]}}, Relation::greater_equal, -radius)});
      solver_.add_clause({theory_.atom({{1, vars_[i]}}, Relation::less_equal, radius)});
    }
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
      for (std::size_t i = 0; i < size; ++i) term.push_back({row.factors[i], vars_[i]});
      assumptions.push_back(theory_.atom(term, row.strict ? Relation::less : Relation::less_equal, row.bound));
    }
    const Result result = solver_.solve(assumptions);
    std::vector<Rational> point(size);
    if (result != Result::sat) {
      CHECK_FALSE(has_point(system, point, size));
      return result;
    }
    for (std::size_t i = 0; i < size; ++i) {
      point[i] = theory_.value(vars_[i]);
      CHECK(((point[i].is_integer() || (mixed_ && i == 0)) && point[i].abs() <= radius));
    }
    for (const Inequality& row : system) CHECK(row.holds_at(point));
    return result;
  }

 private:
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
  std::vector<NumVar> vars_;
};

TEST_CASE("integer and mixed problems agree with enumeration") {
  for (const bool mixed : {false, true}) {
    std::array<int, 2> answers{};
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
      INFO("seed ", seed, mixed ? ", mixed" : "");
      BoxedProblem problem(seed, mixed);
      for (int round = 0; round < 10; ++round) ++answers.at(problem.check() == Result::sat ? 1 : 0);
    }
    CHECK((answers[0] > 80 && answers[1] > 80));
  }
}

TEST_CASE("an atom over integer variables is tightened") {
  Solver solver;
  LinearArithmetic theory(solver);
  const NumVar x = theory.new_var(Domain::integers);
  const NumVar y = theory.new_var(Domain::integers);
  CHECK(theory.atom({{2, x}, {4, y}}, Relation::less_equal, 5) ==
        ~theory.atom({{1, x}, {2, y}}, Relation::greater_equal, 3));
}

}  // namespace
}  // namespace graft::test
