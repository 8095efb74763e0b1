#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "logic/formula.hpp"
#include "logic/literal.hpp"

namespace graft::prover {

/// What a statement is for. All of TPTP's other roles state something that is taken as true.
enum class Purpose : std::uint8_t { axiom, hypothesis, conjecture, negated_conjecture };

/// One annotated formula of the input.
struct Statement {
  std::string language;  ///< `cnf` or `fof`.
  std::string name;
  std::string role;
  std::string text;                         ///< The formula as it was written, for proofs.
  std::vector<std::string> free_variables;  ///< Those of `text`; only a clause has any.
  std::string file;
  Purpose purpose = Purpose::axiom;
  const Formula* formula = nullptr;  ///< Closed.
};

/// A formula on the way from the statements to the clauses, kept for proofs.
struct Step {
  enum class Kind : std::uint8_t {
    statement,
    negated_conjecture,  ///< The negation of all conjectures together.
    definition,          ///< Its parents are the definitions of the predicates that it uses.
    abbreviation,        ///< The first parent, shortened by the definitions that are the others.
    normal_form,
    skolemization  ///< The only kind that does not follow from its parent.
  };

  Kind kind = Kind::statement;
  const Formula* formula = nullptr;
  std::vector<std::size_t> parents{};
  std::vector<const Term*> new_terms{};  ///< The defined atom, or the Skolem terms.
  std::size_t statement = 0;             ///< For `Kind::statement`.
};

/// A clause that the search starts from.
struct InputClause {
  Literals literals;
  std::size_t step = 0;  ///< It follows from this one.
  bool from_goal = false;
};

/// What was read, and what the clausifier made of it.
struct Problem {
  explicit Problem(Budget& budget) : terms(budget), formulas(terms) {}

  Signature signature;
  TermBank terms;
  FormulaBank formulas;
  std::vector<Statement> statements;
  std::vector<Step> steps;
  std::vector<InputClause> clauses;
  bool has_conjecture = false;
};

}  // namespace graft::prover
