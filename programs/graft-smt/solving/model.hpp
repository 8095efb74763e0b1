#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "solving/engine.hpp"

namespace graft::smt {

/// The model of an engine's last solve. A value is a truth value, a number or an element.
///
/// It takes only the values of constants and the tables of functions from the theories, and computes the rest by
/// the meaning of the operators. So evaluating an assertion is an independent check.
class Model {
 public:
  /// Values by the values of the arguments.
  using Table = std::map<std::vector<Term>, Term>;

  Model(Terms& terms, const Engine& engine);

  /// The value of any term without parameters.
  Term evaluate(Term term);
  /// The function with this symbol has `default_value` wherever its table is silent.
  const Table& table(std::uint32_t function) { return tables_[function]; }
  Term default_value(Sort sort);

 private:
  Term value_of_leaf(Term term);
  Term compute(Term term, TermSpan values);
  Term compute_number(Term term, TermSpan values);

  Terms& terms_;
  const Engine& engine_;
  std::unordered_map<std::uint32_t, Table> tables_;
  std::map<Sort, std::unordered_map<Term, Term>> elements_;  // of the classes, numbered as they are met
  std::unordered_map<Term, std::optional<Term>> values_;
};

}  // namespace graft::smt
