#include <graft/acyclicity.hpp>

#include "adapters/theory_checks.hpp"

namespace graft::test {
namespace {

class RandomGraph : public TheoryInstance {
 public:
  explicit RandomGraph(Solver& solver) : solver_(solver) {
    solver.attach(theory_);
    nodes_ = {theory_.new_node(), theory_.new_node()};
  }

  void grow(Dice& dice) override {
    nodes_.push_back(theory_.new_node());
    for (int i = 0; i < 3; ++i) atoms.emplace_back(solver_.new_var());
    for (int i = 0; i < 4; ++i) {
      const Edge edge{dice.below(nodes_.size()), dice.below(nodes_.size()), dice.signed_pick(atoms)};
      if (edge.from == edge.to && i > 0) continue;
      edges_.push_back(edge);
      theory_.add_edge(nodes_[edge.from], nodes_[edge.to], edge.literal);
    }
  }

  // Only with a cycle do longest paths go on growing.
  [[nodiscard]] bool holds(const std::vector<bool>& values) const override {
    std::vector<std::size_t> depths(nodes_.size());
    for (std::size_t round = 0; round < nodes_.size(); ++round) {
      for (const Edge& edge : edges_) {
        if (edge.is_on(values)) depths[edge.to] = std::max(depths[edge.to], depths[edge.from] + 1);
      }
    }
    return *std::max_element(depths.begin(), depths.end()) < nodes_.size();
  }

  void check_model(const std::vector<bool>& values) const override {
    const std::vector<Acyclicity::Node> order = theory_.order();
    REQUIRE(std::is_permutation(order.begin(), order.end(), nodes_.begin(), nodes_.end()));
    const auto place = [&](std::size_t node) { return std::find(order.begin(), order.end(), nodes_[node]); };
    for (const Edge& edge : edges_) CHECK((!edge.is_on(values) || place(edge.from) < place(edge.to)));
  }

 private:
  struct Edge {
    std::size_t from;
    std::size_t to;
    Lit literal;

    [[nodiscard]] bool is_on(const std::vector<bool>& values) const {
      return values[literal.var().index()] == literal.positive();
    }
  };

  Solver& solver_;
  Acyclicity theory_;
  std::vector<Acyclicity::Node> nodes_;
  std::vector<Edge> edges_;
};

std::shared_ptr<TheoryInstance> random_graph(Solver& solver) { return std::make_shared<RandomGraph>(solver); }

TEST_CASE("acyclicity agrees with brute force") { check_incremental_solves(random_graph); }

TEST_CASE("acyclicity grows during the search") { check_growth_during_search(random_graph); }

TEST_CASE("an edge that arrives with an accepted model closes a cycle") {
  Solver solver;
  Acyclicity theory;
  Bystander bystander;
  solver.attach(theory);
  solver.attach(bystander);
  const Lit on = solver.new_var();
  solver.add_clause({on});
  const Acyclicity::Node u = theory.new_node();
  const Acyclicity::Node v = theory.new_node();
  theory.add_edge(u, v, on);
  bystander.in_next(Hook::check_model, [&] { theory.add_edge(v, u, on); });
  CHECK(solver.solve() == Result::unsat);
}

TEST_CASE("acyclicity conforms") { check_conformance(random_graph, conformance::Strength::final_check); }

TEST_CASE("a finite graph in which every node has a successor has a cycle") {
  for (const Options& options : all_modes()) {
    INFO(describe(options));
    Solver solver(options);
    Acyclicity theory;
    solver.attach(theory);
    std::vector<Acyclicity::Node> nodes(7);
    for (Acyclicity::Node& node : nodes) node = theory.new_node();
    const Lit one_may_end = solver.new_var();
    for (const Acyclicity::Node from : nodes) {
      std::vector<Lit> clause;
      for (const Acyclicity::Node to : nodes) theory.add_edge(from, to, clause.emplace_back(solver.new_var()));
      if (from == nodes[3]) clause.push_back(one_may_end);
      solver.add_clause(clause);
    }
    CHECK(solver.solve({~one_may_end}) == Result::unsat);
    REQUIRE(solver.solve() == Result::sat);
    CHECK(theory.order().back() == nodes[3]);
    CHECK(theory.statistics().implications > 0);
    CHECK(theory.statistics().retractions > 0);
  }
}

TEST_CASE("a cycle beyond the reach of propagation is found, and is its own reason") {
  Solver solver;
  Acyclicity theory;
  solver.attach(theory);
  std::vector<Acyclicity::Node> nodes(300);
  for (Acyclicity::Node& node : nodes) node = theory.new_node();
  std::vector<Lit> edges;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    theory.add_edge(nodes[(i + 1) % nodes.size()], nodes[i], edges.emplace_back(solver.new_var()));
  }
  CHECK(solver.solve(edges) == Result::unsat);
  CHECK(solver.failed_assumptions().size() == edges.size());
  CHECK_THROWS_WITH_AS((void)theory.order(), doctest::Contains("answered sat"), UsageError);
  CHECK_THROWS_AS(theory.add_edge(nodes[0], Acyclicity::Node{300}, edges[0]), UsageError);
  CHECK_THROWS_AS(theory.add_edge(nodes[0], nodes[1], Lit()), UsageError);
}

TEST_CASE("a long path takes little work per edge, in whatever order its edges come") {
  constexpr std::size_t size = 2003;  // A prime, so that each stride visits all edges.
  for (const std::size_t stride : {std::size_t{1}, size - 1, std::size_t{1237}}) {
    Solver solver;
    Acyclicity theory;
    solver.attach(theory);
    std::vector<Acyclicity::Node> nodes(size + 1);
    for (Acyclicity::Node& node : nodes) node = theory.new_node();
    std::reverse(nodes.begin(), nodes.end());
    std::vector<Lit> edges;
    for (std::size_t i = 0; i < size; ++i) {
      const std::size_t from = i * stride % size;
      theory.add_edge(nodes[from], nodes[from + 1], edges.emplace_back(solver.new_var()));
    }
    REQUIRE(solver.solve(edges) == Result::sat);
    CHECK(theory.order() == nodes);
    CHECK(theory.statistics().edge_visits < 100 * size);
  }
}

}  // namespace
}  // namespace graft::test
