#pragma once

#include <cstdint>
#include <graft/solver.hpp>
#include <map>
#include <ostream>
#include <vector>

// The run behind 0.1.0/colouring.trace. Vertices 0 to 3 and 4 to 7 are two cliques, which three colours cannot
// fill.

namespace graft::test {

inline Lit has_colour(std::uint32_t vertex, std::uint32_t colour) { return Var(3 * vertex + colour); }

/// Keeps neighbours apart: in the first clique by implications and lemmas, in the second by deferred implications.
class Cliques final : public Propagator {
 public:
  Cliques() : Propagator("cliques", Notifications::exact, Role::theory) {
    for (std::uint32_t index = 0; index < 24; ++index) observe(Var(index));
  }

  void propagate(PropagationContext& context) override {
    for (std::uint32_t index = 0; index < 24; ++index) {
      const std::uint32_t vertex = index / 3;
      const Lit cause = Var(index);
      for (std::uint32_t other = vertex / 4 * 4; context.is_true(cause) && other < vertex / 4 * 4 + 4; ++other) {
        const Lit effect = ~has_colour(other, index % 3);
        if (other == vertex || other == 0 || vertex == 0 || context.is_true(effect)) continue;
        if (vertex < 4)
          return context.is_false(effect) ? context.conflict({cause, ~effect}) : context.imply(effect, {cause});
        causes_[effect] = cause;
        return context.imply_deferred(effect, context.chunks({cause}));
      }
    }
  }
  void explain(Lit literal, ExplanationContext& context) override { context.because({causes_.at(literal)}); }
  bool check_model(LemmaContext& context) override {
    for (std::uint32_t index = 3; index < 12; ++index) {
      const Lit first = has_colour(0, index % 3);
      if (!context.is_true(first) || !context.is_true(Var(index))) continue;
      context.add_clause({~first, ~Var(index)}, Lifetime::permanent);
      return false;
    }
    return true;
  }
  double weight(Lit literal) override { return literal.positive() ? 2.5 : 1; }

 private:
  std::map<Lit, Lit> causes_;
};

inline const std::vector<Result> colouring_results{Result::sat, Result::unsat, Result::sat, Result::unsat,
                                                   Result::unsat};
/// The one solve whose verdict rests on deferred reasons.
inline constexpr std::size_t solve_of_second_clique = 3;

inline std::vector<Result> record_colouring(std::ostream& trace) {
  Solver solver;
  solver.record(trace);
  solver.ensure_vars(24);
  const Lit fill_first = solver.new_var(), fill_second = solver.new_var();
  for (std::uint32_t vertex = 0; vertex < 8; ++vertex) {
    std::vector<Lit> clause{has_colour(vertex, 0), has_colour(vertex, 1), has_colour(vertex, 2)};
    if (vertex % 4 == 3) clause.push_back(vertex == 3 ? ~fill_first : ~fill_second);
    solver.add_clause(clause);
  }
  Cliques theory;
  solver.attach(theory);
  solver.set_weight(fill_first, 3);
  solver.set_phase(has_colour(5, 1));
  std::vector<Result> results{solver.solve(), solver.solve({fill_first})};
  results.push_back(solver.solve({has_colour(0, 2), has_colour(6, 0)}));
  results.push_back(solver.solve({fill_second}, {1000}));
  solver.add_clause({fill_first});
  results.push_back(solver.solve());
  return results;
}

}  // namespace graft::test
