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

/// A clause that the search starts from.
struct InputClause {
  /// Where it comes from.
  enum class Origin : std::uint8_t { statement, conjectures, distinctness };

  Literals literals;
  Origin origin = Origin::statement;
  std::size_t statement = 0;     ///< For `Origin::statement`.
  bool has_new_symbols = false;  ///< Whether its origin was Skolemised or abbreviated, and so does not entail it.
  bool from_goal = false;
};

/// What was read, and what the clausifier made of it.
struct Problem {
  explicit Problem(Budget& budget) : terms(budget), formulas(terms) {}

  Signature signature;
  TermBank terms;
  FormulaBank formulas;
  std::vector<Statement> statements;
  std::vector<InputClause> clauses;
  bool has_conjecture = false;
  /// Rationals and reals are read as plain constants. A refutation then stands, but a saturation shows nothing.
  bool has_uninterpreted_numbers = false;
};

}  // namespace graft::prover
