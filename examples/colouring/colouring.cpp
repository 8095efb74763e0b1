// Graph colouring in which only the theory knows the edges. The same theory runs under NCB and under GB.

#include <graft/solver.hpp>
#include <iostream>
#include <random>
#include <vector>

using graft::Lit;
using Graph = std::vector<std::vector<unsigned>>;  // The neighbours of each vertex.

Lit has(unsigned vertex, unsigned colour) { return graft::Var(3 * vertex + colour); }

/// Neighbours have different colours.
struct Edges : graft::Propagator {
  explicit Edges(const Graph& neighbours) : Propagator("edges"), graph(neighbours) {
    for (unsigned i = 0; i < 3 * graph.size(); ++i) observe(graft::Var(i));
  }
  void notify_assignment(graft::LitSpan literals) override { fresh.assign(literals.begin(), literals.end()); }
  // Only the literals that really went: not everything since some level.
  void notify_backtrack(const graft::ChunkSet& /*chunks*/, graft::LitSpan gone) override {
    retracted += gone.size();
  }
  void propagate(graft::PropagationContext& context) override {
    for (const Lit lit : fresh) {
      if (!lit.positive()) continue;
      const unsigned index = lit.var().index();
      for (const unsigned neighbour : graph[index / 3]) context.imply(~has(neighbour, index % 3), {lit});
    }
    fresh.clear();
  }
  // Losing a colour costs a visit to each neighbour, so the solver spares the busy vertices.
  double weight(Lit lit) override { return lit.positive() ? 1.0 + double(graph[lit.var().index() / 3].size()) : 1; }

  const Graph& graph;
  std::vector<Lit> fresh;
  std::size_t retracted = 0;
};

Graph random_graph(unsigned seed) {
  std::mt19937 random(seed);
  Graph graph(200);
  for (int edge = 0; edge < 460; ++edge) {
    const auto u = static_cast<unsigned>(random() % 200);
    const auto v = static_cast<unsigned>((u + 1 + random() % 199) % 200);
    graph[u].push_back(v);
    graph[v].push_back(u);
  }
  return graph;
}

int main() {
  for (const graft::Backtracking mode : {graft::Backtracking::ncb, graft::Backtracking::graph}) {
    std::size_t colourable = 0;
    std::size_t retracted = 0;
    for (unsigned seed = 1; seed <= 50; ++seed) {  // On a single graph, luck would decide.
      const Graph graph = random_graph(seed);
      graft::Solver solver({.backtrack = mode});
      solver.ensure_vars(3 * graph.size());
      for (unsigned v = 0; v < graph.size(); ++v) solver.add_clause({has(v, 0), has(v, 1), has(v, 2)});
      Edges edges(graph);
      solver.attach(edges);
      if (solver.solve() == graft::Result::sat) ++colourable;
      retracted += edges.retracted;
    }
    std::cout << (mode == graft::Backtracking::ncb ? "NCB: " : "GB:  ") << colourable
              << " of 50 graphs have a 3-colouring; the theory retracted " << retracted << " literals\n";
  }
}
