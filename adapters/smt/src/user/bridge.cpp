#include "user/bridge.hpp"

#include <utility>

#include "terms/abridge.hpp"

namespace graft::smt {

/// The `TheoryContext` of one call of a hook.
class Bridge::Access final : public TheoryContext {
 public:
  /// `effects` is null in `decide`, where the solver takes no implications.
  Access(Bridge& bridge, const View& view, PropagationContext* effects, bool is_final)
      : bridge_(bridge),
        member_(bridge.member_),
        engine_(bridge.engine_),
        view_(view),
        effects_(effects),
        is_final_(is_final) {}

  bool holds(const Term& formula) override {
    return bridge_.premises_.holds(engine_.normal_form(member_.formula_id(formula, "a premise")), view_, nullptr);
  }

  Term representative(const Term& term) override {
    TermId id = engine_.normal_form(member_.decidable_id(term));
    const EufBinding& euf = engine_.theories().euf();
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
    const ArithmeticBinding& arithmetic = engine_.theories().arithmetic();
    const LinearForm form = engine_.rewriter().linearizer().form(id);
    for (const Summand& summand : form.summands) {
      if (arithmetic.known_variable(summand.term) || bridge_.handles_.store().is_constant(summand.term)) continue;
      member_.refuse("a term must be watched before its value is read");
    }
    const DeltaValue value = arithmetic.candidate(id);
    if (value.delta.is_zero()) return value.real;
    if (!infinitesimal_) infinitesimal_ = engine_.theories().infinitesimal();
    return value.real + value.delta * *infinitesimal_;
  }

  void imply(const Term& formula, TermSpan premises) override {
    conclude(formula, premises, &Implications::add);
    ++member_.statistics().implications;
  }

  void conflict(TermSpan premises) override { imply(bridge_.handles_.term(false_term), premises); }

  void learn(const Term& formula, TermSpan premises) override {
    conclude(formula, premises, &Implications::add_for_good);
    ++member_.statistics().lemmas;
  }

  bool should_stop() override {
    return has_stopped_ = has_stopped_ || (effects_ != nullptr && effects_->should_stop());
  }
  [[nodiscard]] bool has_stopped() const { return has_stopped_; }

 private:
  void conclude(const Term& formula, TermSpan premises, decltype(&Implications::add) add) {
    if (effects_ == nullptr) member_.refuse("decide can add lemmas, but nothing with premises");
    const TermId conclusion = member_.formula_id(formula, "a conclusion");
    std::vector<TermId> support;
    support.reserve(premises.size());
    for (const Term& premise : premises)
      support.push_back(engine_.normal_form(member_.formula_id(premise, "a premise")));
    if (const auto failing = (bridge_.implications_.*add)(engine_.normal_form(conclusion), support, view_)) {
      member_.refuse("premise " + std::to_string(*failing + 1) + " of " + std::to_string(premises.size()) + ", " +
                     abridge(bridge_.handles_.store(), bridge_.handles_.id(premises[*failing])) +
                     ", is not known to hold: a premise is a watched formula with its sign, a known equality or "
                     "disequality, or what follows from a watched bound");
    }
    bridge_.bridges_.announce(conclusion);
  }

  TermId number(const Term& term) {
    const TermId id = member_.decidable_id(term);
    bridge_.handles_.builder().require_numeric(id, "a term with a bound or a value");
    member_.note_reading(term);
    return engine_.normal_form(id);
  }

  Bridge& bridge_;
  Membership& member_;
  Engine& engine_;
  const View& view_;
  PropagationContext* effects_;
  bool is_final_;
  bool has_stopped_ = false;
  std::optional<Rational> infinitesimal_;
};

Bridge::Bridge(Handles& handles, Engine& engine, Bridges& bridges, Membership& member)
    : Propagator(member.name(), Notifications::net),
      handles_(handles),
      engine_(engine),
      bridges_(bridges),
      member_(member),
      listener_(handles, engine, member, *this),
      premises_(handles.store(), engine, listener_),
      implications_(handles.store(), engine, premises_) {
  promise({.keeps_batch = true});  // The listener replays facts, not literals.
  engine.solver().attach(*this);
}

void Bridge::notify_assignment(LitSpan literals) {
  for (const Lit lit : literals) listener_.touch(lit.var());
}

void Bridge::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  for (const Lit lit : literals) listener_.touch(lit.var(), /*was_undone=*/true);
  if (std::exchange(may_have_conflicted_, false)) listener_.replay_fresh();
}

