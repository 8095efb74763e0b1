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
  using InUse = std::function<bool(Term)>;

  Definitions(Terms& terms, InUse in_use) : terms_(terms), linearizer_(terms), in_use_(std::move(in_use)) {}

  /// Takes what it can from these facts. They must still be asserted, with the replacements made.
  void learn(TermSpan facts);
  /// The replacement for a positive term, if it is a defined constant.
  [[nodiscard]] std::optional<Term> of(Term term) const { return definitions_.get(term); }

 private:
  [[nodiscard]] bool is_free(Term term) const;
  bool define(Term constant, Term definition);
  void choose_elements(TermSpan facts);
  void use_equations(TermSpan facts);
  void solve_equation(Term left, Term right);
  void break_cycles(Term constant);

  Terms& terms_;
  Linearizer linearizer_;
  InUse in_use_;
  TermTable<std::optional<Term>> definitions_;
  std::unordered_set<Sort> sorts_with_elements_;
  std::vector<Term> unchecked_;

  enum class Mark : std::uint8_t { unvisited, on_path, acyclic };
  TermTable<Mark> marks_;
};

}  // namespace graft::smt
