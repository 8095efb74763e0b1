#pragma once

#include <string>
#include <vector>

#include "language/signature.hpp"
#include "solving/model.hpp"

// Responses as SMT-LIB writes them.

namespace graft::smt {

/// The items in parentheses.
[[nodiscard]] std::string write_list(const std::vector<std::string>& items, std::string_view separator = " ");
/// A value of a model.
[[nodiscard]] std::string write_value(const Signature& signature, Term value);
/// A `define-fun` for each declared function and constant.
[[nodiscard]] std::string write_model(const Signature& signature, Model& model);

}  // namespace graft::smt
