#include "tptp/refutation.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>

#include "tptp/derivation.hpp"

namespace graft::prover {
namespace {

/// In the order of `Rule`.
constexpr std::array rule_names{
    "clausify",     "avatar_component",       "distinct_objects",     "resolution",
    "factoring",    "superposition",          "equality_resolution",  "equality_factoring",
    "demodulation", "subsumption_resolution", "variable_elimination", "condensation"};

class RefutationWriter {
 public:
  RefutationWriter(Problem& problem, const Splitter& splitter)
      : problem_(problem), splitter_(splitter), derivation_(problem) {}

  std::string write(const Saturation& saturation) {
    const bool by_sat_solver = saturation.empty_clause() == nullptr;
    const Refutation refutation = by_sat_solver ? splitter_.selector().proof() : Refutation{};
    std::vector<const Clause*> clauses;
    if (!by_sat_solver) add_derivation(*saturation.empty_clause(), clauses);
    for (const ProofStep& step : refutation.steps) {
      if (step.tag) add_derivation(*splitter_.split(*step.tag).clause, clauses);
    }
    // The clausification comes first, as it declares symbols that the definition of any component may have.
    std::stable_partition(clauses.begin(), clauses.end(),
                          [](const Clause* clause) { return clause->rule == Rule::input; });
    for (const Clause* clause : clauses) clauses_[clause] = write_clause(*clause);

    for (const ProofStep& step : refutation.steps) {
      sat_steps_.push_back(step.tag ? write_split(splitter_.split(*step.tag)) : write_sat_step(step, refutation));
    }
    return derivation_.take_text();
  }

 private:
  /// The proposition that stands for a component, and the name of the formula that says so.
  struct Proposition {
    std::string symbol;
    std::string definition;
  };

  /// Appends `conclusion` and its ancestors, parents first, unless they have been.
  void add_derivation(const Clause& conclusion, std::vector<const Clause*>& clauses) {
    // Derivations can be as long as the search, so they are walked without recursion.
    for (std::vector<const Clause*> pending{&conclusion}; !pending.empty();) {
      const Clause* clause = pending.back();
      const std::size_t depth = pending.size();
      for (const Clause* parent : clause->parents) {
        if (!clauses_.contains(parent)) pending.push_back(parent);
      }
      if (pending.size() != depth) continue;
      pending.pop_back();
      if (clauses_.try_emplace(clause).second) clauses.push_back(clause);
    }
  }

  /// A ground atom has one definition for both its signs.
  const Proposition& proposition_of(avatar::Name name) {
    const Var var = name.literal().var();
    if (const auto known = propositions_.find(var); known != propositions_.end()) return known->second;
    std::vector<const Formula*> literals;
    FormulaBank& formulas = problem_.formulas;
    for (const Literal& literal : splitter_.component(avatar::Name(var)).literals) {
      const Formula* atom = formulas.atom(problem_.terms.import(literal.atom));
      literals.push_back(literal.positive ? atom : formulas.negation(atom));
    }
    const Formula* body = formulas.junction(Connective::disjunction, std::move(literals));
    const std::string closure =
        derivation_.printer().text(formulas.quantified(Connective::forall, body->free, body));
    const std::string symbol = problem_.signature[problem_.signature.fresh("split", 0, SymbolKind::predicate)].name;
    return propositions_[var] = {symbol, derivation_.write_definition(symbol, symbol + " <=> " + closure)};
  }

  std::string literal_text(avatar::Name name, bool holds) {
    return (name.literal().positive() == holds ? "" : "~") + proposition_of(name).symbol;
  }

