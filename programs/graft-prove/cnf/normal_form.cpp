#include "cnf/normal_form.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace graft::prover {
namespace {

/// Miniscoping is quadratic in the variables of a formula, so it stops at this many.
constexpr std::size_t miniscoping_limit = 32;

/// Pushes negations down to the atoms, and quantifiers as far down as they go, so that Skolem functions get few
/// arguments. A variable may then be bound in several places, but two universal ones never meet in a clause.
class NegationNormalForm {
 public:
  explicit NegationNormalForm(Problem& problem) : formulas_(problem.formulas), budget_(problem.terms.budget()) {}

  const Formula* convert(const Formula* formula, bool positive) {
    budget_.tick();
    if (formula->connective == Connective::atom) return positive ? formula : formulas_.negation(formula);
    if (formula->connective == Connective::negation) return convert(formula->parts[0], !positive);
    if (formula->connective == Connective::equivalence) {
      const Formula* right = positive ? formula->parts[1] : formulas_.negation(formula->parts[1]);
      const Formula* forward = formulas_.implication(formula->parts[0], right);
      const Formula* backward = formulas_.implication(right, formula->parts[0]);
      return convert(formulas_.junction(Connective::conjunction, {forward, backward}), true);
    }
    const Connective connective = positive ? formula->connective : dual(formula->connective);
    if (formula->is_junction()) {
      std::vector<const Formula*> parts;
      flatten(formula, positive, connective, parts);
      return formulas_.junction(connective, std::move(parts));
    }
    const Formula* body = convert(formula->parts[0], positive);
    if (body->free.size() > miniscoping_limit) return formulas_.quantified(connective, formula->bound, body);
    for (std::size_t count = formula->bound.size(); count > 0; --count) {
      body = push_quantifier(connective, formula->bound[count - 1], body);
    }
    return body;
  }

 private:
  void flatten(const Formula* formula, bool positive, Connective junction, std::vector<const Formula*>& parts) {
    budget_.tick();
    if (formula->connective == Connective::negation) {
      flatten(formula->parts[0], !positive, junction, parts);
    } else if (formula->connective == (positive ? junction : dual(junction))) {
      for (const Formula* part : formula->parts) flatten(part, positive, junction, parts);
    } else {
      parts.push_back(convert(formula, positive));
    }
  }

  const Formula* push_quantifier(Connective quantifier, std::uint32_t variable, const Formula* body) {
    budget_.tick();
    const auto has_variable = [variable](const Formula* formula) {
      return std::binary_search(formula->free.begin(), formula->free.end(), variable);
    };
    if (!has_variable(body)) return body;
    if (body->connective == quantifier) {
      return formulas_.quantified(quantifier, body->bound, push_quantifier(quantifier, variable, body->parts[0]));
    }
    if (!body->is_junction()) return formulas_.quantified(quantifier, {variable}, body);
    std::vector<const Formula*> parts = body->parts;
    const bool distributes = (quantifier == Connective::forall) == (body->connective == Connective::conjunction);
    if (distributes || std::count_if(parts.begin(), parts.end(), has_variable) == 1) {
      for (const Formula*& part : parts) part = push_quantifier(quantifier, variable, part);
    } else {
      std::vector<const Formula*> scope;
      std::copy_if(parts.begin(), parts.end(), std::back_inserter(scope), has_variable);
      std::erase_if(parts, has_variable);
      parts.push_back(
          formulas_.quantified(quantifier, {variable}, formulas_.junction(body->connective, std::move(scope))));
    }
    return formulas_.junction(body->connective, std::move(parts));
  }

  FormulaBank& formulas_;
  Budget& budget_;
};

class Multiplier {
 public:
  explicit Multiplier(Budget& budget) : budget_(budget) {}

  void add_clauses(const Formula* formula, std::vector<Literals>& clauses) {
    budget_.tick();
    if (formula->connective == Connective::atom) {
      clauses.push_back({{formula->atom, true}});
    } else if (formula->connective == Connective::negation) {
      clauses.push_back({{formula->parts[0]->atom, false}});
    } else if (formula->connective == Connective::disjunction) {
      std::vector<Literals> product = multiply(formula->parts);
      std::move(product.begin(), product.end(), std::back_inserter(clauses));
    } else {
      for (const Formula* part : formula->parts) add_clauses(part, clauses);
    }
  }

 private:
  std::vector<Literals> multiply(const std::vector<const Formula*>& parts) {
    std::vector<Literals> product(1);
    for (const Formula* part : parts) {
      std::vector<Literals> factor;
      add_clauses(part, factor);
      std::vector<Literals> next;
      for (Literals& prefix : product) {
        // The last use takes the prefix over, which keeps a long clause from costing quadratic time.
        next.insert(next.end(), factor.size() - 1, prefix);
        next.push_back(std::move(prefix));
      }
      for (std::size_t at = 0; at < next.size(); ++at) {
        const Literals& suffix = factor[at % factor.size()];
        next[at].insert(next[at].end(), suffix.begin(), suffix.end());
        budget_.tick(suffix.size());
      }
      product = std::move(next);
    }
    return product;
  }

  Budget& budget_;
};

}  // namespace

const Formula* negation_normal_form(Problem& problem, const Formula* formula) {
  return NegationNormalForm(problem).convert(formula, true);
}

std::vector<Literals> multiply_out(Problem& problem, const Formula* formula) {
  std::vector<Literals> clauses;
  Multiplier(problem.terms.budget()).add_clauses(formula, clauses);
  return clauses;
}

}  // namespace graft::prover
