#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "index/trie.hpp"
#include "logic/term.hpp"

namespace graft::prover {

/// A perfect discrimination tree: finds exactly the stored terms that generalise a query. A term's path is its
/// symbols in prefix order, with the variables numbered by first occurrence.
template <class Entry>
class DiscriminationTree {
 public:
  explicit DiscriminationTree(Budget& budget) : budget_(budget) {}

  void insert(const Term* term, const Entry& entry) {
    Node* node = &trie_.root();
    bindings_.clear();
    for (pending_.assign(1, term); !pending_.empty();) {
      budget_.tick(4);
      const Term* next = pending_.back();
      pending_.pop_back();
      pending_.insert(pending_.end(), next->args().rbegin(), next->args().rend());
      node = &trie_.child(*node, next->is_variable() ? variable_key(next) : symbol_key(next));
    }
    node->add(entry);
    if (bindings_.size() > most_variables_) most_variables_ = bindings_.size();
  }

  /// Offers the entries of the generalisations to `accept`, until it returns true. It must not use this tree. An
  /// entry may be stale: `accept` checks that, after any cheaper tests.
  template <class Accept>
  bool find(const Term* query, const Accept& accept) {
    if (pending_.size() < query->size) pending_.resize(query->size);
    bindings_.resize(most_variables_);
    pending_[0] = query;
    return descend(trie_.root(), 1, 0, accept);
  }

 private:
  using Node = typename Trie<Entry>::Node;

  /// Variables sort before symbols.
  static std::uint32_t symbol_key(const Term* term) { return term->head | Term::variable_bit; }
  std::uint32_t variable_key(const Term* variable) {
    if (variable->variable() >= numbers_.size()) numbers_.resize(variable->variable() + 1);
    // An entry of `numbers_` counts only if `bindings_` confirms it, so it never has to be cleared.
    std::uint32_t& number = numbers_[variable->variable()];
    if (number >= bindings_.size() || bindings_[number] != variable) {
      number = static_cast<std::uint32_t>(bindings_.size());
      bindings_.push_back(variable);
    }
    return number;
  }

  template <class Accept>
  bool visit_leaf(Node& leaf, const Accept& accept) {
    budget_.tick(leaf.entries.size() / 2);
    // Looking at the clause of every entry would cost more than the whole query, so only some visits sweep.
    if (++leaf_visits_ % 31 == 0) leaf.sweep();
    return std::any_of(leaf.entries.begin(), leaf.entries.end(), accept);
  }

  /// The first `depth` terms of `pending_` are still to be matched, the last one first. They are left as they were.
  template <class Accept>
  bool descend(Node& node, std::size_t depth, std::uint32_t bound, const Accept& accept) {
    budget_.tick();
    if (depth == 0) return visit_leaf(node, accept);
    const Term* term = pending_[depth - 1];
    if (!term->is_variable()) {
      const std::size_t at = node.lower_bound(symbol_key(term));
      if (at < node.edges.size() && node.edges[at].key == symbol_key(term)) {
        std::size_t top = depth - 1;
        for (std::uint32_t position = term->arity; position > 0;) pending_[top++] = term->arg(--position);
        if (descend(*node.edges[at].child, top, bound, accept)) return true;
        pending_[depth - 1] = term;
        trie_.prune(node, at);
      }
    }
    for (std::size_t at = 0; at < node.edges.size() && node.edges[at].key <= bound;) {
      const std::uint32_t variable = node.edges[at].key;
      if (variable == bound) bindings_[variable] = term;
      if (bindings_[variable] != term) {
        ++at;
        continue;
      }
      if (descend(*node.edges[at].child, depth - 1, std::max(bound, variable + 1), accept)) return true;
      pending_[depth - 1] = term;
      at = trie_.prune(node, at);
    }
    return false;
  }

  Budget& budget_;
  Trie<Entry> trie_;
  std::vector<const Term*> pending_;
  std::vector<const Term*> bindings_;
  std::vector<std::uint32_t> numbers_;  // By variable: its position in `bindings_`, during an insertion.
  std::size_t most_variables_ = 0;
  std::uint64_t leaf_visits_ = 0;
};

}  // namespace graft::prover
