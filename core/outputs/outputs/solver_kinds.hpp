#pragma once

#include "output_kind.hpp"

// What a solver writes, and how an earlier output of each kind is known.

namespace graft {

extern const OutputKind proof_kind;  ///< In any of the four formats.
extern const OutputKind trace_kind;
extern const OutputKind lemmas_kind;

/// The first line of a file of lemmas, which tells it from a problem.
inline constexpr std::string_view lemmas_comment = "c Theory lemmas, written by Graft\n";

}  // namespace graft
