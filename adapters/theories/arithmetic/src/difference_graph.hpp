#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <graft/detail/invariant.hpp>
#include <limits>
#include <span>
#include <type_traits>
#include <vector>

#include "digraph.hpp"
#include "grow_to.hpp"

namespace graft::arithmetic {

using digraph::backward;
using digraph::Direction;
using digraph::EdgeId;
using digraph::forward;
using digraph::NodeId;

/// A weighted digraph without a negative cycle, and the proof of that: a potential p with
/// `p[to] <= p[from] + weight` on every edge. Removing or loosening an edge leaves the potential valid.
///
/// The slack of that inequality is never negative, so Dijkstra's search over slacks finds shortest paths. It
/// serves both to repair the potential (Cotton and Maler, SAT 2006) and to find what a new edge implies.
///
/// NodeId 0 keeps the potential 0, so potentials are values, and a repair never walks the many edges of that node.
template <class Weight>
class DifferenceGraph {
 public:
  void ensure_nodes(std::size_t count) {
    grow_to(potential_, count);
    grow_to(bypasses_, count);
    graph_.ensure_nodes(potential_.capacity());
    for (Search& search : searches_) grow_to(search.labels, count);
  }
  /// Names the next edge. It is absent until it is tightened.
  void declare_edge(NodeId from, NodeId to) { graph_.declare_edge(from, to); }

  [[nodiscard]] std::size_t num_edges() const { return graph_.num_edges(); }
  /// The node at which a walk in `direction` enters the edge.
  [[nodiscard]] NodeId tail(EdgeId edge, Direction direction) const { return graph_.tail(edge, direction); }
  [[nodiscard]] const Weight& potential(NodeId node) const { return potential_[node]; }
  void set_potential(NodeId node, Weight potential) { potential_[node] = std::move(potential); }
  [[nodiscard]] Weight slack(EdgeId edge, const Weight& weight) const {
    return potential_[tail(edge, forward)] + weight - potential_[tail(edge, backward)];
  }

  /// Adds an edge or lowers its weight, and shows `moved` the nodes whose potential changes. If the edge would
  /// close a negative cycle, it stays as it was: `visit` is shown the other edges of the cycle, and the result is
  /// false.
  template <class Visit, class Moved>
  bool tighten(EdgeId edge, const Weight& weight, Visit visit, Moved moved) {
    if (const Weight excess = -slack(edge, weight); excess > Weight{}) {
      // Either the head and its successors sink, or the tail and its predecessors rise.
      const NodeId from = tail(edge, forward);
      const NodeId to = tail(edge, backward);
      const bool sink =
          from == 0 || (to != 0 && graph_.arcs(to, forward).size() <= graph_.arcs(from, backward).size());
      if (!(sink ? repair<forward>(to, from, excess, visit, moved)
                 : repair<backward>(from, to, excess, visit, moved))) {
        return false;
      }
    }
    set_weight(edge, weight);
    return true;
  }
  /// Adds an edge or changes its weight, which the potential must satisfy.
  void set_weight(EdgeId id, const Weight& weight) {
    GRAFT_ASSERT(slack(id, weight) >= Weight{});
    graph_.set(id, weight);
  }
  void remove(EdgeId id) { graph_.remove(id); }

  /// Finds the nodes that lie nearest beyond `edge` by slack, nearest first, by following about `effort` edges.
  template <Direction direction>
  const std::vector<NodeId>& explore(EdgeId edge, std::size_t effort) {
    // A node that a single other edge reaches at least as cheaply gains nothing from `edge`, nor does any beyond
    // it.
    const NodeId origin = tail(edge, direction);
    const std::span<const Arc> rivals = graph_.arcs(origin, direction);
    const Arc& own = graph_.arc(edge, direction);
    const Weight own_slack = slack(edge, own.weight);
    const std::uint64_t round = ++bypass_round_;
    bypasses_[origin] = {Weight{}, round};
    for (const Arc& rival : rivals.first(std::min(rivals.size(), effort))) {
      bypasses_[rival.head] = {slack(rival.edge, rival.weight) - own_slack, round};
    }
    search<direction>(own.head, effort, [&](NodeId node, const Weight& distance) {
      return bypasses_[node].round == round && bypasses_[node].distance <= distance ? Step::skip : Step::take;
    });
    return searches_[direction].settled;
  }
  /// Shows `visit` the edges of a shortest path, and returns whether there is one.
  template <class Visit>
  bool shortest_path(NodeId from, NodeId to, Visit visit) {
    search<forward>(from, unlimited, [&](NodeId /*node*/, const Weight& length) {
      const Weight* best = distance(forward, to);
      return best != nullptr && length >= *best ? Step::skip : Step::take;
    });
    if (distance(forward, to) == nullptr) return false;
    walk_back(forward, to, visit);
    return true;
  }
  /// The total slack of the path that the last search in `direction` found to `node`, or null.
  [[nodiscard]] const Weight* distance(Direction direction, NodeId node) const {
    const Label& label = searches_[direction].labels[node];
    return label.round == searches_[direction].round ? &label.distance : nullptr;
  }
  /// Shows `visit` the edges of that path.
  template <class Visit>
  void walk_back(Direction direction, NodeId node, Visit visit) const {
    const Search& search = searches_[direction];
    while (node != search.start) {
      visit(search.labels[node].via);
      node = tail(search.labels[node].via, direction);
    }
  }

  /// Whether a potential has come so near the end of `Weight` that no further search is safe.
  [[nodiscard]] bool near_overflow() const { return near_overflow_; }
  [[nodiscard]] std::uint64_t edge_visits() const { return edge_visits_; }

