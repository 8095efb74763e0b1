#include "difference_engine.hpp"

#include "difference_graph.hpp"

namespace graft::arithmetic {
namespace {

/// The budget for finding what one new edge implies. An edge that closes a negative cycle is one whose negation
/// could have been implied, so the budget follows the share of recent edges that did. That is high on tight
/// schedules, and low in model checking.
class Effort {
 public:
  // The floor keeps the share from decaying into slow denormal numbers.
  void note_edge() { cycle_share_ = std::max(cycle_share_ - cycle_share_ / memory, 1 / edges_per_share); }
  void note_cycle() { cycle_share_ += 1 / memory; }

  /// Edges of the graph to follow, on each side.
  [[nodiscard]] std::size_t search() const {
    return static_cast<std::size_t>(std::clamp(cycle_share_ * edges_per_share, least_edges, most_edges));
  }
  /// Atoms to try. They cost less than edges, which go through a heap.
  [[nodiscard]] std::size_t scan() const { return 4 * search(); }

 private:
  static constexpr double memory = 1024;
  static constexpr double edges_per_share = 6000;
  static constexpr double least_edges = 60;
  static constexpr double most_edges = 2000;

  double cycle_share_ = 0.03;
};

// An edge has the number of its side: `x - y <= c` runs from y to x, and `x - y >= c` from x to y with weight -c.
template <class Weight>
class WeightedEngine final : public DifferenceEngine {
 public:
  WeightedEngine(Rational scale, BoundTable& bounds, WatchList& watches, DifferenceLogic::Statistics& statistics)
      : scale_(std::move(scale)), bounds_(bounds), watches_(watches), statistics_(statistics) {}

  void grow(std::size_t num_vars, std::span<const Difference> terms) override {
    graph_.ensure_nodes(num_vars);
    grow_to(leaving_, num_vars);
    for (const Difference& term : terms.subspan(graph_.num_edges() / 2)) {
      declare(index(term.y), index(term.x));
      declare(index(term.x), index(term.y));
    }
    for (auto id = static_cast<BoundId>(weights_.size()); id < bounds_.size(); ++id) {
      const Weight weight = to_weight(bounds_[id].value);
      weights_.push_back(is_upper(bounds_[id].side) ? weight : -weight);
    }
    grow_to(implied_in_, bounds_.size());
  }

  void restore(std::span<const DeltaValue> values) override {
    for (NodeId node = 0; node < values.size(); ++node) graph_.set_potential(node, to_weight(values[node]));
    for (Side side = 0; side < graph_.num_edges(); ++side) {
      if (bounds_.tightest(side) != no_bound) set_edge(side, bounds_.tightest(side));
    }
  }

  bool propagate(PropagationContext& context) override {
    ++round_;
    added_.clear();
    const bool consistent = activate_waiting(context);
    if (consistent) {
      for (const BoundId id : added_) imply_through(id, context);
    }
    statistics_.edge_visits += graph_.edge_visits() - std::exchange(edge_visits_, graph_.edge_visits());
    return !graph_.near_overflow();
  }

  void loosen(std::span<const Side> sides) override {
    for (const Side side : sides) set_edge(side, bounds_.tightest(side));
  }

  [[nodiscard]] bool satisfies(BoundId id) const override {
    return graph_.slack(bounds_[id].side, weights_[id]) >= Weight{};
  }

  [[nodiscard]] DeltaValue value(NumVar var) const override {
    if constexpr (is_scaled) {
      return {graph_.potential(index(var)) / scale_, 0};
    } else {
      return graph_.potential(index(var));
    }
  }

  // Scaled values have no infinitesimal part. Otherwise the limit only ever falls, so it still serves every edge
  // whose ends and weight have stayed.
  [[nodiscard]] Rational delta_limit() override {
    for (const NodeId node : moved_) {
      for (const Candidate& candidate : leaving_[node]) unchecked_.push(term_of(candidate.side));
    }
    for (const Term term : unchecked_) {
      const Side side = side_of(term, true);
      bounds_.limit_delta(delta_limit_, term,
                          value(NumVar{graph_.tail(side, backward)}) - value(NumVar{graph_.tail(side, forward)}));
    }
    moved_.clear();
    unchecked_.clear();
    return delta_limit_;
  }

  [[nodiscard]] std::optional<DeltaValue> distance(NumVar from, NumVar to) override {
    std::vector<Side> waived;
    for (Side side = 0; side < graph_.num_edges(); ++side) {
      if (bounds_.tightest_enforced(side) != bounds_.tightest(side)) waived.push_back(side);
    }
    // Loosening leaves the potential valid, and so does going back.
    for (const Side side : waived) set_edge(side, bounds_.tightest_enforced(side));
    DeltaValue length;
    const bool found = graph_.shortest_path(index(from), index(to), [&](Side side) {
      add_product(length, is_upper(side) ? 1 : -1, bounds_[bounds_.tightest_enforced(side)].value);
    });
    for (const Side side : waived) set_edge(side, bounds_.tightest(side));
    return found ? std::optional(length) : std::nullopt;
  }

