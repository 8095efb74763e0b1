#pragma once

#include <string>

#include "terms/term_store.hpp"

namespace graft::smt {

/// The start of a term, in prefix notation and in quotes. The cost does not depend on its size.
[[nodiscard]] std::string abridge(const TermStore& terms, TermId term);

}  // namespace graft::smt
