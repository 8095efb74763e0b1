#include "theories/user/implications.hpp"

#include <algorithm>
#include <utility>

namespace graft::smt {

std::optional<std::size_t> Implications::add(TermId conclusion, IdSpan support, const View& view) {
  Queued queued{conclusion};
  if (const auto failing = explain(queued, support, view)) return failing;
  if (conclusion == true_term) return std::nullopt;
  queued_.insert(conclusion);
  queue_.push_back(std::move(queued));
  const auto is_plain = [&](TermId premise) {
    const std::optional<Lit> lit = engine_.encoder().known_literal(premise);
    return lit && view.is_true(*lit) && terms_.op(premise) == Op::apply;
  };
  if (std::ranges::all_of(support, is_plain)) return std::nullopt;
  if (derived_.size() >= prune_at_) prune(view);
  std::vector<TermId> implication = {conclusion};
  implication.insert(implication.end(), support.begin(), support.end());
  derived_.insert(std::move(implication));
  return std::nullopt;
}

std::optional<std::size_t> Implications::add_for_good(TermId conclusion, IdSpan support, const View& view) {
  Queued queued{conclusion};
  if (const auto failing = explain(queued, support, view)) return failing;
  // If the solver had this clause, one of its literals would be true.
  has_new_clause_ = has_new_clause_ || !engine_.encoder().is_satisfied_clause(conclusion, view);
  clauses_.push_back(std::move(queued));
  return std::nullopt;
}

void Implications::prune(const View& view) {
  std::erase_if(derived_, [&](const std::vector<TermId>& implication) {
    return !std::all_of(implication.begin() + 1, implication.end(), [&](TermId premise) {
      return queued_.contains(premise) || premises_.holds(premise, view, nullptr);
    });
  });
  prune_at_ = 2 * derived_.size() + 16;
}

void Implications::check_derived(const View& view) {
  prune(view);
  for (const std::vector<TermId>& implication : derived_) {
    const std::optional<Lit> lit = engine_.encoder().known_literal(implication.front());
    if (lit && view.is_true(*lit)) continue;
    Queued queued{implication.front()};
    if (!explain(queued, IdSpan(implication).subspan(1), view)) queue_.push_back(std::move(queued));
  }
}

bool Implications::flush(PropagationContext& context) {
  Encoder& encoder = engine_.encoder();
  bool any_news = false;
  has_conflicted_ = std::ranges::any_of(queued_, [&](TermId conclusion) { return queued_.contains(~conclusion); });
  queued_.clear();
  for (auto& [conclusion, reasons, earlier_conclusions] : std::exchange(queue_, {})) {
    const Lit lit = encoder.implying(conclusion);
    encoder.finish();
    for (const TermId earlier : earlier_conclusions) reasons.push_back(encoder.implying(earlier));
    if (std::ranges::find(reasons, lit) == reasons.end()) context.imply(lit, reasons);
    any_news = any_news || !context.is_true(lit);
    has_conflicted_ = has_conflicted_ || context.is_false(lit) ||
                      (!context.is_true(lit) && premises_.holds(~conclusion, context, nullptr));
  }
  for (auto& [conclusion, reasons, earlier_conclusions] : std::exchange(clauses_, {})) {
    for (const TermId earlier : earlier_conclusions) reasons.push_back(encoder.implying(earlier));
    encoder.require(conclusion, reasons);
    has_conflicted_ = has_conflicted_ || premises_.holds(~conclusion, context, nullptr);
  }
  return std::exchange(has_new_clause_, false) || any_news;
}

std::optional<std::size_t> Implications::explain(Queued& queued, IdSpan support, const View& view) {
  for (std::size_t i = 0; i < support.size(); ++i) {
    const std::size_t before = queued.reasons.size();
    if (premises_.holds(support[i], view, &queued.reasons)) continue;
    if (!queued_.contains(support[i])) return i;
    queued.reasons.resize(before);
    queued.earlier_conclusions.push_back(support[i]);
  }
  return std::nullopt;
}

}  // namespace graft::smt
