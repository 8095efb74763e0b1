#pragma once

#include <span>
#include <support/report.hpp>

#include "search/portfolio.hpp"

namespace graft::prover {

/// The figures for `--stats` and `--stats-json`, summed over the strategies that were started.
cli::Report make_report(std::span<const Portfolio::Member> members);

}  // namespace graft::prover
