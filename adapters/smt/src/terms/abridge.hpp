#pragma once

#include <string>
#include <string_view>

#include "terms/term_store.hpp"

// Names and terms for error messages, at a cost that does not depend on their size.

namespace graft::smt {

/// The start of a user's name, in quotes.
[[nodiscard]] std::string in_quotes(std::string_view name);
/// The start of a term, in prefix notation and in quotes.
[[nodiscard]] std::string abridge(const TermStore& terms, TermId term);

}  // namespace graft::smt
