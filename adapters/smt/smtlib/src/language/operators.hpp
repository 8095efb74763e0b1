#pragma once

#include <array>
#include <cstdint>
#include <graft/smt/term.hpp>
#include <limits>
#include <string_view>

namespace graft::smt::smtlib {

/// The functions of the theories Core, Reals_Ints and ArraysEx, in the order of `operator_table`.
enum class Operator : std::uint8_t {
  true_constant,
  false_constant,
  negation,
  conjunction,
  disjunction,
  implication,
  exclusive_or,
  equal,
  distinct,
  ite,
  less,
  at_most,
  greater,
  at_least,
  plus,
  minus,
  times,
  divide,
  to_real,
  to_int,
  is_int,
  div,
  mod,
  abs,
  select,
  store
};

struct OperatorInfo {
  std::string_view name;
  Kind like;  ///< The operator of the library that takes the same sorts.
  std::size_t fewest;
  std::size_t most = std::numeric_limits<std::size_t>::max();
};

/// Tools write `(and)`, `(or x)` and `(+ x)`, so fewer arguments pass than the standard asks for.
inline constexpr std::array<OperatorInfo, 26> operator_table{{
    {"true", Kind::conjunction, 0, 0},
    {"false", Kind::conjunction, 0, 0},
    {"not", Kind::conjunction, 1, 1},
    {"and", Kind::conjunction, 0},
    {"or", Kind::conjunction, 0},
    {"=>", Kind::conjunction, 2},
    {"xor", Kind::conjunction, 1},
    {"=", Kind::equal, 2},
    {"distinct", Kind::equal, 1},
    {"ite", Kind::ite, 3, 3},
    {"<", Kind::sum, 2},
    {"<=", Kind::sum, 2},
    {">", Kind::sum, 2},
    {">=", Kind::sum, 2},
    {"+", Kind::sum, 1},
    {"-", Kind::sum, 1},
    {"*", Kind::sum, 1},
    {"/", Kind::quotient, 2},
    {"to_real", Kind::quotient, 1, 1},
    {"to_int", Kind::quotient, 1, 1},
    {"is_int", Kind::quotient, 1, 1},
    {"div", Kind::div, 2},
    {"mod", Kind::div, 2, 2},
    {"abs", Kind::sum, 1, 1},
    {"select", Kind::application, 2, 2},
    {"store", Kind::application, 3, 3},
}};

[[nodiscard]] constexpr const OperatorInfo& info(Operator op) {
  return operator_table[static_cast<std::size_t>(op)];
}

}  // namespace graft::smt::smtlib
