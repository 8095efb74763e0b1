#include <graft/union_find.hpp>
#include <string>
#include <utility>

#include "spanning_forest.hpp"

namespace graft {

// The merges keep this alive, but not the notice: none comes once the container is gone.
struct UnionFind::Shared {
  state::SpanningForest forest;
  std::vector<FactId> facts;  // By edge.
  std::weak_ptr<Notice> notice;
};

UnionFind::UnionFind(StatefulPropagator& theory, std::size_t nodes, double cost)
    : theory_(&theory), cost_(cost), shared_(std::make_shared<Shared>()) {
  if (nodes > max_variables)
    throw UsageError("a UnionFind holds at most " + std::to_string(max_variables) + " nodes");
  while (num_nodes() < nodes) new_node();
}

UnionFind::~UnionFind() = default;
UnionFind::UnionFind(UnionFind&& other) noexcept = default;
UnionFind& UnionFind::operator=(UnionFind&& other) noexcept = default;

UnionFind::Node UnionFind::new_node() { return shared_->forest.new_node(); }

std::size_t UnionFind::num_nodes() const { return shared_->forest.num_nodes(); }

void UnionFind::require(Node node) const {
  if (node >= num_nodes()) throw UsageError("the UnionFind has no node " + std::to_string(node));
}

bool UnionFind::merge(Node a, Node b, LitSpan premises, FactSpan facts) {
  const bool joins = !same(a, b);
  const state::SpanningForest::Edge edge = shared_->forest.insert(a, b);
  if (edge >= shared_->facts.size()) shared_->facts.resize(edge + 1);
  const auto take_back = [theory = theory_, shared = shared_, edge, a, b] {
    if (!shared->forest.erase(edge) || shared->notice.expired()) return;
    theory->after_backtrack([weak = shared->notice, a, b] {
      if (const std::shared_ptr<Notice> notice = weak.lock()) (*notice)(a, b);
    });
  };
  try {
    shared_->facts[edge] = theory_->record(premises, facts, take_back, cost_);
  } catch (const UsageError&) {
    shared_->forest.erase(edge);
    throw;
  }
  return joins;
}

void UnionFind::on_split(std::function<void(Node, Node)> notice) {
  notice_ = notice ? std::make_shared<Notice>(std::move(notice)) : nullptr;
  shared_->notice = notice_;
}

UnionFind::Node UnionFind::find(Node node) const {
  require(node);
  return shared_->forest.representative(node);
}

std::size_t UnionFind::class_size(Node node) const {
  require(node);
  return shared_->forest.size(node);
}

std::vector<UnionFind::Node> UnionFind::members(Node node) const {
  require(node);
  return shared_->forest.members(node);
}

std::vector<FactId> UnionFind::path(Node a, Node b) const {
  if (!same(a, b))
    throw UsageError("nodes " + std::to_string(a) + " and " + std::to_string(b) + " are not in one class");
  std::vector<FactId> merges;
  for (const state::SpanningForest::Edge edge : shared_->forest.path(a, b)) merges.push_back(shared_->facts[edge]);
  return merges;
}

std::vector<Lit> UnionFind::premises(Node a, Node b) const { return theory_->reason({}, path(a, b)); }

}  // namespace graft