void Bridge::propagate(PropagationContext& context) {
  if (take_requests()) return;
  must_ask_ = listener_.deliver(context) || must_ask_;
  if (take_requests()) return;
  if (std::exchange(must_ask_, false)) {
    Access access(*this, context, &context, false);
    member_.call([&](Theory& theory) { theory.propagate(access); });
  }
  // A theory that has stopped at its first conflict may have more to say, even if it hears nothing new.
  if (implications_.flush(context)) must_ask_ = true;
  may_have_conflicted_ = may_have_conflicted_ || implications_.has_conflicted();
  take_requests();
}

void Bridge::add_clause(LemmaContext& /*context*/) {
  if (!may_have_conflicted_) listener_.note_rest();
}

bool Bridge::check_model(LemmaContext& context) {
  implications_.check_derived(context);
  if (implications_.flush(context)) return false;
  Access access(*this, context, &context, true);
  const bool accepted = member_.call([&](Theory& theory) { return theory.check_model(access); });
  const bool implied = implications_.flush(context);
  if (!take_requests() && !implied && !access.has_stopped()) {
    if (accepted) return true;
    member_.refuse(
        "check_model rejected the model, but gave no conflict, new implication, new lemma or new watch; to split "
        "on a formula, watch it");
  }
  request_propagation();
  return false;
}

std::optional<Lit> Bridge::decide(DecisionContext& context) {
  Access access(*this, context, nullptr, false);
  const std::optional<Term> wish = member_.call([&](Theory& theory) { return theory.decide(access); });
  std::optional<Lit> decision;
  const std::size_t before = engine_.solver().num_vars();
  if (wish) {
    const TermId formula = member_.formula_id(*wish, "a decision");
    bridges_.announce(formula);
    decision = engine_.encoder().literal(engine_.normal_form(formula));
    engine_.encoder().finish();
  }
  // New terms and atoms may imply something, so the theory is asked again when they have had their round.
  if (engine_.solver().num_vars() > before) request_propagation();
  return take_requests() || engine_.solver().num_vars() > before ? std::nullopt : decision;
}

double Bridge::weight(Lit literal) { return listener_.weight(literal).value_or(1); }

/// Encodes what the theory has asked for since the last call. If there was anything, it requests a new round.
///
/// The terms in those requests are announced in the next round, so that a limit can end a rule that feeds itself.
bool Bridge::take_requests() {
  bool any = announce_own_terms() || num_watched_ < member_.watched().size() ||
             num_bounded_ < member_.bounded().size() || num_lemmas_ < member_.lemmas().size();
  const auto next = [&](const TermLog& log, std::size_t& position) {
    Term term = log.at(position++);
    bridges_.announce(handles_.id(term));
    return term;
  };
  while (num_watched_ < member_.watched().size()) listener_.watch(next(member_.watched(), num_watched_));
  while (num_bounded_ < member_.bounded().size()) listener_.watch_bounds(next(member_.bounded(), num_bounded_));
  while (num_lemmas_ < member_.lemmas().size()) {
    engine_.encoder().require(engine_.normal_form(handles_.id(next(member_.lemmas(), num_lemmas_))));
  }
  if (any) engine_.encoder().finish();
  listener_.follow_bounds();
  any = listener_.follow_disequations() || any;
  if (!any) return false;
  must_ask_ = true;
  request_propagation();
  return true;
}

bool Bridge::announce_shared(IdSpan arguments) {
  bool any = false;
  for (const TermId argument : arguments) {
    if (!sorts_.contains(handles_.store().sort(argument))) continue;
    const Term term = handles_.term(argument);
    if (!member_.shared().add(term, true)) continue;
    any = true;
    member_.call([&](Theory& theory) { theory.shared(term); });
  }
  return any;
}

bool Bridge::announce_own_terms() {
  if (functions_.size() != member_.functions().size() || sorts_.size() != member_.sorts().size()) {
    for (const Function& function : member_.functions()) functions_.insert(handles_.id(function));
    for (const Sort& sort : member_.sorts()) sorts_.insert(handles_.sort_id(sort));
    num_announced_ = 0;
  }
  const TermStore& terms = handles_.store();
  bool any = false;
  while (num_announced_ < bridges_.announced().size()) {
    const TermId id = bridges_.announced()[num_announced_++];
    const bool applies_own = terms.op(id) == Op::apply && functions_.contains(terms.function_of(id));
    if (!applies_own && terms.op(id) == Op::apply) any = announce_shared(terms.arguments(id)) || any;
    if (!applies_own && !sorts_.contains(terms.sort(id))) continue;
    any = true;
    // Preprocessing may have dropped the term, but the theory must be able to ask about it.
    engine_.theories().euf().node(engine_.normal_form(id));
    const Term term = handles_.term(id);
    if (member_.announced().add(term, true)) member_.call([&](Theory& theory) { theory.created(term); });
  }
  return any;
}

}  // namespace graft::smt