 private:
  static constexpr bool is_scaled = std::is_integral_v<Weight>;

  struct Candidate {
    NodeId to;
    Side side;
  };

  [[nodiscard]] Weight to_weight(const DeltaValue& number) const {
    if constexpr (is_scaled) {
      return (number.real * scale_ + number.delta).to_int64().value();
    } else {
      return number;
    }
  }

  void set_edge(Side side, BoundId id) {
    if (id == no_bound) return graph_.remove(side);
    graph_.set_weight(side, weights_[id]);
  }

  void declare(NodeId from, NodeId to) {
    leaving_[from].push_back({to, static_cast<Side>(graph_.num_edges())});
    graph_.declare_edge(from, to);
  }

  auto add_premise() {
    return [this](Side side) { premises_.push_back(bounds_[bounds_.tightest(side)].literal); };
  }

  auto note_move() {
    return [this](NodeId node) {
      ++statistics_.relaxations;
      if constexpr (!is_scaled) moved_.push(node);
      watches_.value_changed(NumVar{node});
    };
  }

  bool activate_waiting(PropagationContext& context) {
    for (BoundId id = bounds_.next_waiting(); id != no_bound; id = bounds_.next_waiting()) {
      const BoundLiteral& bound = bounds_[id];
      const BoundId current = bounds_.tightest(bound.side);
      const bool tightens = (current == no_bound || weights_[id] < weights_[current]);
      premises_.clear();
      if (tightens && !graph_.tighten(bound.side, weights_[id], add_premise(), note_move())) {
        premises_.push_back(bound.literal);
        context.conflict(premises_);
        ++statistics_.conflicts;
        effort_.note_cycle();
        return false;
      }
      bounds_.activate_next(tightens);
      if constexpr (!is_scaled) unchecked_.push(term_of(bound.side));
      effort_.note_edge();
      if (graph_.near_overflow()) return false;
      // An edge that the graph implied shortens no path.
      if (tightens && implied_in_[id] + 1 != round_) added_.push_back(id);
    }
    return true;
  }

  // Looks for atoms that span a path through the new edge, between nodes near its two ends.
  void imply_through(BoundId id, PropagationContext& context) {
    const Side edge = bounds_[id].side;
    if (bounds_.tightest(edge) != id) return;
    graph_.template explore<forward>(edge, effort_.search());
    const Weight slack = graph_.slack(edge, weights_[id]);
    std::size_t scanned = 0;
    for (const NodeId from : graph_.template explore<backward>(edge, effort_.search())) {
      if (scanned > effort_.scan()) break;
      scanned += leaving_[from].size();
      const Weight before = *graph_.distance(backward, from) + slack - graph_.potential(from);
      for (const Candidate& candidate : leaving_[from]) {
        const Weight* after = graph_.distance(forward, candidate.to);
        if (after == nullptr || candidate.side == edge) continue;
        const BoundId implied = tightest_implied(candidate.side, before + *after + graph_.potential(candidate.to));
        if (implied == no_bound || implied_in_[implied] == round_) continue;
        if (context.is_assigned(bounds_[implied].literal)) continue;
        premises_.assign(1, bounds_[id].literal);
        graph_.walk_back(backward, from, add_premise());
        graph_.walk_back(forward, candidate.to, add_premise());
        context.imply(bounds_[implied].literal, premises_);
        implied_in_[implied] = round_;
        ++statistics_.implications;
      }
    }
    statistics_.edge_visits += scanned;
  }

  // The tightest bound of `side`, beyond the active ones, that a path of this length implies.
  [[nodiscard]] BoundId tightest_implied(Side side, const Weight& length) const {
    BoundId implied = no_bound;
    for (BoundId id = bounds_.weakest_open(side); id != no_bound && length <= weights_[id];
         id = bounds_[id].tighter) {
      implied = id;
    }
    return implied;
  }

  Rational scale_;
  BoundTable& bounds_;
  WatchList& watches_;
  DifferenceLogic::Statistics& statistics_;
  DifferenceGraph<Weight> graph_;
  std::vector<Weight> weights_;                  // By bound.
  std::vector<std::uint64_t> implied_in_;        // By bound: the last round that implied it.
  std::vector<std::vector<Candidate>> leaving_;  // By node: the edges that atoms could add.
  std::vector<BoundId> added_;
  std::vector<Lit> premises_;
  Rational delta_limit_ = 1;
  Worklist moved_;      // Nodes, since the limit was last asked for.
  Worklist unchecked_;  // Terms with a new bound, likewise.
  Effort effort_;
  std::uint64_t round_ = 1;
  std::uint64_t edge_visits_ = 0;
};

}  // namespace

std::unique_ptr<DifferenceEngine> DifferenceEngine::make(const std::optional<Rational>& scale, BoundTable& bounds,
                                                         WatchList& watches,
                                                         DifferenceLogic::Statistics& statistics) {
  if (scale) return std::make_unique<WeightedEngine<std::int64_t>>(*scale, bounds, watches, statistics);
  return std::make_unique<WeightedEngine<DeltaValue>>(1, bounds, watches, statistics);
}

}  // namespace graft::arithmetic