 private:
  using Arc = typename digraph::Digraph<Weight>::Arc;

  static constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();
  static constexpr std::int64_t safe_potential = std::int64_t{1} << 59;

  /// What a search does with a node that it reaches.
  enum class Step : std::uint8_t {
    take,   ///< Notes the path, and goes on from there.
    label,  ///< Only notes the path.
    skip,   ///< Ignores it.
    stop    ///< Notes the path, and ends.
  };
  struct Label {
    Weight distance{};
    std::uint64_t round = 0;
    EdgeId via = 0;
  };
  struct Search {
    std::vector<Label> labels;
    std::vector<NodeId> settled;
    std::uint64_t round = 0;
    NodeId start = 0;
  };
  struct Queued {
    Weight distance;
    NodeId node;
    friend bool operator<(const Queued& left, const Queued& right) { return left.distance > right.distance; }
  };

  // Makes room for an edge between `start` and `other_end` that lacks `excess`. Moving `start` by r moves each node
  // at a distance d < r by r - d, which keeps every slack at 0 or more. If `other_end` is among them, the path to
  // it and the edge are a negative cycle.
  //
  // If node 0 is among them, `start` moves only as far as leaves that in place, and `other_end` makes the rest of
  // the way. Should it run into node 0 as well, the two paths and the edge are a negative cycle.
  template <Direction direction, class Visit, class Moved>
  bool repair(NodeId start, NodeId other_end, const Weight& excess, Visit visit, Moved moved) {
    constexpr Direction reverse = direction == forward ? backward : forward;
    Weight reach = excess;
    const bool is_free = search<direction>(start, unlimited, [&](NodeId node, const Weight& distance) {
      if (distance >= reach) return Step::skip;
      if (node == other_end) return Step::stop;
      if (node != 0) return Step::take;
      reach = distance;
      return Step::label;
    });
    if (!is_free) {
      walk_back(direction, other_end, visit);
      return false;
    }
    shift(direction, reach, moved);
    if (reach == excess) return true;

    const Weight rest = excess - reach;
    NodeId met = 0;
    const bool has_room = search<reverse>(other_end, unlimited, [&](NodeId node, const Weight& distance) {
      if (distance >= rest) return Step::skip;
      met = node;
      return node == start || node == 0 ? Step::stop : Step::take;
    });
    if (has_room) {
      shift(reverse, rest, moved);
    } else {
      walk_back(reverse, met, visit);
      if (met == 0) walk_back(direction, 0, visit);
    }
    return has_room;
  }

  template <class Moved>
  void shift(Direction direction, const Weight& reach, Moved moved) {
    for (const NodeId node : searches_[direction].settled) {
      const Weight step = reach - searches_[direction].labels[node].distance;
      if (step <= Weight{}) break;
      potential_[node] += direction == forward ? -step : step;
      if constexpr (std::is_integral_v<Weight>) near_overflow_ |= std::abs(potential_[node]) > safe_potential;
      moved(node);
    }
  }

  // Returns false if `judge` stopped it. Edges without slack bypass the heap: they are the most common, and
  // taking them breadth first keeps explanations short.
  template <Direction direction, class Judge>
  bool search(NodeId start, std::size_t effort, Judge judge) {
    Search& search = searches_[direction];
    search.start = start;
    search.labels[start] = {Weight{}, ++search.round, 0};
    search.settled.assign(1, start);
    heap_.clear();
    for (std::size_t next = 0; next < search.settled.size() || settle_nearest(search); ++next) {
      if (effort == 0) break;
      const NodeId node = search.settled[next];
      const Weight& here = search.labels[node].distance;
      const Weight base = direction == forward ? here + potential_[node] : here - potential_[node];
      const std::span<const Arc> arcs = graph_.arcs(node, direction);
      const std::size_t affordable = std::min(arcs.size(), effort);
      effort -= affordable;
      edge_visits_ += affordable;
      for (const Arc& arc : arcs.first(affordable)) {
        Weight distance = base + arc.weight;
        distance += direction == forward ? -potential_[arc.head] : potential_[arc.head];
        const Step step = judge(arc.head, distance);
        Label& label = search.labels[arc.head];
        if (step == Step::skip || (label.round == search.round && label.distance <= distance)) continue;
        label = {distance, search.round, arc.edge};
        if (step == Step::stop) return false;
        if (step == Step::take) enqueue(search, arc.head, distance == here);
      }
    }
    return true;
  }

  void enqueue(Search& search, NodeId node, bool is_nearest) {
    if (is_nearest) return search.settled.push_back(node);
    heap_.push_back({search.labels[node].distance, node});
    std::push_heap(heap_.begin(), heap_.end());
  }

  bool settle_nearest(Search& search) {
    while (!heap_.empty()) {
      std::pop_heap(heap_.begin(), heap_.end());
      const Queued nearest = std::move(heap_.back());
      heap_.pop_back();
      if (nearest.distance != search.labels[nearest.node].distance) continue;
      search.settled.push_back(nearest.node);
      return true;
    }
    return false;
  }

  digraph::Digraph<Weight> graph_;
  std::vector<Weight> potential_;
  std::array<Search, 2> searches_;
  std::vector<Queued> heap_;
  std::vector<Label> bypasses_;  // By node: the slack of such an edge, less that of the explored one.
  std::uint64_t bypass_round_ = 0;
  bool near_overflow_ = false;
  std::uint64_t edge_visits_ = 0;
};

}  // namespace graft::arithmetic
