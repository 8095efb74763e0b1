#pragma once

#include <graft/euf.hpp>
#include <optional>
#include <unordered_map>
#include <vector>

#include "solving/engine.hpp"

namespace graft::smt {

/// Gives applications and equations to congruence closure.
class EufBinding {
 public:
  explicit EufBinding(Engine& engine);

  /// The literal of an equation or a predicate, or of its negation.
  Lit atom(TermId atom);
  /// Makes the theory know a term of any sort.
  Euf::Term node(TermId term);
  [[nodiscard]] std::optional<Euf::Term> known_node(TermId term) const;
  /// A term that has this node.
  [[nodiscard]] TermId source(Euf::Term node) const { return sources_[static_cast<std::size_t>(node)]; }
  /// All terms that have a node, arguments first.
  [[nodiscard]] IdSpan sources() const { return sources_; }

  [[nodiscard]] Euf& theory() const { return *theory_; }

 private:
  struct Entry {
    bool translated = false;
    Euf::Term node{};  // unless the term is Boolean
    Lit lit;           // if it is
  };

  [[nodiscard]] bool is_own(TermId term) const;
  void translate_all(TermId root);
  void translate(TermId term);
  Euf::Term make_node(TermId term);
  Euf::Term boolean_node(TermId formula);
  Euf::Term apply(TermId term);
  Euf::Term noted(Euf::Term node, TermId source);

  const TermStore& terms_;
  Encoder& encoder_;
  std::unique_ptr<Euf> theory_;
  TermTable<Entry> entries_;
  std::unordered_map<TermId, Euf::Term> boolean_nodes_{{true_term, Euf::true_term}, {false_term, Euf::false_term}};
  std::vector<TermId> sources_{true_term, false_term};  // by node
  std::unordered_map<std::uint32_t, Euf::Function> functions_;
};

}  // namespace graft::smt
