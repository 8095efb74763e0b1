#include "conflict_graph.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <unordered_map>

namespace graft::picture {
namespace {

/// Chooses literals by their positions on the trail.
class GraphCutter {
 public:
  GraphCutter(const ConflictReport& report, std::size_t max_nodes) : report_(report), max_nodes_(max_nodes) {
    for (std::size_t position = 0; position < report.trail.size(); ++position) {
      const ConflictReport::Assigned& assigned = report.trail[position];
      if (assigned.chunks.empty()) continue;
      positions_.emplace(assigned.literal.var(), position);
      if (assigned.decision) decisions_.emplace(*assigned.chunks.begin(), assigned.literal);
    }
  }

  ConflictGraph cut() {
    ConflictGraph graph;
    graph.unfixed = positions_.size();
    graph.candidates = choose_candidates();
    choose_nodes(graph.candidates);
    for (auto& [position, node] : nodes_) {
      node = graph.nodes.size();
      graph.nodes.push_back({.assigned = &report_.trail[position]});
    }
    for (std::size_t node = 0; node < graph.nodes.size(); ++node) connect(graph, node);
    return graph;
  }

 private:
  using Candidates = std::vector<const ConflictReport::Candidate*>;

  [[nodiscard]] Candidates choose_candidates() const {
    constexpr std::size_t most_candidates = 6;
    const auto rank = [this](const ConflictReport::Candidate* candidate) {
      const bool used =
          report_.undone_chunks.includes(candidate->chunks) || report_.analysed.includes(candidate->chunks);
      return std::pair(!used, candidate->weight);
    };
    const auto latest_decision = [this](const ConflictReport::Candidate* candidate) {
      std::size_t latest = 0;
      for (const Chunk chunk : candidate->chunks) {
        if (decisions_.contains(chunk)) latest = std::max(latest, positions_.at(decisions_.at(chunk).var()));
      }
      return latest;
    };
    Candidates chosen;
    for (const ConflictReport::Candidate& candidate : report_.candidates) chosen.push_back(&candidate);
    std::stable_sort(chosen.begin(), chosen.end(), [&](auto* a, auto* b) { return rank(a) < rank(b); });
    chosen.resize(std::min(chosen.size(), most_candidates));
    std::stable_sort(chosen.begin(), chosen.end(),
                     [&](auto* a, auto* b) { return latest_decision(a) < latest_decision(b); });
    return chosen;
  }

  void choose_nodes(const Candidates& candidates) {
    if (positions_.size() <= max_nodes_) {
      for (const auto& assigned : report_.trail) keep(assigned.literal);
      return;
    }
    for (const auto& clause : report_.learned) {
      if (!clause.empty()) keep(clause.front());
    }
    keep_decisions(report_.undone_chunks);
    keep_decisions(report_.analysed);
    for (const auto& clause : report_.conflicts) {
      for (const Lit literal : clause) keep(literal);
    }
    for (const ConflictReport::Candidate* candidate : candidates) keep_decisions(candidate->chunks);
    for (std::size_t next = 0; next < kept_.size(); ++next) {  // NOLINT(modernize-loop-convert): `keep` appends.
      for (const Lit premise : report_.trail[kept_[next]].premises) keep(premise);
    }
  }

  void keep(Lit literal) {
    const auto found = positions_.find(literal.var());
    if (found == positions_.end() || kept_.size() == max_nodes_) return;
    if (nodes_.emplace(found->second, 0).second) kept_.push_back(found->second);
  }

  void keep_decisions(const ChunkSet& chunks) {
    for (const Chunk chunk : chunks) {
      if (decisions_.contains(chunk)) keep(decisions_.at(chunk));
    }
  }

  [[nodiscard]] std::optional<std::size_t> node_of(Lit literal) const {
    const auto position = positions_.find(literal.var());
    const auto node = position == positions_.end() ? nodes_.end() : nodes_.find(position->second);
    return node == nodes_.end() ? std::nullopt : std::optional(node->second);
  }

  void connect(ConflictGraph& graph, std::size_t node) const {
    const ConflictReport::Assigned& assigned = *graph.nodes[node].assigned;
    ChunkSet explained;
    for (const Lit premise : assigned.premises) {
      if (const auto from = node_of(premise)) {
        graph.edges.push_back({*from, node, true});
        explained |= graph.nodes[*from].assigned->chunks;
      }
    }
    // The colours already tell all chunks. A line for each would bury the graph, so only the undone get one.
    for (const Chunk chunk : report_.undone_chunks) {
      if (assigned.decision || !assigned.chunks.contains(chunk) || explained.contains(chunk)) continue;
      const auto from = decisions_.contains(chunk) ? node_of(decisions_.at(chunk)) : std::nullopt;
      if (from) graph.edges.push_back({*from, node, false});
    }
  }

  const ConflictReport& report_;
  std::size_t max_nodes_;
  std::unordered_map<Var, std::size_t> positions_;  // Of the literals that are not fixed.
  std::map<Chunk, Lit> decisions_;
  std::vector<std::size_t> kept_;             // In the order of their choice.
  std::map<std::size_t, std::size_t> nodes_;  // By position.
};

/// Decisions stand in the first column, and the other literals of a level follow in the order of the trail.
void place_on_grid(ConflictGraph& graph) {
  std::set<std::size_t> levels;
  for (const ConflictGraph::Node& node : graph.nodes) levels.insert(node.assigned->level);
  graph.levels.assign(levels.begin(), levels.end());
  std::vector<std::size_t> last_columns(levels.size(), 0);
  for (ConflictGraph::Node& node : graph.nodes) {
    const auto level = std::lower_bound(graph.levels.begin(), graph.levels.end(), node.assigned->level);
    node.row = static_cast<std::size_t>(level - graph.levels.begin());
    node.column = node.assigned->decision ? 0 : ++last_columns[node.row];
    graph.columns = std::max(graph.columns, node.column + 1);
  }
}

}  // namespace

ConflictGraph cut_conflict_graph(const ConflictReport& report, std::size_t max_nodes) {
  ConflictGraph graph = GraphCutter(report, max_nodes).cut();
  place_on_grid(graph);
  return graph;
}

}  // namespace graft::picture
