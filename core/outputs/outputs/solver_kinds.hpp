#pragma once

#include "output_kind.hpp"

// What a solver writes, and how an earlier output of each kind is known.

namespace graft {

extern const OutputKind proof_kind;  ///< In any of the four formats.
extern const OutputKind trace_kind;
extern const OutputKind lemmas_kind;  ///< CNF with no comment before its header.

}  // namespace graft
