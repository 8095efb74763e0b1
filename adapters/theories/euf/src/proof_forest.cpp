#include "proof_forest.hpp"

#include <array>

namespace graft::euf {

Node ProofForest::add_node(bool is_value) {
  const auto node = static_cast<Node>(size());
  class_of_.push_back(node);
  loads_.push_back(1);
  classes_.push_back({node, 1, is_value});
  trees_.grow(size());
  return node;
}

void ProofForest::merge(Equation equation, std::vector<Node>& moved) {
  ClassId from = class_of(equation.left);
  ClassId into = class_of(equation.right);
  GRAFT_ASSERT(from != into && !(has_value(from) && has_value(into)));
  if (has_value(from) || (!has_value(into) && load(from) > load(into))) {
    std::swap(from, into);
    std::swap(equation.left, equation.right);
  }
  classes_[into].load += load(from);
  unused_ids_.push_back(from);
  link_rerooted(equation.left, equation.right, equation.reason);
  for (Node node = equation.left; node != no_node; node = trees_.next_below(equation.left, node)) {
    class_of_[node] = into;
    trees_[node].depth = trees_[parent(node)].depth + 1;
    moved.push_back(node);
  }
}

void ProofForest::split(Node node, std::vector<Node>& moved) {
  GRAFT_ASSERT(!unused_ids_.empty());  // Each edge has freed one.
  const ClassId old_id = class_of(node);
  const ClassId new_id = unused_ids_.back();
  unused_ids_.pop_back();
  trees_.cut(node);
  const Node top = is_truth_value(old_id) ? node : lighter_tree(node, root(old_id), load(old_id));

  Class& leaving = classes_[new_id] = {top, 0, false};
  for (Node member = top; member != no_node; member = trees_.next_below(top, member)) {
    class_of_[member] = new_id;
    leaving.load += loads_[member];
    moved.push_back(member);
  }
  Class& staying = classes_[old_id];
  staying.load -= leaving.load;
  if (top == node) return;
  staying.root = node;
  std::swap(staying.has_value, leaving.has_value);
}

// Reverses the path from `node` to its root, so that its whole tree hangs below `target`.
void ProofForest::link_rerooted(Node node, Node target, Lit reason) {
  using Place = RootedForest<Edge>::Place;
  while (node != no_node) {
    const Node above = parent(node);
    if (above != no_node) trees_.cut(node);
    trees_.link(node, target, reason == by_congruence ? Place::first : Place::last);
    std::swap(reason, trees_[node].reason);
    target = std::exchange(node, above);
  }
}

// Walks both trees, always the one that has shown less load so far, until one ends. That takes at most about twice
// the load of the lighter one, however large the other is (Even and Shiloach, JACM 1981).
Node ProofForest::lighter_tree(Node first, Node second, std::uint32_t total_load) const {
  const std::array<Node, 2> tops{first, second};
  std::array<Node, 2> next = tops;
  std::array<std::uint32_t, 2> seen{};
  while (true) {
    const std::size_t side = seen[0] <= seen[1] ? 0 : 1;
    seen[side] += loads_[next[side]];
    next[side] = trees_.next_below(tops[side], next[side]);
    if (next[side] == no_node) return tops[seen[side] <= total_load - seen[side] ? side : 1 - side];
  }
}

}  // namespace graft::euf
