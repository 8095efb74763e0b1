#pragma once

#include "terms/ids.hpp"

// What the operators mean that no solver has, in the words of those that they have.

namespace graft::smt {

class Engine;

/// The definition of a term whose operator `needs_axiom`.
TermId axiom_of_leaf(Engine& engine, TermId leaf);
/// A formula that implies this `distinct`, or its negation, and can be made true whenever that is.
TermId axiom_of_distinct(Engine& engine, TermId formula);

}  // namespace graft::smt
