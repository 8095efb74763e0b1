#pragma once

#include <functional>
#include <optional>
#include <unordered_set>
#include <vector>

#include "terms/term_store.hpp"

namespace graft::smt {

class Engine;

/// Constants that unconditional assertions let us replace by other terms. No definition leads back to its constant.
class Definitions {
 public:
  /// Tells whether a term is already in use, so that the constants in it must stay.
  using InUse = std::function<bool(TermId)>;

  Definitions(Engine& engine, InUse in_use);

  /// Takes what it can from these facts. They must still be asserted, with the replacements made.
  void learn(IdSpan facts);
  /// The replacement for a positive term, if it is a defined constant.
  [[nodiscard]] std::optional<TermId> of(TermId term) const { return definitions_.get(term); }
  /// Whether constants of the sort that all differ have become its elements.
  [[nodiscard]] bool has_chosen_elements(SortId sort) const { return sorts_with_elements_.contains(sort); }

 private:
  [[nodiscard]] bool may_choose(SortId sort) const;
  [[nodiscard]] bool is_free(TermId term) const;
  bool define(TermId constant, TermId definition);
  void choose_elements(IdSpan facts);
  void use_equations(IdSpan facts);
  void break_cycles(TermId constant);

  Engine& engine_;
  TermStore& terms_;
  InUse in_use_;
  TermTable<std::optional<TermId>> definitions_;
  std::unordered_set<SortId> sorts_with_elements_;
  std::vector<TermId> unchecked_;

  enum class Mark : std::uint8_t { unvisited, on_path, acyclic };
  TermTable<Mark> marks_;
};

}  // namespace graft::smt
