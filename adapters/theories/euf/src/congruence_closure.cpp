#include "congruence_closure.hpp"

#include <algorithm>
#include <bit>

namespace graft::euf {

namespace {

// An application is filed behind the first of its signature, and gets a congruence edge to it. Such stars keep
// paths short, but all their edges break when the centre leaves. So after this many, the newcomer goes in front
// instead.
constexpr std::uint8_t most_followers = 250;

}  // namespace

Node CongruenceClosure::add_constant(bool is_value) {
  entries_.emplace_back();
  use_lists_.emplace_back();
  return forest_.add_node(is_value);
}

Node CongruenceClosure::add_application(std::uint32_t function, std::span<const Node> arguments) {
  const Node node = add_constant(false);
  entries_[node] = {.function = function,
                    .first_argument = static_cast<std::uint32_t>(arguments_.size()),
                    .arity = static_cast<std::uint32_t>(arguments.size())};
  for (const Node argument : arguments) {
    arguments_.push_back(argument);
    use_lists_[argument].push_back(node);
    add_load(argument);
  }
  if (buckets_.size() < 2 * entries_.size()) grow_table();
  insert(node);
  return node;
}

std::optional<Equation> CongruenceClosure::next_congruence() {
  for (; pending_done_ < pending_.size(); ++pending_done_) {
    const Node node = pending_[pending_done_];
    Entry& entry = entries_[node];
    if (must_merge(node, entry.previous)) return Equation{node, entry.previous, by_congruence};
    if (must_merge(node, entry.next)) return Equation{node, entry.next, by_congruence};
    entry.is_pending = false;
  }
  pending_.clear();
  pending_done_ = 0;
  return std::nullopt;
}

std::span<const Node> CongruenceClosure::merge(const Equation& equation) {
  GRAFT_ASSERT(split_off_.empty());
  GRAFT_ASSERT(equation.reason != by_congruence || congruent(equation.left, equation.right));
  moved_.clear();
  forest_.merge(equation, moved_);
  rehash_parents(moved_);
  ++statistics_.merges;
  report_moves();
  return moved_;
}

void CongruenceClosure::retract(const Equation& equation) {
  const auto [left, right, reason] = equation;
  if (forest_.parent(left) == right && forest_.reason(left) == reason) split(left);
  if (forest_.parent(right) == left && forest_.reason(right) == reason) split(right);
}

// Retracting an equation in any order.
//
// Take a = b, f(a) = a and f(b) = b, in that order. The forest has the edges a - b, f(a) - f(b) by congruence, and
// f(a) - a. The equation f(b) = b has no edge, as its sides were equal already. Now a = b is retracted:
//
// 1. Cut. Its edge goes, which splits {b} from {a, f(a), f(b)}. The lighter part moves: say b.
// 2. Cascade. The parents of b are filed anew, and the congruence edges at them are checked. f(a) - f(b) no longer
//    has equal arguments, so it is cut as well. That may move further nodes, and so on until no edge is broken.
// 3. Rejoin. Only now may classes merge again. The caller looks at the atoms of the moved nodes and finds f(b) = b,
//    and moved applications become pending. The result is {a, f(a)} and {b, f(b)}.
//
// Sound: the path between two nodes of a tree is unique, and steps 1 and 2 add no edge. So if the arguments of a
// congruence edge are still connected, it is by the path of older edges that justified it. If they are not, one of
// them has moved, so step 2 has come to that edge. This is why step 3 must wait. Had f(b) = b been merged before
// step 2, then a and b would be connected through f(a) - f(b), and that congruence would justify itself.
//
// Complete: an equation or a congruence whose sides were in one class, and no longer are, has a side that moved.
// Step 3 looks at all of those. Neighbours in the table that are new are made pending by `insert` and `erase`.
//
// The work is in proportion to the load of the nodes that move. Equations that were merged later, but do not rest
// on the retracted one, keep their edges.
std::span<const Node> CongruenceClosure::finish_retracting() {
  moved_.clear();
  while (!split_off_.empty()) {
    rehash_parents(split_off_);
    for (const Node node : split_off_) {
      if (!std::exchange(entries_[node].has_moved, true)) moved_.push_back(node);
    }
    split_off_.clear();
    for (const Node parent : rehashed_) split_broken_congruences(parent);
  }
  for (const Node node : moved_) {
    entries_[node].has_moved = false;
    if (entries_[node].is_filed) make_pending(node);
  }
  report_moves();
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

void CongruenceClosure::make_pending(Node node) {
  if (!std::exchange(entries_[node].is_pending, true)) pending_.push_back(node);
}

void CongruenceClosure::insert(Node node) {
  Entry& entry = entries_[node];
  std::uint64_t hash = mix(0, std::uint64_t{entry.function} + 1);
  for (const Node argument : arguments(node)) hash = mix(hash, class_of(argument));
  entry.hash = static_cast<std::uint32_t>(hash);
  entry.is_filed = true;

  Node twin = bucket(entry.hash);
  while (twin != no_node && !congruent(node, twin)) twin = entries_[twin].next;
  entry.followers = 0;
  entry.previous = twin;
  if (twin != no_node && entries_[twin].followers == most_followers) {
    entry.previous = entries_[twin].previous;
  } else if (twin != no_node) {
    ++entries_[twin].followers;
  }
  entry.next = std::exchange(entry.previous == no_node ? bucket(entry.hash) : entries_[entry.previous].next, node);
  if (entry.next != no_node) entries_[entry.next].previous = node;
  if (twin != no_node) make_pending(node);
}

void CongruenceClosure::erase(Node node) {
  Entry& entry = entries_[node];
  entry.is_filed = false;
  (entry.previous == no_node ? bucket(entry.hash) : entries_[entry.previous].next) = entry.next;
  if (entry.next == no_node) return;
  entries_[entry.next].previous = entry.previous;
  if (entry.previous != no_node && entries_[entry.previous].hash == entries_[entry.next].hash)
    make_pending(entry.next);
}

void CongruenceClosure::grow_table() {
  buckets_.assign(std::bit_ceil(4 * entries_.size()), no_node);
  for (Node node = 0; node < entries_.size(); ++node) {
    if (entries_[node].is_filed) insert(node);
  }
}

// Files the applications over `nodes` under their new signatures. All of them leave the table before any comes
// back, so that `insert` never compares with an outdated entry.
void CongruenceClosure::rehash_parents(std::span<const Node> nodes) {
  rehashed_.clear();
  for (const Node node : nodes) {
    for (const Node parent : use_lists_[node]) {
      if (!entries_[parent].is_filed) continue;
      erase(parent);
      rehashed_.push_back(parent);
    }
  }
  for (const Node parent : rehashed_) insert(parent);
  statistics_.rehashes += rehashed_.size();
}

void CongruenceClosure::split(Node node) {
  const ClassId id = class_of(node);
  forest_.split(node, split_off_);
  ++statistics_.splits;
  if (class_of(node) != id) return;
  for (Watcher* const watcher : watchers_) watcher->note_new_root(id);
}

void CongruenceClosure::split_broken_congruences(Node node) {
  const auto has_congruence_above = [&](Node lower) {
    return lower != no_node && forest_.parent(lower) != no_node && forest_.reason(lower) == by_congruence;
  };
  const auto check_edge_above = [&](Node lower) {
    if (!equal_arguments(lower, forest_.parent(lower))) split(lower);
  };
  if (has_congruence_above(node)) check_edge_above(node);
  for (Node child = forest_.first_child(node); has_congruence_above(child);) {
    check_edge_above(std::exchange(child, forest_.next_sibling(child)));
  }
}

void CongruenceClosure::report_moves() {
  statistics_.moves += moved_.size();
  for (Watcher* const watcher : watchers_) watcher->note_moves(moved_);
}

}  // namespace graft::euf
