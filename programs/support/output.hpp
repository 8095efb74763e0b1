#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "outputs/output_file.hpp"

// Output that never fails silently.

namespace graft::cli {

/// Runs the body of a program and returns its exit code. An exception, a lack of memory, or a standard output
/// that is closed or full ends in `program: cause` on standard error and code 1.
int guarded_main(const char* program, const std::function<int()>& body);

/// Writes to standard output and flushes it. Throws `Error` if that fails.
void print(std::string_view text);
/// Writes to standard error, where a failure cannot be reported.
void print_diagnostic(std::string_view text);

/// Throws `UsageError` if an output would overwrite an input or another output. Empty paths are skipped.
void refuse_overwriting(const std::vector<std::string>& inputs, const std::vector<std::string>& outputs);

}  // namespace graft::cli
