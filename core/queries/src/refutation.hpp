#pragma once

#include <graft/core_tracker.hpp>

#include "clause_log.hpp"

namespace graft::queries {

/// Solves the logged clauses and the assumptions in a new solver, and keeps the steps that the empty clause needs.
Refutation refute(const ClauseLog& log, std::size_t variables, LitSpan assumptions, const Limits& limits);

}  // namespace graft::queries
