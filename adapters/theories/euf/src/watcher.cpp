#include "watcher.hpp"

namespace graft::euf {

void Watcher::add(Node node) {
  trees_.grow(node + std::size_t{1});
  if (!std::exchange(trees_[node].is_watched, true)) note_move(node);
}

void Watcher::note_moves(std::span<const Node> nodes) {
  for (const Node node : nodes) {
    if (is_watched(node)) note_move(node);
  }
}

void Watcher::note_move(Node node) {
  if (!std::exchange(trees_[node].awaits_changes, true)) awaiting_changes_.push_back(node);
  if (!std::exchange(trees_[node].awaits_moved, true)) awaiting_moved_.push_back(node);
}

void Watcher::note_new_root(ClassId id) {
  if (id >= is_rerooted_.size()) is_rerooted_.resize(forest_.size());
  if (is_rerooted_[id]) return;
  is_rerooted_[id] = true;
  rerooted_.push_back(id);
}

// An edge can be broken only if one of its ends has another class id than when it was last checked. Once those
// edges are cut, each tree lies within one class, and any root that is not its class's entry is in `loose_roots_`.
std::span<const Euf::Watch::Change> Watcher::take_changes() {
  changes_.clear();
  roots_.resize(forest_.size(), no_node);
  for (const Node node : awaiting_changes_) {
    trees_[node].awaits_changes = false;
    const ClassId id = forest_.class_of(node);
    if (std::exchange(trees_[node].reported_class, id) == id) continue;
    if (trees_.parent(node) == no_node) {
      loose_roots_.push_back(node);
    } else {
      cut_if_broken(node);
    }
    for (Node child = trees_.first_child(node); child != no_node;) {
      cut_if_broken(std::exchange(child, trees_.next_sibling(child)));
    }
  }
  awaiting_changes_.clear();
  for (const Node node : loose_roots_) join_class(node);
  loose_roots_.clear();
  return changes_;
}

void Watcher::cut_if_broken(Node child) {
  const Node parent = trees_.parent(child);
  if (forest_.class_of(child) == forest_.class_of(parent)) return;
  trees_.cut(child);
  loose_roots_.push_back(child);
  changes_.push_back({numbers_.term(child), numbers_.term(parent), false});
}

// The old root goes below the new one. The other way round would build a star, all of whose edges break when its
// centre leaves the class.
void Watcher::join_class(Node node) {
  if (trees_.parent(node) != no_node) return;
  const ClassId id = forest_.class_of(node);
  const Node old = std::exchange(roots_[id], node);
  if (old == no_node || old == node || forest_.class_of(old) != id || trees_.parent(old) != no_node) return;
  trees_.link(old, node, RootedForest<State>::Place::first);
  changes_.push_back({numbers_.term(old), numbers_.term(node), true});
}

std::span<const Euf::Term> Watcher::take_moved() {
  moved_.clear();
  for (const Node node : awaiting_moved_) {
    trees_[node].awaits_moved = false;
    report_root(node);
  }
  awaiting_moved_.clear();
  for (const ClassId id : rerooted_) {
    is_rerooted_[id] = false;
    if (forest_.class_of(forest_.root(id)) != id) continue;  // All its members have moved since.
    for (Node member = forest_.root(id); member != no_node; member = forest_.next_member(id, member)) {
      if (is_watched(member)) report_root(member);
    }
  }
  rerooted_.clear();
  return moved_;
}

void Watcher::report_root(Node node) {
  const Node root = forest_.root(forest_.class_of(node));
  if (std::exchange(trees_[node].reported_root, root) != root) moved_.push_back(numbers_.term(node));
}

}  // namespace graft::euf
