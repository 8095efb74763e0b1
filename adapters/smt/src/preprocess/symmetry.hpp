#pragma once

#include <vector>

#include "preprocess/rewriter.hpp"

namespace graft::smt {

/// Adds clauses to simplified facts that keep them satisfiable, and returns whether it found any. They do not
/// follow from the facts, so nothing else may be asserted or assumed beside them.
///
/// Finite-model problems confine terms to a domain of constants that can be permuted at will. The first such term
/// may then take the first constant, the next term one of the first two, and so on.
bool break_symmetries(TermStore& terms, Rewriter& rewriter, std::vector<TermId>& facts);

}  // namespace graft::smt
