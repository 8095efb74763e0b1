#include "theories/user/bridge.hpp"

#include <utility>

#include "theories/user/access.hpp"

namespace graft::smt {

Bridge::Bridge(Engine& engine, UserPlugin& plugin, Membership& member)
    : Propagator(member.name(), Notifications::net),
      handles_(engine.handles()),
      engine_(engine),
      plugin_(plugin),
      member_(member),
      listener_(engine, member, *this),
      premises_(engine.terms(), engine, listener_),
      implications_(engine, premises_, plugin.deferrals()) {
  promise({.keeps_batch = true});  // The listener replays facts, not literals.
}

void Bridge::notify_assignment(LitSpan literals) {
  for (const Lit lit : literals) listener_.touch(lit.var());
}

void Bridge::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  for (const Lit lit : literals) listener_.touch(lit.var(), /*was_undone=*/true);
  if (std::exchange(may_have_conflicted_, false)) listener_.replay_fresh();
}

void Bridge::propagate(PropagationContext& context) {
  if (gives_way(context) || take_requests()) return;
  must_ask_ = listener_.deliver(context) || must_ask_;
  if (take_requests()) return;
  if (std::exchange(must_ask_, false)) {
    Access access(*this, context, &context, false);
    member_.call([&](Theory& theory) { theory.propagate(access); });
  }
  if (gives_way(context)) return;
  // A theory that has stopped at its first conflict may have more to say, even if it hears nothing new.
  if (implications_.flush(context)) must_ask_ = true;
  may_have_conflicted_ = may_have_conflicted_ || implications_.has_conflicted();
  take_requests();
}

void Bridge::add_clause(LemmaContext& context) {
  implications_.flush_forgettable(context);
  if (!may_have_conflicted_) listener_.note_rest();
}

bool Bridge::check_model(LemmaContext& context) {
  if (gives_way(context)) return false;
  implications_.check_derived(context);
  if (implications_.flush(context)) return false;
  has_given_up_ = false;
  Access access(*this, context, &context, true);
  const bool accepted = member_.call([&](Theory& theory) { return theory.check_model(access); });
  if (gives_way(context)) return false;
  const bool implied = implications_.flush(context);
  if (!take_requests() && !implied && !access.has_stopped()) {
    if (!accepted && !has_given_up_) {
      member_.refuse(
          "check_model rejected the model, but gave no conflict, new implication, new lemma or new watch; to split "
          "on a formula, watch it");
    }
    if (!plugin_.ends_in_doubt(*this)) return true;
    context.stop();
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
    plugin_.announce(formula);
    const TermId normal = plugin_.normal_form(formula);
    if (!engine_.is_outgrown()) decision = engine_.encoder().literal(normal);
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
  bool any = announce_own_terms();
  const auto take = [&](const TermLog& log, std::size_t& position, auto encode) {
    for (; position < log.size() && !engine_.is_outgrown(); ++position) {
      const Term term = log.at(position);
      plugin_.announce(handles_.id(term));
      const TermId normal = plugin_.normal_form(handles_.id(term));
      if (!engine_.is_outgrown()) encode(term, normal);
      any = true;
    }
  };
  take(member_.watched(), num_watched_, [&](const Term& term, TermId normal) { listener_.watch(term, normal); });
  take(member_.bounded(), num_bounded_,
       [&](const Term& term, TermId normal) { listener_.watch_bounds(term, normal); });
  take(member_.lemmas(), num_lemmas_,
       [&](const Term& /*term*/, TermId normal) { engine_.encoder().require(normal); });
  if (any) engine_.encoder().finish();
  listener_.follow_bounds();
  any = listener_.follow_disequations() || any || engine_.is_outgrown();
  if (!any) return false;
  must_ask_ = true;
  request_propagation();
  return true;
}

bool Bridge::gives_way(PropagationContext& context) {
  if (!engine_.is_outgrown()) return false;
  context.stop();
  request_propagation();
  return true;
}

void Bridge::claim_known_terms() {
  read_symbols();
  for (const TermId term : plugin_.announced()) {
    if (is_own(term)) plugin_.claim(term);
  }
  for (const TermLog* log : {&member_.watched(), &member_.read_numbers(), &member_.lemmas()}) {
    for (std::size_t i = 0; i < log->size(); ++i) plugin_.claim(handles_.id(log->at(i)));
  }
}

void Bridge::read_symbols() {
  if (functions_.size() == member_.functions().size() && sorts_.size() == member_.sorts().size()) return;
  for (const Function& function : member_.functions()) functions_.insert(handles_.id(function));
  for (const Sort& sort : member_.sorts()) sorts_.insert(handles_.sort_id(sort));
  num_announced_ = 0;
}

bool Bridge::applies_own(TermId term) const {
  return handles_.store().op(term) == Op::apply && functions_.contains(handles_.store().function_of(term));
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
  read_symbols();
  const TermStore& terms = handles_.store();
  bool any = false;
  while (num_announced_ < plugin_.announced().size()) {
    const TermId id = plugin_.announced()[num_announced_++];
    if (!applies_own(id) && terms.op(id) == Op::apply) any = announce_shared(terms.arguments(id)) || any;
    if (!is_own(id)) continue;
    any = true;
    const TermId normal = plugin_.normal_form(id);
    if (engine_.is_outgrown()) break;
    // Preprocessing may have dropped the term, but the theory must be able to ask about it.
    listener_.equality().euf().node(normal);
    const Term term = handles_.term(id);
    if (member_.announced().add(term, true)) member_.call([&](Theory& theory) { theory.created(term); });
  }
  return any;
}

}  // namespace graft::smt
