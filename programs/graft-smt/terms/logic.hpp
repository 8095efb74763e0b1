#pragma once

#include <array>
#include <string_view>

#include "terms/terms.hpp"

namespace graft::smt {

/// What a script may use. Integers are always confined to differences.
struct Logic {
  std::string_view name;
  bool functions = false;  ///< Declared sorts, and functions over them and Bool.
  bool integers = false;
  bool reals = false;
  bool only_differences = false;

  [[nodiscard]] bool has_numbers() const { return integers || reals; }
  [[nodiscard]] bool needs_differences(Sort sort) const { return sort == Sort::integer || only_differences; }
};

inline constexpr std::array<Logic, 4> supported_logics{{
    {.name = "QF_UF", .functions = true},
    {.name = "QF_IDL", .integers = true, .only_differences = true},
    {.name = "QF_RDL", .reals = true, .only_differences = true},
    {.name = "QF_LRA", .reals = true},
}};

/// Without `set-logic` the theories stand side by side. They share no terms, so they need no combination.
inline constexpr Logic default_logic{
    .name = "QF_UF, QF_IDL and QF_LRA", .functions = true, .integers = true, .reals = true};

}  // namespace graft::smt
