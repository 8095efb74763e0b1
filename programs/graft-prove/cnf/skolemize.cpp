#include "cnf/skolemize.hpp"

#include <unordered_map>
#include <utility>

namespace graft::prover {
namespace {

class Skolemizer {
 public:
  explicit Skolemizer(Problem& problem) : problem_(problem), terms_(problem.terms), formulas_(problem.formulas) {}

  Skolemized run(const Formula* formula) {
    const Formula* result = convert(formula);
    return {result, std::move(introduced_)};
  }

 private:
  const Formula* convert(const Formula* formula) {
    terms_.budget().tick();
    if (formula->connective == Connective::exists) return eliminate(formula);
    if (formula->connective == Connective::atom) {
      if (in_scope_.empty()) return formula;
      return formulas_.atom(
          terms_.map_variables(formula->atom, [this](std::uint32_t number) { return value(number); }));
    }
    std::vector<const Formula*> parts;
    parts.reserve(formula->parts.size());
    for (const Formula* part : formula->parts) parts.push_back(convert(part));
    if (parts == formula->parts) return formula;
    if (formula->is_junction()) return formulas_.junction(formula->connective, std::move(parts));
    return formula->connective == Connective::negation
               ? formulas_.negation(parts[0])
               : formulas_.quantified(Connective::forall, formula->bound, parts[0]);
  }

  /// A Skolem function depends only on the universal variables that the formula really has.
  const Formula* eliminate(const Formula* formula) {
    std::vector<const Term*> values;
    for (const std::uint32_t variable : formula->free) values.push_back(value(variable));
    const std::vector<const Term*> args = variable_terms(terms_, variables_of(terms_, values));
    for (const std::uint32_t variable : formula->bound) {
      introduced_.push_back(terms_.make(problem_.signature.fresh("sk", args.size(), SymbolKind::function), args));
      in_scope_[variable] = introduced_.back();
    }
    const Formula* body = convert(formula->parts[0]);
    for (const std::uint32_t variable : formula->bound) in_scope_.erase(variable);
    return body;
  }

  const Term* value(std::uint32_t variable) {
    const auto entry = in_scope_.find(variable);
    return entry == in_scope_.end() ? terms_.variable(variable) : entry->second;
  }

  Problem& problem_;
  TermBank& terms_;
  FormulaBank& formulas_;
  std::unordered_map<std::uint32_t, const Term*> in_scope_;
  std::vector<const Term*> introduced_;
};

}  // namespace

Skolemized skolemize(Problem& problem, const Formula* formula) { return Skolemizer(problem).run(formula); }

}  // namespace graft::prover
