// Each street of a 3 x 3 grid is one-way. In how many ways can they point, so that a driver who starts in one
// corner can get everywhere but to the opposite corner?

#include <cstdio>
#include <graft/solver.hpp>
#include <vector>

#include "reachability.hpp"

int main() {
  constexpr Reachability::Node side = 3, goal = side * side - 1;
  graft::Solver solver;
  std::vector<graft::Var> crossings, streets;
  while (crossings.size() <= goal) crossings.push_back(solver.new_var());
  Reachability theory(crossings);
  const auto add_street = [&](Reachability::Node a, Reachability::Node b) {
    const graft::Var forwards = streets.emplace_back(solver.new_var());
    theory.add_edge(a, b, forwards);
    theory.add_edge(b, a, ~forwards);
  };
  for (Reachability::Node node = 0; node <= goal; ++node) {
    if (node % side + 1 < side) add_street(node, node + 1);
    if (node + side <= goal) add_street(node, node + side);
    solver.add_clause({graft::Lit(crossings[node], node != goal)});
  }
  solver.attach(theory);

  int ways = 0;
  for (; solver.solve() == graft::Result::sat; ++ways) {
    std::vector<graft::Lit> another;
    another.reserve(streets.size());
    for (const graft::Var street : streets) another.emplace_back(street, !solver.value(street));
    solver.add_clause(another);
  }
  std::printf("%d ways\n", ways);
}
