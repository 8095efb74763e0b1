#include <graft/union_find.hpp>
#include <numeric>
#include <set>
#include <utility>

#include "adapters/theory_checks.hpp"
#include "scripted.hpp"

namespace graft::test {
namespace {

using Node = UnionFind::Node;
constexpr Node nodes = 14;

struct Link {
  Node a;
  Node b;
};

// Variable `i` merges the ends of link `i`. After each change the classes are compared with ones made from scratch.
class ClassAuditor : public StatefulPropagator {
 public:
  explicit ClassAuditor(std::vector<Link> links) : links_(std::move(links)) {
    for (std::uint32_t i = 0; i < links_.size(); ++i) observe(Var(i));
    classes_.on_split([this](Node a, Node b) {
      CHECK_FALSE(classes_.same(a, b));
      for (const Node end : {a, b}) {
        for (const Node member : classes_.members(end)) noticed_.insert(member);
      }
      ++splits;
    });
  }

  void on_assignment(Lit literal) override {
    const auto [a, b] = links_[literal.var().index()];
    const bool apart = !classes_.same(a, b);
    if (literal.positive()) CHECK(classes_.merge(a, b, {literal}) == apart);
  }
  void on_propagate(PropagationContext& context) override {
    std::vector<Lit> present;
    for (std::uint32_t i = 0; i < links_.size(); ++i) {
      if (context.is_true(Var(i))) present.emplace_back(Var(i));
    }
    const std::vector<Node> labels = components(present);
    ++round_;
    for (Node a = 0; a < nodes; ++a) {
      CHECK(labels[classes_.find(a)] == labels[a]);
      CHECK(classes_.class_size(a) ==
            static_cast<std::size_t>(std::count(labels.begin(), labels.end(), labels[a])));
      CHECK(classes_.members(a).size() == classes_.class_size(a));
      audit_pair(a, (a + round_) % nodes, labels);
    }
    before_ = labels;
    noticed_.clear();
  }

  int splits = 0;

 private:
  void audit_pair(Node a, Node b, const std::vector<Node>& labels) const {
    REQUIRE(classes_.same(a, b) == (labels[a] == labels[b]));
    if (labels[a] != labels[b]) {
      if (!before_.empty() && before_[a] == before_[b]) CHECK(noticed_.contains(a));
      return;
    }
    const std::vector<Lit> premises = classes_.premises(a, b);
    for (const Lit premise : premises) CHECK(view().is_true(premise));
    const std::vector<Node> along = components(premises);
    CHECK(along[a] == along[b]);
    CHECK(premises.size() + 1 == static_cast<std::size_t>(std::count(along.begin(), along.end(), along[a])));
  }
  [[nodiscard]] std::vector<Node> components(const std::vector<Lit>& present) const {
    std::vector<Node> labels(nodes);
    std::iota(labels.begin(), labels.end(), 0);
    for (const Lit literal : present) {
      const auto [a, b] = links_[literal.var().index()];
      std::replace(labels.begin(), labels.end(), Node{labels[a]}, Node{labels[b]});
    }
    return labels;
  }

  std::vector<Link> links_;
  UnionFind classes_{*this, nodes};
  std::vector<Node> before_;
  std::set<Node> noticed_;
  Node round_ = 0;
};

TEST_CASE("a union-find has the classes of the merges that stand, whatever order they go in") {
  std::uint64_t seed = 0;
  for (const Options& options : all_modes()) {
    Dice dice(++seed);
    std::vector<Link> links(30);
    for (Link& link : links) link = {static_cast<Node>(dice.below(nodes)), static_cast<Node>(dice.below(nodes))};
    Solver solver(options);
    std::vector<Lit> literals(links.size());
    for (Lit& literal : literals) literal = solver.new_var();
    ClassAuditor auditor(links);
    solver.attach(auditor);
    for (int step = 0; step < 250; ++step) solver.solve({dice.signed_pick(literals), dice.signed_pick(literals)});
    CHECK(auditor.splits > 20);
  }
}

TEST_CASE("a merge can rest on a path, and misuse changes nothing") {
  Solver solver;
  const Lit x = solver.new_var(), y = solver.new_var();
  Scripted theory;
  solver.attach(theory);
  REQUIRE(solver.solve({x, y}) == Result::sat);
  UnionFind classes(theory, 4);
  const Node extra = classes.new_node();
  classes.merge(0, 1, {x});
  classes.merge(1, 2, {});
  classes.merge(3, extra, {y}, classes.path(0, 2));
  CHECK(classes.premises(3, extra).size() == 2);
  CHECK(classes.path(2, 2).empty());
  CHECK_THROWS_AS(classes.merge(0, 3, {~x}), ContractError);
  CHECK_THROWS_WITH_AS(classes.merge(0, 5, {x}), doctest::Contains("no node 5"), UsageError);
  CHECK_THROWS_WITH_AS(static_cast<void>(classes.path(0, 3)), doctest::Contains("not in one class"), UsageError);
  REQUIRE(solver.solve({~x, y}) == Result::sat);
  CHECK_FALSE(classes.same(3, extra));
  CHECK(classes.members(2) == std::vector<Node>{2, 1});
}

}  // namespace
}  // namespace graft::test
