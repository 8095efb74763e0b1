#pragma once

#include <graft/smt/model.hpp>
#include <string>
#include <vector>

#include "printing/names.hpp"

// Models and scripts as SMT-LIB writes them.

namespace graft::smt::smtlib {

/// A `define-fun` for each of these functions and constants, but for those that a theory computes.
[[nodiscard]] std::string write_model(const Model& model, const std::vector<Function>& functions, Names& names);
/// Declarations, a `define-fun` for each shared subterm, the assertions, and a check.
[[nodiscard]] std::string write_script(TermSpan formulas);

}  // namespace graft::smt::smtlib
