#include "cnf/definitions.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace graft::prover {
namespace {

/// Multiplying out is preferred up to this many clauses, as definitions hide structure from the search.
constexpr double product_limit = 16;
/// A subformula with more clauses is abbreviated even where it multiplies with nothing but literals.
constexpr double factor_limit = 64;
/// A product of more factors than this becomes a tree of definitions, with `fan_out` parts in each.
constexpr std::ptrdiff_t width_limit = 64;
constexpr std::size_t fan_out = 16;
/// Up to this many arguments of `$distinct` get a disequation for each pair.
constexpr std::size_t pairwise_limit = 32;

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

  Abbreviated run(const Formula* formula) {
    const Formula* shortened = shorten(formula, {true, false}).formula;
    return {shortened, std::move(definitions_)};
  }

 private:
  Counted shorten(const Formula* formula, Polarity polarity) {
    problem_.terms.budget().tick();
    if (formula->connective == Connective::atom) {
      if (problem_.signature[formula->atom->symbol()].kind != SymbolKind::distinctness) return {formula};
      const bool pairwise = polarity.negative || formula->atom->arity <= pairwise_limit;
      return shorten(pairwise ? unequal_pairs(formula->atom->args()) : unequal_bits(formula), polarity);
    }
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
    if (is_disjunction ? polarity.positive : polarity.negative) {
      const auto multiplies = [&](const Counted& part) { return part.*multiplied > 1; };
      if (std::count_if(parts.begin(), parts.end(), multiplies) > width_limit) {
        for (Counted& part : parts) part = multiplies(part) ? define(part, polarity) : part;
        while (parts.size() > fan_out) parts = define_groups(formula->connective, parts, polarity);
      }
      limit_product(parts, multiplied, polarity);
    }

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

  /// The search refutes defined cases one model at a time. In one wide clause, each would cost the whole width.
  std::vector<Counted> define_groups(Connective junction, const std::vector<Counted>& parts, Polarity polarity) {
    std::vector<Counted> names;
    std::vector<const Formula*> group;
    for (const Counted& part : parts) {
      group.push_back(part.formula);
      if (group.size() < fan_out && &part != &parts.back()) continue;
      names.push_back({add_definition(formulas_.junction(junction, std::exchange(group, {})), polarity)});
    }
    return names;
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

  const Formula* equation(const Term* left, const Term* right) {
    return formulas_.atom(problem_.terms.equation(left, right));
  }

  const Formula* unequal_pairs(std::span<const Term* const> terms) {
    std::vector<const Formula*> pairs;
    for (std::size_t second = 1; second < terms.size(); ++second) {
      for (const Term* first : terms.first(second))
        pairs.push_back(formulas_.negation(equation(first, terms[second])));
    }
    return formulas_.junction(Connective::conjunction, std::move(pairs));
  }

  /// `$distinct` in n log n literals. Predicate k holds of the terms whose position has bit k set, and so two equal
  /// terms would make some predicate both true and false. That is so whatever the predicates mean: the search does
  /// not need their definitions.
  const Formula* unequal_bits(const Formula* distinct) {
    const std::span<const Term* const> terms = distinct->atom->args();
    const Term* subject = problem_.terms.variable(distinct->free.empty() ? 0 : distinct->free.back() + 1);
    std::vector<const Formula*> literals;
    for (std::size_t bit = 1; bit < terms.size(); bit *= 2) {
      std::vector<const Formula*> cases;
      for (std::size_t position = 0; position < terms.size(); ++position) {
        if ((position & bit) != 0) cases.push_back(equation(subject, terms[position]));
      }
      const Term* name =
          add_definition(formulas_.junction(Connective::disjunction, std::move(cases)), {false, false})->atom;
      for (std::size_t position = 0; position < terms.size(); ++position) {
        const auto instance = [&](const Term* arg) { return arg == subject ? terms[position] : arg; };
        const Formula* atom = formulas_.atom(problem_.terms.map_args(name, instance));
        literals.push_back((position & bit) != 0 ? atom : formulas_.negation(atom));
      }
    }
    return formulas_.junction(Connective::conjunction, std::move(literals));
  }

  Counted define(const Counted& part, Polarity polarity) { return {add_definition(part.formula, polarity)}; }

  /// Returns the atom that stands for `body`.
  const Formula* add_definition(const Formula* body, Polarity polarity) {
    const Symbol predicate = problem_.signature.fresh("def", body->free.size(), SymbolKind::predicate);
    const Formula* name =
        formulas_.atom(problem_.terms.make(predicate, variable_terms(problem_.terms, body->free)));
    const auto closed = [&](const Formula* open) {
      return formulas_.quantified(Connective::forall, body->free, open);
    };
    Definition definition{name->atom, closed(formulas_.equivalence(name, body)), {}};
    find_uses(body, definition.uses);
    positions_.emplace(predicate, definitions_.size());
    if (polarity.positive) definition.needed.push_back(closed(formulas_.implication(name, body)));
    if (polarity.negative) definition.needed.push_back(closed(formulas_.implication(body, name)));
    definitions_.push_back(std::move(definition));
    return name;
  }

  void find_uses(const Formula* formula, std::vector<std::size_t>& uses) const {
    problem_.terms.budget().tick();
    for (const Formula* part : formula->parts) find_uses(part, uses);
    if (formula->connective != Connective::atom) return;
    if (const auto found = positions_.find(formula->atom->symbol()); found != positions_.end())
      uses.push_back(found->second);
  }

  Problem& problem_;
  FormulaBank& formulas_;
  std::vector<Definition> definitions_;
  std::unordered_map<Symbol, std::size_t> positions_;
};

}  // namespace

Abbreviated introduce_definitions(Problem& problem, const Formula* formula) {
  return Abbreviator(problem).run(formula);
}

}  // namespace graft::prover
