#pragma once

#include <graft/smt.hpp>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace tutorial {

using graft::smt::Term;

/// Edges between terms, each with the formula that it rests on.
class Graph {
 public:
  /// The nodes that a search has reached, each with the reasons along its path.
  using Paths = std::map<Term, std::vector<Term>>;

  void add(const Term& from, const Term& to, const Term& reason) { edges_[from].emplace(reason, to); }
  void remove(const Term& from, const Term& reason) { edges_[from].erase(reason); }

  Paths paths_from(const Term& start) {
    Paths paths{{start, {}}};
    for (std::vector<Term> open{start}; !open.empty();) {
      const Term node = open.back();
      open.pop_back();
      for (const auto& [reason, next] : edges_[node]) {
        if (!paths.emplace(next, paths[node]).second) continue;
        paths[next].push_back(reason);
        open.push_back(next);
      }
    }
    return paths;
  }

 private:
  std::map<Term, std::map<Term, Term>> edges_;
};

/// Makes a binary predicate reflexive, antisymmetric and transitive.
class PartialOrder : public graft::smt::Theory {
 public:
  PartialOrder(graft::smt::Context& context, const graft::smt::Function& below)
      : Theory("order"), context_(context) {
    interpret(below);
  }

  void created(const Term& atom) override {
    for (const Term& term : {atom, atom[0], atom[1]}) watch(term);
    atoms_from_[atom[0]].push_back(atom);
    touched_.insert(atom[0]);
  }

  // A true atom is an edge, and an equality is one each way. They go in any order, so there is no stack.
  void assigned(const Term& atom, bool value) override {
    if (value) connect(atom[0], atom[1], atom);
    touched_.insert(atom[0]);
  }
  void unassigned(const Term& atom, bool value) override {
    if (value) disconnect(atom[0], atom[1], atom);
  }
  void merged(const Term& a, const Term& b) override {
    connect(a, b, a == b);
    connect(b, a, a == b);
  }
  void split(const Term& a, const Term& b) override {
    disconnect(a, b, a == b);
    disconnect(b, a, a == b);
    touched_.insert(a);  // A cycle that made no difference so far may now be all that joins them.
  }

  // Only paths through a touched term can say anything new.
  void propagate(graft::smt::TheoryContext& search) override {
    for (const Term& middle : std::exchange(touched_, {})) {
      const Graph::Paths above = up_.paths_from(middle);
      for (const auto& [low, lower_half] : down_.paths_from(middle)) {
        const auto imply_if_above = [&, premises = lower_half](const Term& high, const Term& formula) {
          if (!above.contains(high)) return;
          std::vector<Term> path = above.at(high);
          path.insert(path.end(), premises.begin(), premises.end());
          search.imply(formula, path);
        };
        for (const Term& atom : atoms_from_[low]) imply_if_above(atom[1], atom);
        imply_if_above(low, low == middle);
      }
    }
  }

  // The order of the model is what the true atoms give, also for pairs that no atom mentions.
  void build_model(graft::smt::ModelBuilder& builder) override {
    model_ = {};
    for (const auto& [low, atoms] : atoms_from_) {
      for (const Term& atom : atoms) {
        if (builder.value(atom).is_true()) model_.add(builder.value(low), builder.value(atom[1]), atom);
      }
    }
  }
  std::optional<Term> evaluate(const graft::smt::Function& /*below*/, graft::smt::TermSpan values) override {
    return context_.truth(model_.paths_from(values[0]).contains(values[1]));
  }

 private:
  void connect(const Term& low, const Term& high, const Term& reason) {
    up_.add(low, high, reason);
    down_.add(high, low, reason);
    touched_.insert(low);
  }
  void disconnect(const Term& low, const Term& high, const Term& reason) {
    up_.remove(low, reason);
    down_.remove(high, reason);
  }

  graft::smt::Context& context_;
  std::map<Term, std::vector<Term>> atoms_from_;
  std::set<Term> touched_;
  Graph up_;
  Graph down_;
  Graph model_;
};

}  // namespace tutorial
