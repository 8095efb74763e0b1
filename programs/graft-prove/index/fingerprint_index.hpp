#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "index/trie.hpp"
#include "logic/term.hpp"

namespace graft::prover {

/// What a term has at a few fixed positions: a symbol, or one of the three values below.
struct Fingerprint {
  static constexpr std::uint32_t variable = 0;
  static constexpr std::uint32_t below_variable = 1;
  static constexpr std::uint32_t absent = 2;
  static constexpr std::uint32_t first_symbol = 3;

  explicit Fingerprint(const Term* term)
      : samples{sample(term, {}),     sample(term, {0}),    sample(term, {1}),    sample(term, {2}),
                sample(term, {0, 0}), sample(term, {0, 1}), sample(term, {1, 0}), sample(term, {1, 1})} {}

  std::array<std::uint32_t, 8> samples;

 private:
  static std::uint32_t sample(const Term* term, std::initializer_list<std::uint32_t> position) {
    for (const std::uint32_t step : position) {
      if (term->is_variable()) return below_variable;
      if (step >= term->arity) return absent;
      term = term->arg(step);
    }
    return term->is_variable() ? variable : first_symbol + term->head;
  }
};

/// What a query looks for.
enum class Relation : std::uint8_t { unifiable, instance };

/// Finds a superset of the stored terms that unify with a query, or are instances of it. Each term has one leaf,
/// so it is tested once however many clauses have it. An entry has its `term`.
template <class Entry>
class FingerprintIndex {
 public:
  explicit FingerprintIndex(Budget& budget) : budget_(budget) {}

  void insert(const Entry& entry) {
    budget_.tick(16);
    Node* node = &trie_.root();
    for (const std::uint32_t sample : Fingerprint(entry.term).samples) node = &trie_.child(*node, sample);
    trie_.child(*node, entry.term->id).add(entry);
  }

  /// Calls `visit` with the current entries of each candidate term that passes `test`. Neither may use this index.
  template <class Test, class Visit>
  void find(const Term* query, Relation relation, const Test& test, const Visit& visit) {
    const auto visit_leaf = [&](Node& leaf) {
      // The test is the cheaper one, but leaves that always fail it must get swept too.
      if (!test(leaf.entries.front().term)) {
        if (++rejections_ % 31 == 0) leaf.sweep();
        return;
      }
      budget_.tick(leaf.entries.size());
      leaf.sweep();
      if (!leaf.entries.empty()) visit(std::span<const Entry>(leaf.entries));
    };
    descend(trie_.root(), Fingerprint(query).samples, relation, visit_leaf);
  }

 private:
  using Node = typename Trie<Entry>::Node;

  static bool compatible(std::uint32_t query, std::uint32_t stored, Relation relation) {
    if (query == stored || query == Fingerprint::below_variable) return true;
    if (stored == Fingerprint::below_variable) return relation == Relation::unifiable;
    if (query == Fingerprint::absent || stored == Fingerprint::absent) return false;
    return query == Fingerprint::variable || (stored == Fingerprint::variable && relation == Relation::unifiable);
  }

  template <class VisitLeaf>
  void descend(Node& node, std::span<const std::uint32_t> samples, Relation relation, const VisitLeaf& visit_leaf) {
    for (std::size_t at = 0; at < node.edges.size();) {
      budget_.tick();
      const auto [key, child] = node.edges[at];
      if (samples.empty()) {
        visit_leaf(*child);
      } else if (compatible(samples[0], key, relation)) {
        descend(*child, samples.subspan(1), relation, visit_leaf);
      } else {
        // Of the symbols, only the query's own can still fit.
        if (key > samples[0] && key >= Fingerprint::first_symbol) return;
        at = key < Fingerprint::first_symbol ? at + 1 : node.lower_bound(samples[0]);
        continue;
      }
      at = trie_.prune(node, at);
    }
  }

  Budget& budget_;
  Trie<Entry> trie_;
  std::uint64_t rejections_ = 0;
};

}  // namespace graft::prover
