#pragma once

#include <chrono>
#include <graft/solver.hpp>
#include <graft/text_input.hpp>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "command_line.hpp"
#include "output.hpp"
#include "report.hpp"

// What graft, graft-smt and graft-prove share. A program's `main` calls `guarded_main` with a body that adds
// the shared flags to a `CommandLine` and parses it, starts a `Run`, reads through `Run::open`, writes
// through `Run::create`, solves under `Run::limits`, calls `Run::finish`, and only then prints its verdict.

namespace graft::cli {

/// The flags of every program.
struct SharedFlags {
  Options options;                   ///< One flag per field.
  std::optional<double> time_limit;  ///< Wall-clock seconds for the whole run.
  bool stats = false;                ///< Whether to print the report.
  std::string stats_json;            ///< Where to write it, if anywhere.
};

/// Declares all shared flags. The present values of `flags` are the program's defaults.
void add_shared_flags(CommandLine& command, SharedFlags& flags);
/// Declares only the flags for the fields of `Options`.
void add_option_flags(CommandLine& command, Options& options);
/// Declares only `--stats` and `--stats-json`.
void add_stats_flags(CommandLine& command, SharedFlags& flags);
/// Declares only `--time-limit`.
void add_time_limit_flag(CommandLine& command, std::optional<double>& seconds, const std::string& help);

/// The path of an optional input argument: standard input if it is empty. Throws `UsageError` if that would mean
/// waiting for a terminal.
[[nodiscard]] std::string path_or_standard_input(const std::string& path, const std::string& program);

/// The solver polls `Limits::should_stop` before every step, which is far too often to read a clock.
inline constexpr unsigned polls_per_clock_reading = 256;

/// Thrown out of an input from `Run::open` when the run must stop. The answer is then "unknown".
class Stopped : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "stopped while reading"; }
};

/// One run of a program: its clock, its signals, its outputs and its report.
class Run {
 public:
  /// Starts the clock, catches SIGINT and SIGTERM, and opens the JSON report. `inputs` and `outputs` are the
  /// run's other files: none may be overwritten by another. A second signal, a second or more after the first,
  /// ends the process.
  explicit Run(const SharedFlags& flags, const std::vector<std::string>& inputs = {},
               std::vector<std::string> outputs = {});

  /// Whether SIGINT or SIGTERM came.
  [[nodiscard]] static bool interrupted();
  /// Whether the time limit has passed.
  [[nodiscard]] bool out_of_time() const { return time_limit_ && seconds() >= *time_limit_; }
  /// Whether a signal or the time limit ends the run.
  [[nodiscard]] bool should_stop() const { return interrupted() || out_of_time(); }
  /// Wall-clock seconds since the start.
  [[nodiscard]] double seconds() const;
  /// For a solve that starts now: the time that is left, and the signals.
  [[nodiscard]] Limits limits() const;
  /// Opens an input that throws `Stopped` once `should_stop`, even while it waits for a pipe. Throws `UsageError`
  /// if it is one of the outputs, as a file that another input names may be.
  [[nodiscard]] TextInput open(const std::string& path) const;
  /// Opens one of the `outputs`, which `finish` closes. Null for an empty path.
  OutputFile* create(const std::string& path, const OutputKind& kind);

  /// Notes that the run will end with an error, so that `finish` replaces no file.
  void fail();
  /// Adds the whole run's `seconds`, writes the JSON report and closes all outputs, or throws `Error`. Returns the
  /// report as text, each line starting with `prefix`, if `--stats` was given or the run was stopped.
  [[nodiscard]] std::string finish(Report report, std::string_view prefix);

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> time_limit_;
  bool stats_;
  std::vector<std::string> outputs_;
  std::list<OutputFile> files_;
  OutputFile* json_ = nullptr;
};

}  // namespace graft::cli
