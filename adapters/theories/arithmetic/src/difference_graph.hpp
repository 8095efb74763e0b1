#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <graft/detail/invariant.hpp>
#include <limits>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

namespace graft::arithmetic {

using Node = std::uint32_t;
using EdgeId = std::uint32_t;

enum Direction : std::uint8_t { forward, backward };

/// A weighted digraph without a negative cycle, and the proof of that: a potential p with
/// `p[to] <= p[from] + weight` on every edge. Removing or loosening an edge leaves the potential valid.
///
/// The slack of that inequality is never negative, so Dijkstra's search over slacks finds shortest paths. It
/// serves both to repair the potential (Cotton and Maler, SAT 2006) and to find what a new edge implies.
///
/// Node 0 keeps the potential 0, so potentials are values, and a repair never walks the many edges of that node.
template <class Weight>
class DifferenceGraph {
 public:
  void ensure_nodes(std::size_t count) {
    potential_.resize(count);
    shortcuts_.resize(count);
    for (auto& arcs : arcs_) arcs.resize(count);
    for (Search& search : searches_) search.labels.resize(count);
  }
  /// Names the next edge. It is absent until it is tightened.
  void declare_edge(Node from, Node to) { edges_.push_back({{from, to}}); }

  [[nodiscard]] std::size_t num_edges() const { return edges_.size(); }
  /// The node at which a walk in `direction` enters the edge.
  [[nodiscard]] Node tail(EdgeId edge, Direction direction) const { return edges_[edge].ends[direction]; }
  [[nodiscard]] const Weight& potential(Node node) const { return potential_[node]; }
  void set_potential(Node node, Weight potential) { potential_[node] = std::move(potential); }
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
      const Node from = tail(edge, forward);
      const Node to = tail(edge, backward);
      const bool sink = from == 0 || (to != 0 && arcs_[forward][to].size() <= arcs_[backward][from].size());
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
    Edge& edge = edges_[id];
    for (const Direction direction : {forward, backward}) {
      std::vector<Arc>& arcs = arcs_[direction][edge.ends[direction]];
      if (edge.positions[direction] == absent) {
        edge.positions[direction] = static_cast<std::uint32_t>(arcs.size());
        arcs.push_back({weight, edge.ends[1 - direction], id});
      } else {
        arcs[edge.positions[direction]].weight = weight;
      }
    }
  }
  void remove(EdgeId id) {
    Edge& edge = edges_[id];
    for (const Direction direction : {forward, backward}) {
      std::vector<Arc>& arcs = arcs_[direction][edge.ends[direction]];
      edges_[arcs.back().edge].positions[direction] = edge.positions[direction];
      std::swap(arcs[edge.positions[direction]], arcs.back());
      arcs.pop_back();
      edge.positions[direction] = absent;
    }
  }

