#pragma once

#include <memory>
#include <vector>

#include "solving/combination.hpp"

namespace graft::smt {

/// The built-in theories of one solver, each made when it is first needed. It passes each term that one of them
/// treats as a constant on to the other.
class Theories {
 public:
  Theories(const BindingSetup& setup, bool uses_simplex) : setup_(setup), uses_simplex_(uses_simplex) {}

  /// Makes all of them now, so that a propagator that is attached next can read them, and gives every number a
  /// value.
  void open_to_readers();

  /// A literal that implies this atom, or negated atom. Not for a Boolean constant.
  Lit atom(TermId atom);
  /// Passes on the terms that the theories have met since the last call. Returns whether there were any.
  bool exchange_terms();

  EufBinding& euf();
  ArithmeticBinding& arithmetic();
  Combination& combination();
  /// Null if there has been no need.
  [[nodiscard]] const EufBinding* euf_if_any() const { return euf_.get(); }
  [[nodiscard]] const ArithmeticBinding* arithmetic_if_any() const { return arithmetic_.get(); }
  [[nodiscard]] const Combination* combination_if_any() const { return combination_.get(); }

  /// The negated equations that formulas use, oldest first. Kept only for readers.
  [[nodiscard]] IdSpan disequations() const { return disequations_; }
  /// A number to put for the infinitesimal of the candidates. It costs time in proportion to the whole state.
  [[nodiscard]] Rational infinitesimal() const;
  void add_work(Totals& totals) const;

 private:
  void note_node(TermId term);
  void note_leaf(TermId leaf);

  BindingSetup setup_;
  bool uses_simplex_;
  bool has_readers_ = false;
  std::unique_ptr<EufBinding> euf_;
  std::unique_ptr<ArithmeticBinding> arithmetic_;
  std::unique_ptr<Combination> combination_;
  std::size_t nodes_seen_ = 0;
  std::size_t leaves_seen_ = 0;
  std::vector<TermId> numeric_equations_;
  std::vector<TermId> disequations_;
};

}  // namespace graft::smt
