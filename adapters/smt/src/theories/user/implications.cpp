#include "theories/user/implications.hpp"

#include <algorithm>
#include <utility>

namespace graft::smt {

Implications::Failure Implications::add(TermId conclusion, IdSpan support, const View& view) {
  Queued queued{conclusion};
  if (const Failure failing = explain(queued.reasons, support, view)) return failing;
  if (conclusion == true_term) return std::nullopt;
  queued_.insert(conclusion);
  queue_.push_back(std::move(queued));
  const auto is_plain = [&](TermId premise) {
    const std::optional<Lit> lit = encoder_.known_literal(premise);
    return lit && view.is_true(*lit) && terms_.op(premise) == Op::apply;
  };
  if (!std::ranges::all_of(support, is_plain)) remember({&conclusion, 1}, support, view);
  return std::nullopt;
}

Implications::Failure Implications::add_clause(TermId conclusion, IdSpan support, const View& view,
                                               Lifetime lifetime) {
  Queued queued{.conclusion = conclusion, .lifetime = lifetime};
  if (const Failure failing = explain(queued.reasons, support, view)) return failing;
  // If the solver had this clause, one of its literals would be true.
  has_news_ = has_news_ || !encoder_.is_satisfied_clause(conclusion, view);
  clauses_.push_back(std::move(queued));
  return std::nullopt;
}

Implications::Failure Implications::add_deferred(IdSpan conclusions, IdSpan support, const View& view,
                                                 TermSpan written, Deferrals::Support written_support) {
  std::vector<Reasons> reasons(support.size());
  for (std::size_t i = 0; i < support.size(); ++i) {
    if (explain(reasons[i], support.subspan(i, 1), view)) return i;
  }
  deferred_.push_back({{conclusions.begin(), conclusions.end()},
                       {written.begin(), written.end()},
                       std::move(written_support),
                       std::move(reasons)});
  remember(conclusions, support, view);
  return std::nullopt;
}

void Implications::remember(IdSpan conclusions, IdSpan support, const View& view) {
  if (derived_.size() >= prune_at_) prune(view);
  derived_.emplace(std::vector(support.begin(), support.end()),
                   std::vector(conclusions.begin(), conclusions.end()));
}

void Implications::prune(const View& view) {
  const auto holds = [&](TermId premise) {
    return queued_.contains(premise) || premises_.holds(premise, view, nullptr);
  };
  std::erase_if(derived_, [&](const auto& implication) { return !std::ranges::all_of(implication.first, holds); });
  prune_at_ = 2 * derived_.size() + 16;
}

void Implications::check_derived(const View& view) {
  prune(view);
  for (const auto& [support, conclusions] : derived_) {
    for (const TermId conclusion : conclusions) {
      const std::optional<Lit> lit = encoder_.known_literal(conclusion);
      if (lit && view.is_true(*lit)) continue;
      Queued queued{conclusion};
      if (!explain(queued.reasons, support, view)) queue_.push_back(std::move(queued));
    }
  }
}

bool Implications::flush(PropagationContext& context) {
  std::unordered_set<TermId> all = std::exchange(queued_, {});
  for (const Deferred& deferred : deferred_) all.insert(deferred.conclusions.begin(), deferred.conclusions.end());
  has_conflicted_ = std::ranges::any_of(all, [&](TermId conclusion) { return all.contains(~conclusion); });
  for (Queued& queued : std::exchange(queue_, {})) {
    const Lit lit = encode(queued.conclusion, context);
    const std::vector<Lit> reasons = literals_of(std::move(queued.reasons));
    if (std::ranges::find(reasons, lit) == reasons.end()) context.imply(lit, reasons);
  }
  for (Queued& clause : std::exchange(clauses_, {})) flush_clause(std::move(clause), context);
  for (Deferred& deferred : std::exchange(deferred_, {})) flush_deferred(std::move(deferred), context);
  return std::exchange(has_news_, false);
}

Lit Implications::encode(TermId conclusion, const View& view) {
  const Lit lit = encoder_.implying(conclusion);
  encoder_.finish();
  if (view.is_true(lit)) return lit;
  has_news_ = true;
  has_conflicted_ = has_conflicted_ || view.is_false(lit) || premises_.holds(~conclusion, view, nullptr);
  return lit;
}

void Implications::flush_clause(Queued clause, const View& view) {
  const TermId conclusion = clause.conclusion;
  std::vector<Lit> literals = literals_of(std::move(clause.reasons));
  if (clause.lifetime == Lifetime::permanent) {
    encoder_.require(conclusion, literals);
  } else {
    for (Lit& lit : literals) lit = ~lit;
    const TermId negation = ~conclusion;
    for (const TermId part :
         terms_.is_disjunction(conclusion) ? terms_.arguments(conclusion) : IdSpan(&negation, 1)) {
      literals.push_back(encoder_.implying(~part));
    }
    encoder_.finish();
    forgettable_.push_back(std::move(literals));
  }
  has_conflicted_ = has_conflicted_ || premises_.holds(~conclusion, view, nullptr);
}

void Implications::flush_forgettable(LemmaContext& context) {
  for (const std::vector<Lit>& clause : std::exchange(forgettable_, {}))
    context.add_clause(clause, Lifetime::forgettable);
}

void Implications::flush_deferred(Deferred deferred, const View& view) {
  for (Reasons& reasons : deferred.reasons) deferred.support.literals.push_back(literals_of(std::move(reasons)));
  std::vector<Deferrals::Conclusion> conclusions;
  for (std::size_t i = 0; i < deferred.conclusions.size(); ++i) {
    const Lit lit = encode(deferred.conclusions[i], view);
    if (!view.is_true(lit)) conclusions.push_back({deferred.written[i], lit});
  }
  if (conclusions.empty()) return;
  deferrals_.add(std::make_shared<Deferrals::Support>(std::move(deferred.support)), std::move(conclusions));
}

Implications::Failure Implications::explain(Reasons& reasons, IdSpan support, const View& view) {
  for (std::size_t i = 0; i < support.size(); ++i) {
    const std::size_t before = reasons.literals.size();
    if (premises_.holds(support[i], view, &reasons.literals)) continue;
    if (!queued_.contains(support[i])) return i;
    reasons.literals.resize(before);
    reasons.earlier_conclusions.push_back(support[i]);
  }
  return std::nullopt;
}

std::vector<Lit> Implications::literals_of(Reasons reasons) {
  for (const TermId earlier : reasons.earlier_conclusions) reasons.literals.push_back(encoder_.implying(earlier));
  return std::move(reasons.literals);
}

}  // namespace graft::smt
