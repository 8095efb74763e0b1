#pragma once

#include <string>

#include "logic/problem.hpp"
#include "search/saturation.hpp"

namespace graft::prover {

/// The TSTP derivation of a refuted search, one formula a line, premises first.
///
/// Each AVATAR name is a new proposition, defined as its component. A clause shows its conditions as further
/// negative literals, so every step with `status(thm)` is a plain consequence of its parents.
std::string write_refutation(Problem& problem, const Saturation& saturation);

}  // namespace graft::prover
