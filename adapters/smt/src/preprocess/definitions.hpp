#pragma once

#include <functional>
#include <optional>
#include <unordered_set>
#include <vector>

#include "terms/linear.hpp"

namespace graft::smt {

/// Constants that unconditional assertions let us replace by other terms. No definition leads back to its constant.
class Definitions {
 public:
  /// Tells whether a term is already in use, so that the constants in it must stay.
  using InUse = std::function<bool(TermId)>;

  /// With `chooses_elements`, constants that differ may become elements; no formula may then have any of its own.
  Definitions(TermStore& terms, InUse in_use, bool chooses_elements)
      : terms_(terms), linearizer_(terms), in_use_(std::move(in_use)), chooses_elements_(chooses_elements) {}

  /// Takes what it can from these facts. They must still be asserted, with the replacements made.
  void learn(IdSpan facts);
  /// The replacement for a positive term, if it is a defined constant.
  [[nodiscard]] std::optional<TermId> of(TermId term) const { return definitions_.get(term); }

 private:
  [[nodiscard]] bool is_free(TermId term) const;
  bool define(TermId constant, TermId definition);
  void choose_elements(IdSpan facts);
  void use_equations(IdSpan facts);
  void solve_equation(TermId left, TermId right);
  void break_cycles(TermId constant);

  TermStore& terms_;
  Linearizer linearizer_;
  InUse in_use_;
  bool chooses_elements_;
  TermTable<std::optional<TermId>> definitions_;
  std::unordered_set<SortId> sorts_with_elements_;
  std::vector<TermId> unchecked_;

  enum class Mark : std::uint8_t { unvisited, on_path, acyclic };
  TermTable<Mark> marks_;
};

}  // namespace graft::smt
