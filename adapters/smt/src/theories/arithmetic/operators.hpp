#pragma once

#include "terms/term_store.hpp"

namespace graft::smt {

/// The value of an arithmetic operator at these numbers. Division by 0 gives 0, and its remainder is the dividend.
[[nodiscard]] Rational compute(const TermStore& terms, Op op, IdSpan numbers);

}  // namespace graft::smt
