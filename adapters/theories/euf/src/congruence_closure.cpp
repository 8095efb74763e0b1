#include "congruence_closure.hpp"

#include <algorithm>
#include <bit>

namespace graft::euf {

Node CongruenceClosure::add_constant(bool is_value) {
  entries_.emplace_back();
  users_.emplace_back();
  is_value_.push_back(is_value ? 1 : 0);
  loads_.emplace_back();
  return forest_.add_node();
}

Node CongruenceClosure::add_application(std::uint32_t function, std::span<const Node> arguments) {
  const Node node = add_constant(false);
  entries_[node] = {.function = function,
                    .first_argument = static_cast<std::uint32_t>(arguments_.size()),
                    .arity = static_cast<std::uint32_t>(arguments.size())};
  for (const Node argument : arguments) {
    arguments_.push_back(argument);
    users_[argument].push_back(node);
    add_load(argument);
  }
  if (buckets_.size() < 2 * entries_.size()) grow_table();
  insert(node);
  return node;
}

void CongruenceClosure::add_load(Node node) {
  ++loads_[node].own;
  ++loads_[class_of(node)].of_class;
}

std::optional<Equation> CongruenceClosure::next_congruence() {
  while (!suspects_.empty()) {
    const Node node = suspects_.back();
    Entry& entry = entries_[node];
    if (must_merge(node, entry.previous)) return Equation{node, entry.previous, by_congruence};
    if (must_merge(node, entry.next)) return Equation{node, entry.next, by_congruence};
    entry.suspect = false;
    suspects_.pop_back();
  }
  return std::nullopt;
}

std::span<const Node> CongruenceClosure::merge(Equation equation) {
  Node from = class_of(equation.left);
  Node into = class_of(equation.right);
  if (is_value(from) || (!is_value(into) && class_load(from) > class_load(into))) {
    std::swap(from, into);
    std::swap(equation.left, equation.right);
  }
  loads_[into].of_class += class_load(from);
  moved_.clear();
  forest_.graft(equation.left, equation.right, equation.reason);
  forest_.relabel(equation.left, moved_);
  rehash_users(moved_);
  ++statistics_.merges;
  statistics_.moves += moved_.size();
  return moved_;
}

void CongruenceClosure::retract(const Equation& equation) {
  const auto [left, right, reason] = equation;
  if (forest_.parent(left) == right && forest_.reason(left) == reason) cut(left);
  if (forest_.parent(right) == left && forest_.reason(right) == reason) cut(right);
}

// Nothing is merged again before all cuts are made, so that no congruence can end up resting on itself.
std::span<const Node> CongruenceClosure::split() {
  moved_.clear();
  while (!cut_off_.empty()) {
    const std::size_t round_start = moved_.size();
    for (const Node top : cut_off_) {
      const Node old_class = class_of(top);
      const std::size_t start = moved_.size();
      forest_.relabel(top, moved_);
      std::uint32_t load = 0;
      for (const Node node : std::span(moved_).subspan(start)) load += loads_[node].own;
      loads_[top].of_class = load;
      loads_[old_class].of_class -= load;
    }
    cut_off_.clear();
    rehash_users(std::span(moved_).subspan(round_start));
    for (const Node user : rehashed_) cut_broken_congruences(user);
  }
  for (const Node node : moved_) {
    if (entries_[node].listed) suspect(node);
  }
  statistics_.moves += moved_.size();
  return moved_;
}

bool CongruenceClosure::equal_arguments(Node left, Node right) const {
  const Node* others = arguments(right).data();
  for (const Node argument : arguments(left)) {
    if (class_of(argument) != class_of(*others++)) return false;
  }
  return true;
}

bool CongruenceClosure::congruent(Node node, Node other) const {
  const Entry& left = entries_[node];
  const Entry& right = entries_[other];
  return left.hash == right.hash && left.function == right.function && left.arity == right.arity &&
         equal_arguments(node, other);
}

bool CongruenceClosure::must_merge(Node node, Node neighbour) const {
  return neighbour != no_node && class_of(node) != class_of(neighbour) && congruent(node, neighbour);
}

void CongruenceClosure::suspect(Node node) {
  if (!std::exchange(entries_[node].suspect, true)) suspects_.push_back(node);
}

void CongruenceClosure::insert(Node node) {
  Entry& entry = entries_[node];
  std::uint64_t hash = mix(0, entry.function + 1);
  for (const Node argument : arguments(node)) hash = mix(hash, class_of(argument));
  entry.hash = static_cast<std::uint32_t>(hash);
  entry.listed = true;

  Node twin = bucket(entry.hash);
  while (twin != no_node && !congruent(node, twin)) twin = entries_[twin].next;
  entry.previous = twin;
  entry.next = std::exchange(twin == no_node ? bucket(entry.hash) : entries_[twin].next, node);
  if (entry.next != no_node) entries_[entry.next].previous = node;
  if (twin != no_node) suspect(node);
}

void CongruenceClosure::erase(Node node) {
  Entry& entry = entries_[node];
  entry.listed = false;
  (entry.previous == no_node ? bucket(entry.hash) : entries_[entry.previous].next) = entry.next;
  if (entry.next == no_node) return;
  entries_[entry.next].previous = entry.previous;
  if (entry.previous != no_node && entries_[entry.previous].hash == entries_[entry.next].hash) suspect(entry.next);
}

void CongruenceClosure::grow_table() {
  buckets_.assign(std::bit_ceil(4 * entries_.size()), no_node);
  for (Node node = 0; node < entries_.size(); ++node) {
    if (entries_[node].listed) insert(node);
  }
}

// All leave the table before any comes back, so that `insert` meets no outdated signature.
void CongruenceClosure::rehash_users(std::span<const Node> nodes) {
  rehashed_.clear();
  for (const Node node : nodes) {
    for (const Node user : users_[node]) {
      if (!entries_[user].listed) continue;
      erase(user);
      rehashed_.push_back(user);
    }
  }
  for (const Node user : rehashed_) insert(user);
  statistics_.rehashes += rehashed_.size();
}

void CongruenceClosure::cut(Node node) {
  forest_.cut(node);
  cut_off_.push_back(node);
  ++statistics_.splits;
}

void CongruenceClosure::cut_broken_congruences(Node node) {
  const auto check_edge_above = [&](Node lower) {
    if (forest_.reason(lower) == by_congruence && !equal_arguments(lower, forest_.parent(lower))) cut(lower);
  };
  if (forest_.parent(node) != no_node) check_edge_above(node);
  for (Node child = forest_.first_child(node); child != no_node;) {
    check_edge_above(std::exchange(child, forest_.next_sibling(child)));
  }
}

}  // namespace graft::euf