  /// Finds the nodes that lie nearest beyond `edge` by slack, nearest first, by following about `effort` edges.
  template <Direction direction>
  const std::vector<Node>& explore(EdgeId edge, std::size_t effort) {
    // No path through `edge` is news if a single other edge does as well.
    const Node origin = tail(edge, direction);
    const std::vector<Arc>& rivals = arcs_[direction][origin];
    const Arc& own = rivals[edges_[edge].positions[direction]];
    const Weight own_slack = slack(edge, own.weight);
    const std::uint64_t round = ++shortcut_round_;
    shortcuts_[origin] = {Weight{}, round};
    for (const Arc& rival : std::span(rivals).first(std::min(rivals.size(), effort))) {
      shortcuts_[rival.head] = {slack(rival.edge, rival.weight) - own_slack, round};
    }
    search<direction>(own.head, effort, [&](Node node, const Weight& distance) {
      return shortcuts_[node].round == round && shortcuts_[node].distance <= distance ? Step::skip : Step::take;
    });
    return searches_[direction].settled;
  }
  /// Shows `visit` the edges of a shortest path, and returns whether there is one.
  template <class Visit>
  bool shortest_path(Node from, Node to, Visit visit) {
    search<forward>(from, unlimited, [&](Node /*node*/, const Weight& length) {
      const Weight* best = distance(forward, to);
      return best != nullptr && length >= *best ? Step::skip : Step::take;
    });
    if (distance(forward, to) == nullptr) return false;
    walk_back(forward, to, visit);
    return true;
  }
  /// The total slack of the path that the last search in `direction` found to `node`, or null.
  [[nodiscard]] const Weight* distance(Direction direction, Node node) const {
    const Label& label = searches_[direction].labels[node];
    return label.round == searches_[direction].round ? &label.distance : nullptr;
  }
  /// Shows `visit` the edges of that path.
  template <class Visit>
  void walk_back(Direction direction, Node node, Visit visit) const {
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
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();
  static constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();
  static constexpr std::int64_t safe_potential = std::int64_t{1} << 59;

  /// What a search does with a node that it reaches.
  enum class Step : std::uint8_t {
    take,   ///< Notes the path, and goes on from there.
    label,  ///< Only notes the path.
    skip,   ///< Ignores it.
    stop    ///< Notes the path, and ends.
  };
  struct Edge {
    std::array<Node, 2> ends;
    std::array<std::uint32_t, 2> positions{absent, absent};
  };
  struct Arc {
    Weight weight;
    Node head;
    EdgeId edge;
  };
  struct Label {
    Weight distance{};
    std::uint64_t round = 0;
    EdgeId via = 0;
  };
  struct Search {
    std::vector<Label> labels;
    std::vector<Node> settled;
    std::uint64_t round = 0;
    Node start = 0;
  };
  struct Queued {
    Weight distance;
    Node node;
    friend bool operator<(const Queued& left, const Queued& right) { return left.distance > right.distance; }
  };

  // Makes room for an edge between `start` and `other_end` that lacks `excess`. Moving `start` by r moves each node
  // at a distance d < r by r - d, which keeps every slack at 0 or more. If `other_end` is among them, the path to
  // it and the edge are a negative cycle.
  //
  // If node 0 is among them, `start` moves only as far as leaves that in place, and `other_end` makes the rest of
  // the way. Should it run into node 0 as well, the two paths and the edge are a negative cycle.
  template <Direction direction, class Visit, class Moved>
  bool repair(Node start, Node other_end, const Weight& excess, Visit visit, Moved moved) {
    constexpr Direction reverse = direction == forward ? backward : forward;
    Weight reach = excess;
    const bool is_free = search<direction>(start, unlimited, [&](Node node, const Weight& distance) {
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
    Node met = 0;
    const bool has_room = search<reverse>(other_end, unlimited, [&](Node node, const Weight& distance) {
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
    for (const Node node : searches_[direction].settled) {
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
  bool search(Node start, std::size_t effort, Judge judge) {
    Search& search = searches_[direction];
    search.start = start;
    search.labels[start] = {Weight{}, ++search.round, 0};
    search.settled.assign(1, start);
    heap_.clear();
    for (std::size_t next = 0; next < search.settled.size() || settle_nearest(search); ++next) {
      if (effort == 0) break;
      const Node node = search.settled[next];
      const Weight& here = search.labels[node].distance;
      const Weight base = direction == forward ? here + potential_[node] : here - potential_[node];
      const std::vector<Arc>& arcs = arcs_[direction][node];
      const std::size_t affordable = std::min(arcs.size(), effort);
      effort -= affordable;
      edge_visits_ += affordable;
      for (const Arc& arc : std::span(arcs).first(affordable)) {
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

  void enqueue(Search& search, Node node, bool is_nearest) {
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

  std::vector<Edge> edges_;
  std::array<std::vector<std::vector<Arc>>, 2> arcs_;
  std::vector<Weight> potential_;
  std::array<Search, 2> searches_;
  std::vector<Queued> heap_;
  std::vector<Label> shortcuts_;
  std::uint64_t shortcut_round_ = 0;
  bool near_overflow_ = false;
  std::uint64_t edge_visits_ = 0;
};

}  // namespace graft::arithmetic
