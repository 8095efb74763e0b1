#pragma once

#include <algorithm>
#include <graft/euf.hpp>
#include <memory>
#include <numeric>
#include <random>
#include <vector>

namespace graft::test {

/// Random terms and atoms, given to the theory and kept for a naive closure.
class Instance {
 public:
  using Term = Euf::Term;

  Instance(std::shared_ptr<Euf> theory, std::uint64_t seed) : theory_(std::move(theory)), random_(seed) {
    for (std::size_t i = 0; i < 4; ++i) {
      const bool is_value = i < seed % 4;
      nodes_.push_back({is_value ? theory_->new_value() : theory_->new_constant(), is_value});
    }
  }

  /// Adds an atom, and perhaps terms for it.
  void grow() {
    if (pick(3) != 0) application(pick(2));
    if (pick(5) == 0) {
      const std::size_t node = application(predicate_function);
      atoms_.push_back({node, 0, true});
      literals.push_back(theory_->predicate(nodes_[node].term));
    } else if (pick(8) == 0 && !literals.empty()) {
      literals.push_back(~literals[pick(literals.size())]);
      nodes_.push_back({theory_->boolean(literals.back())});
      atoms_.push_back({nodes_.size() - 1, 0, true});
    } else {
      atoms_.push_back({any_node(), any_node(), false});
      literals.push_back(theory_->equality(nodes_[atoms_.back().left].term, nodes_[atoms_.back().right].term));
    }
  }

  [[nodiscard]] bool holds(const std::vector<bool>& values) const {
    const std::vector<std::size_t> classes = closure(values);
    for (std::size_t i = 0; i < atoms_.size(); ++i) {
      if (!values[i] && classes[atoms_[i].left] == classes[atoms_[i].right]) return false;
    }
    return !any_pair([&](std::size_t a, std::size_t b) {
      return nodes_[a].is_value && nodes_[b].is_value && classes[a] == classes[b];
    });
  }

  /// Whether the theory's classes are exactly those of the closure.
  [[nodiscard]] bool has_classes_of(const std::vector<bool>& values) const {
    const std::vector<std::size_t> classes = closure(values);
    return !any_pair([&](std::size_t a, std::size_t b) {
      return (classes[a] == classes[b]) !=
             (theory_->representative(nodes_[a].term) == theory_->representative(nodes_[b].term));
    });
  }

  /// Whether `premises` alone make the terms at two positions equal, or else distinct.
  [[nodiscard]] bool entails(LitSpan premises, std::size_t a, std::size_t b, bool equal) const {
    std::vector<Value> values;
    for (const Lit lit : literals) {
      const auto has = [&](Lit wanted) { return std::count(premises.begin(), premises.end(), wanted) > 0; };
      values.push_back(has(lit) ? Value::is_true : has(~lit) ? Value::is_false : Value::unassigned);
    }
    const std::vector<std::size_t> classes = closure(values);
    if (equal || classes[a] == classes[b]) return equal && classes[a] == classes[b];
    const auto spans = [&](std::size_t x, std::size_t y) {
      return std::minmax(classes[x], classes[y]) == std::minmax(classes[a], classes[b]);
    };
    for (std::size_t i = 0; i < atoms_.size(); ++i) {
      if (values[i] == Value::is_false && spans(atoms_[i].left, atoms_[i].right)) return true;
    }
    return any_pair(
        [&](std::size_t x, std::size_t y) { return nodes_[x].is_value && nodes_[y].is_value && spans(x, y); });
  }

  [[nodiscard]] std::size_t num_terms() const { return nodes_.size(); }
  [[nodiscard]] Term term(std::size_t position) const { return nodes_[position].term; }
  std::size_t pick(std::size_t count) { return random_() % count; }

  std::vector<Lit> literals;

 private:
  static constexpr std::size_t predicate_function = 2;

  struct Node {
    Term term;
    bool is_value = false;
    std::size_t function = 0;
    std::vector<std::size_t> arguments{};
  };
  struct Atom {
    std::size_t left;
    std::size_t right;
    bool is_predicate;
  };

  std::size_t any_node() { return 2 + pick(nodes_.size() - 2); }

  std::size_t application(std::size_t function) {
    Node node{.term = {}, .function = function};
    std::vector<Term> terms;
    for (std::size_t i = 0; i <= function % 2; ++i) {
      node.arguments.push_back(any_node());
      terms.push_back(nodes_[node.arguments.back()].term);
    }
    node.term = theory_->apply(functions_[function], terms);
    nodes_.push_back(node);
    return nodes_.size() - 1;
  }

  template <class Test>
  [[nodiscard]] bool any_pair(Test test) const {
    for (std::size_t a = 0; a < nodes_.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        if (test(a, b)) return true;
      }
    }
    return false;
  }

  [[nodiscard]] std::vector<std::size_t> closure(const std::vector<bool>& values) const {
    std::vector<Value> total;
    total.reserve(values.size());
    for (const bool value : values) total.push_back(value ? Value::is_true : Value::is_false);
    return closure(total);
  }

  [[nodiscard]] std::vector<std::size_t> closure(const std::vector<Value>& values) const {
    std::vector<std::size_t> classes(nodes_.size());
    std::iota(classes.begin(), classes.end(), 0);
    const auto unite = [&](std::size_t a, std::size_t b) {
      std::replace(classes.begin(), classes.end(), std::size_t{classes[a]}, std::size_t{classes[b]});
      return true;
    };
    for (std::size_t i = 0; i < atoms_.size(); ++i) {
      if (values[i] == Value::is_true) unite(atoms_[i].left, atoms_[i].right);
      if (values[i] == Value::is_false && atoms_[i].is_predicate) unite(atoms_[i].left, 1);
    }
    const auto merge_if_congruent = [&](std::size_t a, std::size_t b) {
      const Node& left = nodes_[a];
      const Node& right = nodes_[b];
      if (classes[a] == classes[b]) return false;
      const bool congruent =
          !left.arguments.empty() && left.function == right.function &&
          std::equal(left.arguments.begin(), left.arguments.end(), right.arguments.begin(), right.arguments.end(),
                     [&](auto x, auto y) { return classes[x] == classes[y]; });
      return (congruent || left.term == right.term) && unite(a, b);
    };
    while (any_pair(merge_if_congruent)) continue;
    return classes;
  }

  std::shared_ptr<Euf> theory_;
  std::mt19937_64 random_;
  std::vector<Euf::Function> functions_{theory_->new_function(), theory_->new_function(), theory_->new_function()};
  std::vector<Node> nodes_{{Euf::true_term, true}, {Euf::false_term, true}};
  std::vector<Atom> atoms_;
};

}  // namespace graft::test
