#pragma once

#include <cstddef>
#include <string>
#include <unordered_map>
#include <vector>

#include "logic/problem.hpp"
#include "tptp/lexer.hpp"

namespace graft::prover {

/// The most levels of parentheses, quantifiers, negations and function symbols around one place.
inline constexpr std::size_t max_nesting = 50'000;

/// Parses one formula. Each quantifier gets variables of its own, so that none is ever captured.
class FormulaParser {
 public:
  FormulaParser(Lexer& lexer, Problem& problem) : lexer_(lexer), problem_(problem), formulas_(problem.formulas) {}

  /// A FOF formula, which must be closed.
  const Formula* formula();
  /// A CNF clause, as its universal closure.
  const Formula* clause();
  /// The names of the variables of that clause.
  [[nodiscard]] const std::vector<std::string>& free_variables() const { return free_variables_; }

 private:
  class Level;

  const Formula* sequent();
  const Formula* tuple(Connective junction);
  const Formula* binary(const Formula* left);
  const Formula* unit();
  const Formula* quantified();
  const Formula* disjunction();
  const Formula* literal();
  const Formula* atomic();
  const Formula* defined_atom();
  const Term* term();
  const Term* finish_term(const Token& head, const std::vector<const Term*>& args);
  std::vector<const Term*> arguments(const Token& head);
  const Term* variable(const Token& name);

  Lexer& lexer_;
  Problem& problem_;
  FormulaBank& formulas_;
  std::unordered_map<std::string, std::vector<std::uint32_t>> scopes_;  // The innermost binding is last.
  std::vector<std::string> free_variables_;
  std::uint32_t variable_count_ = 0;
  std::size_t nesting_ = 0;
  bool in_clause_ = false;
};

}  // namespace graft::prover
