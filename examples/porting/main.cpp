// Finds the smallest vertex cover of the dodecahedron twice: with an IPASIR-UP propagator, and with its port.

#include <iostream>
#include <utility>
#include <vector>

#include "native_version.hpp"
#include "stack_version.hpp"

namespace {

constexpr int ring = 10;
constexpr int vertices = 2 * ring;

/// An outer ring, spokes, and an inner ring that steps by two. Vertices count from 1.
std::vector<std::pair<int, int>> dodecahedron() {
  std::vector<std::pair<int, int>> edges;
  for (int i = 0; i < ring; ++i) {
    edges.emplace_back(1 + i, 1 + (i + 1) % ring);
    edges.emplace_back(1 + i, 1 + ring + i);
    edges.emplace_back(1 + ring + i, 1 + ring + (i + 2) % ring);
  }
  return edges;
}

bool stack_cover_exists(std::size_t size, graft::StackStatistics& cost) {
  CaDiCaL::Solver solver;
  for (const auto& [from, to] : dodecahedron()) solver.clause(from, to);
  StackAtMost at_most(solver, vertices, size);
  const bool exists = solver.solve() == CaDiCaL::SATISFIABLE;
  cost = solver.replay_statistics();
  solver.disconnect_external_propagator();
  return exists;
}

bool native_cover_exists(std::size_t size) {
  graft::Solver solver;
  solver.ensure_vars(vertices);
  for (const auto& [from, to] : dodecahedron()) {
    solver.add_clause({graft::Lit::from_dimacs(from), graft::Lit::from_dimacs(to)});
  }
  NativeAtMost at_most(solver, size);
  return solver.solve() == graft::Result::sat;
}

}  // namespace

int main() {
  graft::StackStatistics cost;
  std::size_t size = vertices;
  while (stack_cover_exists(size - 1, cost)) --size;
  std::cout << "IPASIR-UP: the smallest cover has " << size << " vertices. In the last solve, " << cost.undone
            << " literals were undone and " << cost.replayed << " more were replayed.\n";

  size = vertices;
  while (native_cover_exists(size - 1)) --size;
  std::cout << "native: the smallest cover has " << size << " vertices.\n";
}
