#pragma once

#include <array>
#include <cstdint>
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

/// What the arguments of an operator must be. Those of `ite` are counted from the second.
enum class Operands : std::uint8_t { booleans, alike, numbers, reals, integers, array };

struct OperatorInfo {
  std::string_view name;
  Operands operands;
  std::size_t fewest;
  std::size_t most = std::numeric_limits<std::size_t>::max();
};

/// Tools write `(and)`, `(or x)` and `(+ x)`, so fewer arguments pass than the standard asks for.
inline constexpr std::array<OperatorInfo, 26> operator_table{{
    {"true", Operands::booleans, 0, 0}, {"false", Operands::booleans, 0, 0}, {"not", Operands::booleans, 1, 1},
    {"and", Operands::booleans, 0},     {"or", Operands::booleans, 0},       {"=>", Operands::booleans, 2},
    {"xor", Operands::booleans, 1},     {"=", Operands::alike, 2},           {"distinct", Operands::alike, 1},
    {"ite", Operands::alike, 3, 3},     {"<", Operands::numbers, 2},         {"<=", Operands::numbers, 2},
    {">", Operands::numbers, 2},        {">=", Operands::numbers, 2},        {"+", Operands::numbers, 1},
    {"-", Operands::numbers, 1},        {"*", Operands::numbers, 1},         {"/", Operands::reals, 2},
    {"to_real", Operands::reals, 1, 1}, {"to_int", Operands::reals, 1, 1},   {"is_int", Operands::reals, 1, 1},
    {"div", Operands::integers, 2},     {"mod", Operands::integers, 2, 2},   {"abs", Operands::numbers, 1, 1},
    {"select", Operands::array, 2, 2},  {"store", Operands::array, 3, 3},
}};

[[nodiscard]] constexpr const OperatorInfo& info(Operator op) {
  return operator_table[static_cast<std::size_t>(op)];
}

}  // namespace graft::smt::smtlib