  /// The clause as the SAT solver got it.
  std::string write_split(const Split& split) {
    std::vector<std::string> parents{clauses_.at(split.clause)};
    if (split.components.empty()) return parents[0];
    std::vector<std::string> literals;
    std::unordered_set<Var> cited;
    for (const avatar::Name name : split.components) {
      if (cited.insert(name.literal().var()).second) parents.push_back(proposition_of(name).definition);
      literals.push_back(literal_text(name, true));
    }
    for (const avatar::Name name : split.clause->conditions) literals.push_back(literal_text(name, false));
    return derivation_.write_clause(literals, inference("avatar_split", parents));
  }

  [[nodiscard]] bool is_named(Lit literal) const {
    return splitter_.selector().is_name(avatar::Name(literal.var()));
  }

  /// Writes nothing, and returns no name, for a step that has a variable of the congruence closure's own.
  std::string write_sat_step(const ProofStep& step, const Refutation& refutation) {
    if (!std::all_of(step.clause.begin(), step.clause.end(), [this](Lit literal) { return is_named(literal); }))
      return "";
    std::vector<std::string> literals;
    std::vector<std::string> parents;
    for (const Lit literal : step.clause) literals.push_back(literal_text(avatar::Name(literal), true));
    for (const std::size_t premise : step.premises) parents.push_back(sat_steps_[premise]);
    const bool is_propositional =
        !parents.empty() && std::find(parents.begin(), parents.end(), "") == parents.end();
    return derivation_.write_clause(
        literals, is_propositional ? inference("avatar_resolution", parents)
                                   : inference("avatar_congruence", congruence_parents(step, refutation)));
  }

  /// The steps that were not written are valid in the theory of equality, or follow from such and written ones. So
  /// `step` follows from the nearest written steps, and from what the names on the way to them mean.
  std::vector<std::string> congruence_parents(const ProofStep& step, const Refutation& refutation) {
    std::vector<std::string> parents;
    std::unordered_set<std::size_t> seen;
    std::unordered_set<Var> defined;
    for (std::vector<const ProofStep*> pending{&step}; !pending.empty();) {
      const ProofStep& next = *pending.back();
      pending.pop_back();
      for (const Lit literal : next.clause) {
        if (!next.premises.empty() || !is_named(literal) || !defined.insert(literal.var()).second) continue;
        parents.push_back(proposition_of(avatar::Name(literal)).definition);
      }
      for (const std::size_t premise : next.premises) {
        if (!seen.insert(premise).second) continue;
        if (sat_steps_[premise].empty()) {
          pending.push_back(&refutation.steps[premise]);
        } else {
          parents.push_back(sat_steps_[premise]);
        }
      }
    }
    return parents;
  }

  std::string source_of(const Clause& clause) {
    const std::string rule = rule_names.at(static_cast<std::size_t>(clause.rule));
    if (clause.rule == Rule::distinctness) return "introduced(tautology,[" + rule + "],[])";
    if (clause.rule == Rule::component)
      return inference(rule, {proposition_of(*clause.conditions.begin()).definition});
    if (clause.rule == Rule::input)
      return inference(rule, derivation_.cite_steps({problem_.clauses[clause.source].step}));
    std::vector<std::string> parents;
    parents.reserve(clause.parents.size());
    for (const Clause* parent : clause.parents) parents.push_back(clauses_.at(parent));
    return inference(rule, parents);
  }

  std::string write_clause(const Clause& clause) {
    std::vector<std::string> literals = derivation_.printer().texts(clause.literals);
    for (const avatar::Name name : clause.conditions) literals.push_back(literal_text(name, false));
    return derivation_.write_clause(literals, source_of(clause));
  }

  Problem& problem_;
  const Splitter& splitter_;
  Derivation derivation_;
  std::unordered_map<const Clause*, std::string> clauses_;
  std::vector<std::string> sat_steps_;  // The name of each step of the SAT solver's proof.
  std::unordered_map<Var, Proposition> propositions_;
};

}  // namespace

std::string write_refutation(Problem& problem, const Saturation& saturation) {
  return RefutationWriter(problem, saturation.splitter()).write(saturation);
}

}  // namespace graft::prover
