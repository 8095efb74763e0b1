// Reachability in a directed graph whose edges the solver switches on and off.
#pragma once

#include <cstdint>
#include <graft/agenda.hpp>
#include <graft/facts.hpp>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

/// The variable of each node is true exactly if a path of true edges leads to it from node 0.
class Reachability : public graft::StatefulPropagator {
 public:
  using Node = std::uint32_t;

  explicit Reachability(std::vector<graft::Var> nodes)
      : variables_(std::move(nodes)), incoming_(variables_.size()), outgoing_(variables_.size()) {
    for (const graft::Var variable : variables_) observe(variable);
    // A node that has lost its path may have another.
    reached_.on_loss([this](Node node) { agenda_.push(node); });
    agenda_.push(0);
  }
  void add_edge(Node from, Node to, graft::Lit present) {
    incoming_[to].push_back({from, present});
    outgoing_[from].push_back({to, present});
    heads_[present].push_back(to);
    observe(present.var());
    agenda_.push(to);
  }

  void on_assignment(graft::Lit literal) override {
    for (const Node node : heads_[literal]) agenda_.push(node);
  }
  void on_propagate(graft::PropagationContext& context) override {
    for (; !agenda_.empty(); agenda_.pop()) {
      const Node node = agenda_.front();
      if (reached_.contains(node) || !find_path(node)) continue;
      context.imply(variables_[node], reached_.premises(node));
      for (const Edge& edge : outgoing_[node]) {
        if (context.is_true(edge.present)) agenda_.push(edge.other);
      }
    }
  }
  /// A node without a path is cut off by the false edges that enter the part of the graph from which it is reached.
  bool check_model(graft::LemmaContext& context) override {
    for (Node node = 0; node < variables_.size(); ++node) {
      if (reached_.contains(node) || !context.is_true(variables_[node])) continue;
      context.imply(~variables_[node], cut(node));
      return false;
    }
    return true;
  }

 private:
  struct Edge {
    Node other;
    graft::Lit present;
  };

  bool find_path(Node node) {
    if (node == 0) return reached_.insert(node, {});
    for (const auto& [from, present] : incoming_[node]) {
      // The fact rests on one edge and one other fact, however long the path is.
      if (view().is_true(present) && reached_.contains(from))
        return reached_.insert(node, {present}, {reached_.id(from)});
    }
    return false;
  }
  [[nodiscard]] std::vector<graft::Lit> cut(Node node) const {
    std::vector<Node> part{node};
    std::unordered_set<Node> seen{node};
    for (std::size_t i = 0; i < part.size(); ++i) {
      for (const auto& [from, present] : incoming_[part[i]]) {
        if (view().is_true(present) && seen.insert(from).second) part.push_back(from);
      }
    }
    std::vector<graft::Lit> absent;
    for (const Node member : part) {
      for (const auto& [from, present] : incoming_[member]) {
        if (!seen.contains(from)) absent.push_back(~present);
      }
    }
    return absent;
  }

  std::vector<graft::Var> variables_;
  std::vector<std::vector<Edge>> incoming_, outgoing_;
  std::unordered_map<graft::Lit, std::vector<Node>> heads_;
  graft::Agenda agenda_;  // The nodes that may have a new path.
  graft::FactSet<Node> reached_{*this};
};
