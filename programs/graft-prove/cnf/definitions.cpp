#include "cnf/definitions.hpp"

#include <algorithm>
#include <utility>

namespace graft::prover {
namespace {

/// Multiplying out is preferred up to this many clauses, as definitions hide structure from the search.
constexpr double product_limit = 16;
/// A subformula with more clauses is abbreviated even where it multiplies with nothing but literals.
constexpr double factor_limit = 64;

/// The signs with which a subformula counts.
struct Polarity {
  bool positive;
  bool negative;

  [[nodiscard]] Polarity flipped() const { return {negative, positive}; }
};

/// A formula, with the number of clauses that it and its negation would give.
struct Counted {
  const Formula* formula;
  double clauses = 1;
  double negated_clauses = 1;

  [[nodiscard]] double both() const { return clauses + negated_clauses; }
};

class Abbreviator {
 public:
  explicit Abbreviator(Problem& problem) : problem_(problem), formulas_(problem.formulas) {}

  std::vector<const Formula*> run(const Formula* formula) {
    const Formula* shortened = shorten(formula, {true, false}).formula;
    results_.insert(results_.begin(), shortened);
    return std::move(results_);
  }

 private:
  Counted shorten(const Formula* formula, Polarity polarity) {
    problem_.terms.budget().tick();
    if (formula->connective == Connective::atom) return {formula};
    if (formula->is_junction()) return shorten_junction(formula, polarity);
    if (formula->connective == Connective::equivalence) return shorten_equivalence(formula, polarity);
    if (formula->connective == Connective::negation) {
      const Counted inner = shorten(formula->parts[0], polarity.flipped());
      return {formulas_.negation(inner.formula), inner.negated_clauses, inner.clauses};
    }
    Counted body = shorten(formula->parts[0], polarity);
    body.formula = formulas_.quantified(formula->connective, formula->bound, body.formula);
    return body;
  }

  Counted shorten_junction(const Formula* formula, Polarity polarity) {
    const bool is_disjunction = formula->connective == Connective::disjunction;
    double Counted::*const multiplied = is_disjunction ? &Counted::clauses : &Counted::negated_clauses;
    double Counted::*const added = is_disjunction ? &Counted::negated_clauses : &Counted::clauses;
    std::vector<Counted> parts;
    parts.reserve(formula->parts.size());
    for (const Formula* part : formula->parts) parts.push_back(shorten(part, polarity));
    if (is_disjunction ? polarity.positive : polarity.negative) limit_product(parts, multiplied, polarity);

    Counted result{nullptr};
    result.*added = 0;
    std::vector<const Formula*> formulas;
    for (const Counted& part : parts) {
      result.*multiplied *= part.*multiplied;
      result.*added += part.*added;
      formulas.push_back(part.formula);
    }
    result.formula = formulas_.junction(formula->connective, std::move(formulas));
    return result;
  }

  void limit_product(std::vector<Counted>& parts, double Counted::*factor, Polarity polarity) {
    double product = 1;
    for (Counted& part : parts) {
      if (part.*factor <= 1) continue;
      if (product * part.*factor > (product == 1 ? factor_limit : product_limit)) part = define(part, polarity);
      product *= part.*factor;
    }
  }

  Counted shorten_equivalence(const Formula* formula, Polarity polarity) {
    Counted left = shorten(formula->parts[0], {true, true});
    Counted right = shorten(formula->parts[1], {true, true});
    const auto clauses = [&] {
      return left.negated_clauses * right.clauses + left.clauses * right.negated_clauses;
    };
    const auto negated = [&] {
      return left.clauses * right.clauses + left.negated_clauses * right.negated_clauses;
    };
    const auto count = [&] { return (polarity.positive ? clauses() : 0) + (polarity.negative ? negated() : 0); };
    for (int round = 0; round < 2; ++round) {
      // Abbreviating the body of what is a definition already would gain nothing.
      const bool is_definition = std::min(left.both(), right.both()) <= 2 && polarity.positive != polarity.negative;
      Counted& larger = left.both() < right.both() ? right : left;
      if (count() > (is_definition ? factor_limit : product_limit)) larger = define(larger, {true, true});
    }
    return {formulas_.equivalence(left.formula, right.formula), clauses(), negated()};
  }

  /// Defines only the directions that the polarity needs.
  Counted define(const Counted& part, Polarity polarity) {
    const Formula* body = part.formula;
    std::vector<const Term*> args;
    for (const std::uint32_t variable : body->free) args.push_back(problem_.terms.variable(variable));
    const Symbol predicate = problem_.signature.fresh("def", args.size(), SymbolKind::predicate);
    const Formula* name = formulas_.atom(problem_.terms.make(predicate, args));
    const auto add = [&](const Formula* premise, const Formula* conclusion) {
      results_.push_back(
          formulas_.quantified(Connective::forall, body->free, formulas_.implication(premise, conclusion)));
    };
    if (polarity.positive) add(name, body);
    if (polarity.negative) add(body, name);
    return {name};
  }

  Problem& problem_;
  FormulaBank& formulas_;
  std::vector<const Formula*> results_;
};

}  // namespace

std::vector<const Formula*> introduce_definitions(Problem& problem, const Formula* formula) {
  return Abbreviator(problem).run(formula);
}

}  // namespace graft::prover
