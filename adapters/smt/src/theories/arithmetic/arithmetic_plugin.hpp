#pragma once

#include <optional>
#include <vector>

#include "theories/arithmetic/combination.hpp"
#include "theories/equality/equality_plugin.hpp"

namespace graft::smt {

/// Linear arithmetic on Ints and Reals. It chooses the solver, and passes terms between it and congruence closure.
class ArithmeticPlugin final : public Plugin {
 public:
  explicit ArithmeticPlugin(Engine& engine);

  NumberRewriter& rewriter() { return rewriter_; }
  ArithmeticBinding& binding();
  Combination& combination();
  /// Null if there has been no need.
  [[nodiscard]] const ArithmeticBinding* binding_if_any() const { return binding_ ? &*binding_ : nullptr; }
  [[nodiscard]] const Combination* combination_if_any() const { return combination_ ? &*combination_ : nullptr; }

  /// Makes `ArithmeticBinding::minimum` possible for a term.
  void admit_objective(TermId term);
  /// Whether each leaf of a term has a variable, or is a constant, which may be anything.
  [[nodiscard]] bool has_value(TermId term);
  /// The value of a term by those of its leaves, from the final check on. Finding a number for the infinitesimal
  /// costs time in proportion to the whole state, so the caller keeps it for as long as the values stay.
  [[nodiscard]] Rational number(TermId term, std::optional<Rational>& infinitesimal);

  void admit(IdSpan written) override;
  void expose(SortId sort) override;
  std::optional<Solution> solve(TermId left, TermId right, const std::function<bool(TermId)>& is_free) override;
  TermId rewrite(TermId original, IdSpan arguments) override { return rewriter_.rewrite(original, arguments); }
  TermId equation(TermId left, TermId right, bool is_axiom) override {
    return rewriter_.equation(left, right, !is_axiom);
  }
  TermId canonical(TermId term) override { return rewriter_.canonical(term); }
  void survey(TermId simplified) override;
  void begin_encoding() override;
  Lit atom(TermId atom) override { return binding().atom(atom); }
  TermId axiom(TermId leaf) override { return rewriter_.axiom(leaf); }
  void share_equation(TermId literal) override { equations_.push_back(literal); }
  bool exchange_terms() override;
  void build_model(Valuation& valuation, const Deadline* deadline) override;
  std::optional<TermId> value(TermId term) override;
  void add_work(Totals& totals) const override;

 private:
  void survey_atom(TermId atom);
  void note_node(TermId term);
  void note_leaf(TermId leaf);

  TermStore& terms_;
  EqualityPlugin& equality_;
  NumberRewriter rewriter_;
  SharingDemand demand_;
  bool has_numbers_ = false;
  bool has_general_atom_ = false;
  TermSet surveyed_;
  std::optional<ArithmeticBinding> binding_;
  std::optional<Combination> combination_;
  std::size_t nodes_seen_ = 0;
  std::size_t leaves_seen_ = 0;
  std::vector<TermId> equations_;
  std::optional<Rational> infinitesimal_;  // of the last model
};

}  // namespace graft::smt
