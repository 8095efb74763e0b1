#include <graft/acyclicity.hpp>
#include <graft/agenda.hpp>
#include <graft/detail/invariant.hpp>
#include <string>

#include "ordered_graph.hpp"

namespace graft {

class Acyclicity::Impl {
 public:
  using EdgeId = acyclicity::EdgeId;
  using NodeId = acyclicity::NodeId;

  /// The edges of one literal.
  struct Switch {
    std::vector<EdgeId> edges;
    bool is_on = false;
  };

  NodeId add_node() {
    leaving_.emplace_back();
    return graph.add_node();
  }

  void add_edge(NodeId from, NodeId to, Lit literal) {
    const EdgeId edge = graph.declare_edge(from, to);
    literals_.push_back(literal);
    leaving_[from].push_back(edge);
    at(literal).edges.push_back(edge);
    if (at(literal).is_on) waiting_.push(edge);
  }

  Switch& at(Lit literal) {
    if (literal.index() >= switches_.size()) switches_.resize(literal.index() + 1);
    return switches_[literal.index()];
  }

  void switch_on(Lit literal) {
    GRAFT_ASSERT(!at(literal).is_on);
    at(literal).is_on = true;
    for (const EdgeId edge : at(literal).edges) waiting_.push(edge);
  }

  void switch_off(Lit literal) {
    GRAFT_ASSERT(at(literal).is_on);
    at(literal).is_on = false;
    for (const EdgeId edge : at(literal).edges) {
      if (waiting_.erase(edge)) continue;
      graph.remove(edge);
      ++statistics.retractions;
    }
  }

  void propagate(PropagationContext& context) {
    if (insert_waiting(context)) {
      for (const EdgeId edge : inserted_) forbid_cycles_through(edge, context);
    }
    statistics.edge_visits = graph.edge_visits();
  }

  acyclicity::OrderedGraph graph;
  Statistics statistics;

 private:
  // Implications are looked for among this many nodes on each side of a new edge, and this many of their edges, so
  // that their cost does not grow with the graph. Conflicts are always found.
  static constexpr std::size_t reach = 32;
  static constexpr std::size_t most_closing_edges = 4096;

  // Each edge whose literal is true is either in the graph or waiting. One that closes a cycle goes on waiting,
  // since the repair may undo another edge of the cycle, and this one would not be announced again.
  bool insert_waiting(PropagationContext& context) {
    inserted_.clear();
    for (; !waiting_.empty(); waiting_.pop()) {
      const EdgeId edge = waiting_.front();
      if (!graph.insert(edge)) {
        path_.assign(1, edge);
        graph.path(acyclicity::forward, graph.from(edge), path_);
        context.conflict(path_literals());
        ++statistics.conflicts;
        return false;
      }
      GRAFT_ASSERT(graph.rank(graph.from(edge)) < graph.rank(graph.to(edge)));
      inserted_.push_back(edge);
      ++statistics.assertions;
    }
    return true;
  }

  // An edge from a descendant of `edge` to an ancestor of it would close a cycle.
  void forbid_cycles_through(EdgeId edge, PropagationContext& context) {
    std::size_t looked_at = 0;
    graph.explore(acyclicity::backward, graph.from(edge), reach);
    for (const NodeId last : graph.explore(acyclicity::forward, graph.to(edge), reach)) {
      for (const EdgeId closing : leaving_[last]) {
        if (++looked_at > most_closing_edges) return;
        if (!graph.reached(acyclicity::backward, graph.to(closing))) continue;
        if (context.is_assigned(literals_[closing])) continue;
        path_.assign(1, edge);
        graph.path(acyclicity::forward, last, path_);
        graph.path(acyclicity::backward, graph.to(closing), path_);
        context.imply(~literals_[closing], path_literals());
        ++statistics.implications;
      }
    }
  }

  LitSpan path_literals() {
    premises_.clear();
    for (const EdgeId edge : path_) premises_.push_back(literals_[edge]);
    return premises_;
  }

  std::vector<Lit> literals_;                 // By edge.
  std::vector<Switch> switches_;              // By literal.
  std::vector<std::vector<EdgeId>> leaving_;  // By node, absent edges included.
  Agenda waiting_;
  std::vector<EdgeId> inserted_;
  std::vector<EdgeId> path_;
  std::vector<Lit> premises_;
};

Acyclicity::Acyclicity() : Propagator("acyclicity", Notifications::net), impl_(std::make_unique<Impl>()) {
  allow_one_attachment_only();
  promise({.implies_again = true, .keeps_batch = true});
}

Acyclicity::~Acyclicity() = default;

Acyclicity::Node Acyclicity::new_node() { return Node{impl_->add_node()}; }

void Acyclicity::add_edge(Node from, Node to, Lit literal) {
  const auto known = [&](Node node) {
    const auto id = static_cast<Impl::NodeId>(node);
    if (id >= impl_->graph.num_nodes()) throw UsageError("node " + std::to_string(id) + " is not in this graph");
    return id;
  };
  const Impl::NodeId tail = known(from);
  const Impl::NodeId head = known(to);
  if (literal.var() == Var()) throw UsageError("an edge has a placeholder literal");
  observe(literal.var());
  impl_->add_edge(tail, head, literal);
  weight_changed(literal);
  if (impl_->at(literal).is_on) request_propagation();
}

std::vector<Acyclicity::Node> Acyclicity::order() const {
  require_model("Acyclicity::order");
  require_up_to_date("Acyclicity::order");
  std::vector<Node> nodes;
  nodes.reserve(impl_->graph.num_nodes());
  for (const Impl::NodeId node : impl_->graph.order().nodes()) nodes.push_back(Node{node});
  return nodes;
}

const Acyclicity::Statistics& Acyclicity::statistics() const { return impl_->statistics; }

void Acyclicity::notify_assignment(LitSpan literals) {
  for (const Lit literal : literals) impl_->switch_on(literal);
}

void Acyclicity::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  for (const Lit literal : literals) impl_->switch_off(literal);
}

void Acyclicity::propagate(PropagationContext& context) { impl_->propagate(context); }

double Acyclicity::weight(Lit literal) { return 1 + static_cast<double>(impl_->at(literal).edges.size()); }

}  // namespace graft
