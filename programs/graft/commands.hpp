#pragma once

#include <functional>

#include "support/command_line.hpp"

// Each subcommand declares its arguments, and returns what to do once they are parsed.

namespace graft::cli {

/// Runs a subcommand, and returns its exit code.
using Action = std::function<int()>;

Action declare_solve(CommandLine& command);
Action declare_compare(CommandLine& command);
Action declare_explain(CommandLine& command);
Action declare_replay(CommandLine& command);

}  // namespace graft::cli
