#pragma once

#include <graft/sync_meter.hpp>
#include <string>
#include <vector>

#include "support/run.hpp"

// What the subcommands say alike: help, warnings, complaints about their inputs, and the report.

namespace graft::cli {

inline constexpr const char* formula_help = "DIMACS or 'p inccnf', plain or gz/xz/bz2; - is standard input";
inline constexpr const char* weights_help = "Lines of 'LITERAL WEIGHT'; a literal not listed weighs 1";

/// Writes a reader's warning to standard error.
void print_warning(const std::string& message);

/// An empty weights file is valid, but more likely a failed export.
void warn_of_no_weights(const std::string& path);

/// Throws if one of these inputs is missing, so that arguments in the wrong order empty no file; or if standard
/// input is named twice. Returns them. Empty paths are skipped.
std::vector<std::string> checked_inputs(std::vector<std::string> paths);

/// The solver's counters, with the weighted ones from `counts` unless that is null.
Report make_report(const Statistics& statistics, const SyncCounts* counts);

}  // namespace graft::cli
