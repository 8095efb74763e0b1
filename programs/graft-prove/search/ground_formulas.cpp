#include "search/ground_formulas.hpp"

#include <string>
#include <vector>

namespace graft::prover {

smt::Term GroundFormulas::formula(const Term* atom) {
  if (!atom->is_equation()) return translate(atom, context_.bool_sort());
  const smt::Term left = translate(atom->arg(0), individuals_);
  return left == translate(atom->arg(1), individuals_);
}

smt::Term GroundFormulas::translate(const Term* term, const smt::Sort& range) {
  if (const auto known = terms_.find(term); known != terms_.end()) return known->second;
  std::vector<smt::Term> arguments;
  for (const Term* argument : term->args()) arguments.push_back(translate(argument, individuals_));
  auto function = functions_.find(term->symbol());
  if (function == functions_.end()) {
    const std::vector domain(term->arity, individuals_);
    function =
        functions_.emplace(term->symbol(), context_.function("s" + std::to_string(term->head), domain, range))
            .first;
  }
  return terms_.emplace(term, function->second.apply(arguments)).first->second;
}

}  // namespace graft::prover
