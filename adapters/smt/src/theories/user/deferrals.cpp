#include "theories/user/deferrals.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace graft::smt {

void Deferrals::add(std::shared_ptr<const Support> support, std::vector<Conclusion> conclusions) {
  queue_.push_back({std::move(support), std::move(conclusions)});
  request_propagation();
}

void Deferrals::propagate(PropagationContext& context) {
  ++round_;
  for (const auto& [support, conclusions] : std::exchange(queue_, {})) {
    std::vector<Lit> all;
    for (const std::vector<Lit>& literals : support->literals)
      all.insert(all.end(), literals.begin(), literals.end());
    if (!std::ranges::all_of(all, [&](Lit lit) { return context.is_true(lit); })) continue;
    const ChunkSet bound = context.chunks(all);
    for (const auto& [formula, lit] : conclusions) {
      // A literal keeps the reason that it was assigned for.
      if (context.is_true(lit) || reasons_[lit].round == round_) continue;
      reasons_[lit] = {support, formula, round_};
      context.imply_deferred(lit, bound);
    }
  }
}

void Deferrals::explain(Lit literal, ExplanationContext& context) {
  const Reason& reason = reasons_.at(literal);
  const Support& support = *reason.support;
  const std::vector<Term> answer =
      support.member->call([&](Theory& theory) { return theory.explain(reason.formula, support.premises); });
  std::unordered_set<Term> needed(answer.begin(), answer.end());
  std::vector<Lit> literals;
  for (std::size_t i = 0; i < support.premises.size(); ++i) {
    if (needed.erase(support.premises[i]) > 0)
      literals.insert(literals.end(), support.literals[i].begin(), support.literals[i].end());
  }
  if (!needed.empty()) support.member->refuse("explain must choose among the premises that it is given");
  context.because(literals);
}

}  // namespace graft::smt
