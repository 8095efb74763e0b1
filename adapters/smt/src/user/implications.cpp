#include "user/implications.hpp"

#include <algorithm>
#include <utility>

namespace graft::smt {

std::optional<std::size_t> Implications::add(TermId conclusion, IdSpan support, const View& view) {
  if (const auto failing = queue(conclusion, support, view)) return failing;
  if (conclusion == true_term) return std::nullopt;
  Conclusion& entry = conclusions_[conclusion];
  auto& supports = entry.supports;
  if (supports.size() > 2 * entry.supports_after_pruning + 2) {
    std::erase_if(supports, [&](const std::vector<TermId>& old) { return !all_hold(old, view); });
    entry.supports_after_pruning = supports.size();
  }
  std::vector<TermId> copy(support.begin(), support.end());
  if (std::find(supports.begin(), supports.end(), copy) == supports.end()) supports.push_back(std::move(copy));
  return std::nullopt;
}

std::optional<std::size_t> Implications::add_for_good(TermId conclusion, IdSpan support, const View& view) {
  Queued queued{conclusion};
  if (const auto failing = explain(queued, support, view, true)) return failing;
  // If the solver had this clause, one of its literals would be true.
  has_new_clause_ = has_new_clause_ || !engine_.encoder().is_satisfied_clause(conclusion, view);
  clauses_.push_back(std::move(queued));
  return std::nullopt;
}

void Implications::touch(Lit undone) {
  const auto [begin, end] = conclusions_by_literal_.equal_range(undone);
  std::for_each(begin, end, [&](const auto& entry) { doubt(entry.second); });
}

void Implications::restore(const View& view) {
  for (const TermId conclusion : std::exchange(in_doubt_, {})) {
    Conclusion& entry = conclusions_[conclusion];
    entry.in_doubt = false;
    if (view.is_true(engine_.encoder().implying(conclusion))) continue;
    while (!entry.supports.empty() && queue(conclusion, entry.supports.back(), view)) entry.supports.pop_back();
  }
}

bool Implications::flush(PropagationContext& context) {
  Encoder& encoder = engine_.encoder();
  bool any_news = false;
  queued_.clear();
  for (auto& [conclusion, reasons, earlier_conclusions] : std::exchange(queue_, {})) {
    const Lit lit = encoder.implying(conclusion);
    encoder.finish();
    if (observed_.insert(conclusion).second) {
      conclusions_by_literal_.emplace(lit, conclusion);
      observer_.observe(lit.var());
    }
    if (context.is_true(lit)) continue;
    for (const TermId earlier : earlier_conclusions) reasons.push_back(encoder.implying(earlier));
    context.imply(lit, reasons);
    // The solver may run into a conflict first, and then drop this one or undo it unheard.
    doubt(conclusion);
    any_news = true;
  }
  for (auto& [conclusion, reasons, earlier_conclusions] : std::exchange(clauses_, {})) {
    for (const TermId earlier : earlier_conclusions) reasons.push_back(encoder.implying(earlier));
    encoder.require(conclusion, reasons);
  }
  return std::exchange(has_new_clause_, false) || any_news;
}

std::optional<std::size_t> Implications::queue(TermId conclusion, IdSpan support, const View& view) {
  const std::optional<Lit> lit = engine_.encoder().known_literal(conclusion);
  Queued queued{conclusion};
  if (const auto failing = explain(queued, support, view, !(lit && view.is_true(*lit)))) return failing;
  // Of several conflicts each is worth learning, but one reason for a formula is enough.
  if (queued_.insert(conclusion).second || conclusion == false_term) queue_.push_back(std::move(queued));
  return std::nullopt;
}

std::optional<std::size_t> Implications::explain(Queued& queued, IdSpan support, const View& view,
                                                 bool needs_reasons) {
  for (std::size_t i = 0; i < support.size(); ++i) {
    const std::size_t before = queued.reasons.size();
    if (premises_.holds(support[i], view, needs_reasons ? &queued.reasons : nullptr)) continue;
    if (!queued_.contains(support[i])) return i;
    queued.reasons.resize(before);
    queued.earlier_conclusions.push_back(support[i]);
  }
  return std::nullopt;
}

bool Implications::all_hold(IdSpan support, const View& view) {
  return std::all_of(support.begin(), support.end(), [&](TermId premise) {
    return queued_.contains(premise) || premises_.holds(premise, view, nullptr);
  });
}

void Implications::doubt(TermId conclusion) {
  if (!std::exchange(conclusions_[conclusion].in_doubt, true)) in_doubt_.push_back(conclusion);
}

}  // namespace graft::smt
