#pragma once

#include <algorithm>
#include <graft/solver.hpp>
#include <set>
#include <vector>

using Clause = std::vector<graft::Lit>;

/// Constraints on the true variables that the solver does not have.
class Constraints {
 public:
  Constraints() = default;
  virtual ~Constraints() = default;
  Constraints(const Constraints&) = delete;
  Constraints& operator=(const Constraints&) = delete;

  virtual void enter(graft::Lit lit) = 0;
  virtual void leave(graft::Lit lit) = 0;
  /// Adds the lemmas that this true literal helps to falsify. Returns other literals that need no look any more.
  virtual graft::LitSpan violations(graft::Lit lit, std::set<Clause>& lemmas) = 0;
  /// Implies what it helps to rule out. Returns the same.
  virtual graft::LitSpan exclude(graft::Lit lit, graft::PropagationContext& context) = 0;
};

/// The sizes of the true variables of each limit add up to its capacity at most.
class Limits final : public Constraints {
 public:
  using Sizes = std::vector<std::pair<graft::Lit, int>>;

  explicit Limits(std::size_t variables) : uses_(variables) {}
  void add(int capacity, Sizes sizes) {
    for (const auto& [lit, size] : sizes) uses_[lit.var().index()].emplace_back(limits_.size(), size);
    limits_.push_back({capacity, std::move(sizes)});
  }

  void enter(graft::Lit lit) override {
    for (const auto& [limit, size] : uses_[lit.var().index()]) limits_[limit].chosen.emplace_back(lit, size);
  }
  void leave(graft::Lit lit) override {
    for (const auto& [limit, size] : uses_[lit.var().index()])
      std::erase(limits_[limit].chosen, std::pair(lit, size));
  }
  graft::LitSpan violations(graft::Lit lit, std::set<Clause>& lemmas) override {
    for (auto [limit, load] : uses_[lit.var().index()]) {
      literals_ = {~lit};
      for (const auto& [other, size] : limits_[limit].chosen) {
        if (other == lit || load > limits_[limit].capacity) break;
        literals_.push_back(~other);
        load += size;
      }
      if (load > limits_[limit].capacity) lemmas.insert(literals_);
    }
    return {};
  }
  graft::LitSpan exclude(graft::Lit lit, graft::PropagationContext& context) override {
    for (const auto& use : uses_[lit.var().index()]) {
      const Limit& limit = limits_[use.first];
      int room = limit.capacity;
      literals_.clear();
      for (const auto& [other, size] : limit.chosen) {
        literals_.push_back(other);
        room -= size;
      }
      for (const auto& [other, size] : limit.sizes) {
        if (room >= 0 && size > room && !context.is_true(other)) context.imply(~other, literals_);
      }
    }
    return {};
  }

 private:
  struct Limit {
    int capacity;
    Sizes sizes;
    Sizes chosen{};
  };

  std::vector<Limit> limits_;
  std::vector<std::vector<std::pair<std::size_t, int>>> uses_;
  Clause literals_;
};

/// The true arcs form a single tour. Clauses see to it that each node has one arc in and one out.
class Tour final : public Constraints {
 public:
  explicit Tour(std::size_t variables) : arcs_(variables) {}
  void add(graft::Lit arc, std::size_t source, std::size_t target) {
    arcs_[arc.var().index()] = {source, target};
    nodes_.resize(std::max({nodes_.size(), source + 1, target + 1}));
    nodes_[source].leaving.push_back(arc);
  }

  void enter(graft::Lit lit) override { nodes_[source(lit)].out = nodes_[target(lit)].in = lit; }
  void leave(graft::Lit lit) override { nodes_[source(lit)].out = nodes_[target(lit)].in = std::nullopt; }
  graft::LitSpan violations(graft::Lit lit, std::set<Clause>& lemmas) override {
    follow(lit);
    if (target(path_.back()) != source(lit) || path_.size() == nodes_.size()) return path_;
    std::set<std::size_t> inside;
    for (const graft::Lit arc : path_) inside.insert(source(arc));
    Clause lemma;
    for (const std::size_t node : inside)
      std::ranges::copy_if(nodes_[node].leaving, std::back_inserter(lemma),
                           [&](graft::Lit arc) { return !inside.contains(target(arc)); });
    lemmas.insert(lemma);
    return path_;
  }
  graft::LitSpan exclude(graft::Lit lit, graft::PropagationContext& context) override {
    graft::Lit first = lit;
    while (nodes_[source(first)].in.value_or(lit) != lit) first = *nodes_[source(first)].in;
    follow(first);
    for (const graft::Lit arc : nodes_[target(path_.back())].leaving) {
      if (path_.size() + 1 < nodes_.size() && target(arc) == source(first)) context.imply(~arc, path_);
    }
    return path_;
  }

 private:
  struct Node {
    std::vector<graft::Lit> leaving;
    std::optional<graft::Lit> in;
    std::optional<graft::Lit> out;
  };

  [[nodiscard]] std::size_t source(graft::Lit arc) const { return arcs_[arc.var().index()].first; }
  [[nodiscard]] std::size_t target(graft::Lit arc) const { return arcs_[arc.var().index()].second; }
  /// The true arcs from this one on, until they end or come round.
  void follow(graft::Lit arc) {
    for (path_ = {arc}; nodes_[target(path_.back())].out.value_or(arc) != arc;)
      path_.push_back(*nodes_[target(path_.back())].out);
  }

  std::vector<std::pair<std::size_t, std::size_t>> arcs_;
  std::vector<Node> nodes_;
  Clause path_;
};
