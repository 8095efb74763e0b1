#pragma once

#include "solving/valuation.hpp"
#include "terms/abridge.hpp"
#include "theories/user/bridge.hpp"

namespace graft::smt {

/// The `TheoryContext` of one call of a hook.
class Bridge::Access final : public TheoryContext {
 public:
  /// `effects` is null in `decide`, where the solver takes no implications.
  Access(Bridge& bridge, const View& view, PropagationContext* effects, bool is_final)
      : bridge_(bridge),
        member_(bridge.member_),
        engine_(bridge.engine_),
        plugin_(bridge.plugin_),
        view_(view),
        effects_(effects),
        is_final_(is_final) {}

  bool holds(const Term& formula) override {
    return bridge_.premises_.holds(plugin_.normal_form(member_.formula_id(formula, "a premise")), view_, nullptr);
  }

  Term representative(const Term& term) override {
    TermId id = plugin_.normal_form(member_.decidable_id(term));
    const EufBinding& euf = bridge_.listener_.equality().euf();
    if (bridge_.handles_.store().sort(id) == SortId::boolean) {
      if (bridge_.premises_.holds(id, view_, nullptr)) id = true_term;
      if (bridge_.premises_.holds(~id, view_, nullptr)) id = false_term;
    }
    if (const auto node = euf.known_node(id)) id = euf.source(euf.theory().representative(*node));
    return bridge_.handles_.term(id);
  }

  std::optional<TermBound> lower(const Term& term) override { return bridge_.premises_.bound(number(term), false); }
  std::optional<TermBound> upper(const Term& term) override { return bridge_.premises_.bound(number(term), true); }

  Rational value(const Term& term) override {
    if (!is_final_) member_.refuse("values can be read only in check_model");
    const TermId id = number(term);
    if (engine_.is_outgrown()) return provisional_value(id);
    ArithmeticPlugin& arithmetic = bridge_.listener_.arithmetic();
    if (!arithmetic.has_value(id)) member_.refuse("a term must be watched before its value is read");
    return arithmetic.number(id, infinitesimal_);
  }

  std::vector<Term> members(const Term& term) override {
    std::vector<Term> equal = bridge_.listener_.members(plugin_.normal_form(member_.decidable_id(term)));
    const auto own = std::ranges::find_if(equal, [&](const Term& other) { return other.is(term); });
    if (own == equal.end())
      member_.refuse("members needs a term that is no formula, and was watched before this hook");
    std::iter_swap(equal.begin(), own);
    return equal;
  }

  std::vector<Term> applications(const Function& function) override {
    return bridge_.handles_.terms(plugin_.applications(bridge_.handles_.id(function)));
  }

  Term new_literal() override {
    Term literal = bridge_.handles_.fresh("literal", SortId::boolean);
    member_.watch(literal);
    return literal;
  }

  void imply(const Term& formula, TermSpan premises) override {
    conclude({&formula, 1}, premises, [&](IdSpan conclusions, IdSpan support) {
      return bridge_.implications_.add(conclusions[0], support, view_);
    });
    ++member_.statistics().implications;
  }

  void imply_deferred(TermSpan formulas, TermSpan premises) override {
    conclude(formulas, premises, [&](IdSpan conclusions, IdSpan support) {
      return bridge_.implications_.add_deferred(conclusions, support, view_, formulas,
                                                {&member_, {premises.begin(), premises.end()}});
    });
    member_.statistics().implications += formulas.size();
  }

  void conflict(TermSpan premises) override { imply(bridge_.handles_.term(false_term), premises); }

  void learn(const Term& formula, TermSpan premises, Lifetime lifetime) override {
    conclude({&formula, 1}, premises, [&](IdSpan conclusions, IdSpan support) {
      return bridge_.implications_.add_clause(conclusions[0], support, view_, lifetime);
    });
    ++member_.statistics().lemmas;
  }

  void give_up() override {
    if (!is_final_) member_.refuse("give_up can be called only in check_model");
    bridge_.has_given_up_ = true;
  }

  bool should_stop() override {
    return has_stopped_ = has_stopped_ || (effects_ != nullptr && effects_->should_stop());
  }
  [[nodiscard]] bool has_stopped() const { return has_stopped_; }

 private:
  IdList normal_forms(TermSpan formulas, std::string_view role) {
    IdList ids;
    for (const Term& formula : formulas) ids.push_back(plugin_.normal_form(member_.formula_id(formula, role)));
    return ids;
  }

  /// Checks the arguments of a call with premises, and has `queue(conclusions, support)` take their normal forms.
  template <class Queue>
  void conclude(TermSpan formulas, TermSpan premises, Queue queue) {
    if (effects_ == nullptr) member_.refuse("decide can add lemmas, but nothing with premises");
    const IdList support = normal_forms(premises, "a premise");
    const IdList conclusions = normal_forms(formulas, "a conclusion");
    if (engine_.is_outgrown()) return keep_for_next_engine(formulas, premises);
    if (const Implications::Failure failing = queue(as_span(conclusions), as_span(support))) {
      member_.refuse("premise " + std::to_string(*failing + 1) + " of " + std::to_string(premises.size()) + ", " +
                     abridge(bridge_.handles_.store(), bridge_.handles_.id(premises[*failing])) +
                     ", is not known to hold: a premise is a watched formula with its sign, a known equality or "
                     "disequality, or what follows from a watched bound");
    }
    for (const Term& formula : formulas) plugin_.announce(bridge_.handles_.id(formula));
  }

  void keep_for_next_engine(TermSpan formulas, TermSpan premises) {
    Handles& handles = bridge_.handles_;
    const Term all = handles.term(handles.builder().make(Op::conjunction, handles.ids(premises), "and"));
    for (const Term& formula : formulas) member_.lemma(implies(all, formula));
  }

  /// The theory has turned to numbers that were simplified without it, so the check will start over. The rest of
  /// this hook gets the values of the engine's own model.
  Rational provisional_value(TermId term) {
    const TermStore& terms = engine_.terms();
    ArithmeticPlugin& arithmetic = bridge_.listener_.arithmetic();
    if (!valuation_) arithmetic.build_model(valuation_.emplace(engine_), nullptr);
    const LinearForm form = arithmetic.rewriter().linearizer().form(term);
    Rational total = form.constant;
    for (auto [leaf, coefficient] : form.summands) {
      while (terms.op(leaf) == Op::ite && !arithmetic.has_value(leaf)) {
        leaf = terms.arguments(leaf)[bridge_.premises_.holds(terms.arguments(leaf)[0], view_, nullptr) ? 1 : 2];
      }
      total += coefficient * terms.value(valuation_->value(leaf).value());
    }
    return total;
  }

  TermId number(const Term& term) {
    const TermId id = member_.decidable_id(term);
    bridge_.handles_.builder().require_numeric(id, "a term with a bound or a value");
    member_.note_reading(term);
    return plugin_.normal_form(id);
  }

  Bridge& bridge_;
  Membership& member_;
  Engine& engine_;
  UserPlugin& plugin_;
  const View& view_;
  PropagationContext* effects_;
  bool is_final_;
  bool has_stopped_ = false;
  std::optional<Rational> infinitesimal_;
  std::optional<Valuation> valuation_;
};

}  // namespace graft::smt
