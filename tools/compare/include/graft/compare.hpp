#pragma once

#include <cstddef>
#include <functional>
#include <graft/solver.hpp>
#include <graft/sync_meter.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Runs problems under several configurations. `comparison_report.hpp` sums the runs up and writes them out.

namespace graft {

/// Options under a name.
struct Configuration {
  std::string name;  ///< Unique within a comparison.
  Options options;   ///< What the solver is made with.
};

/// `base` with the changes in `text`, which is also the name: settings like `merge=eager`, separated by commas.
/// A bare word sets `backtrack`, as in `ncb,restarts=off`. Throws `UsageError`. By default nothing is simplified,
/// so that all variables are measured.
[[nodiscard]] Configuration parse_configuration(std::string_view text, const Options& base = {.simplify = false});
/// NCB as the baseline, then CB, LSCB and graph backtracking.
[[nodiscard]] std::vector<Configuration> default_configurations(const Options& base = {.simplify = false});

/// One problem under one configuration.
struct Measurement {
  std::string problem{};          ///< The problem's name.
  std::string configuration{};    ///< The configuration's name.
  std::vector<Result> results{};  ///< One per `Trial::solve`.
  std::string error{};            ///< The message, if the problem threw an exception.
  Statistics statistics{};        ///< The solver's counters, and the time in its solves.
  SyncCounts counts{};            ///< The meter's counts; without one, the solver's, at weight 1.

  /// Whether there was a solve, every solve had a verdict, and nothing was thrown.
  [[nodiscard]] bool solved() const;
};

/// What a problem is given: a fresh solver in one of the configurations.
class Trial {
 public:
  /// The solver, for adding clauses, attaching propagators and reading models.
  [[nodiscard]] Solver& solver() { return solver_; }
  /// Takes the syncs and retractions from `meter`, which must be attached and outlive the last `solve`.
  void measure_with(const SyncMeter& meter);
  /// Solves within what is left of the time limit, and notes the result. It may be called several times.
  Result solve(LitSpan assumptions = {});

 private:
  friend class ComparisonRunner;
  Trial(const Options& options, Limits limits, Measurement& measurement);

  Solver solver_;
  Limits limits_;
  Measurement& measurement_;
  const SyncMeter* meter_ = nullptr;
};

/// Something to solve.
struct Problem {
  /// Unique within a comparison.
  std::string name;
  /// Sets up `trial.solver()` and calls `trial.solve`; its propagators can be local variables. It is called once
  /// per configuration, and with several jobs on several threads at once.
  std::function<void(Trial& trial)> run;
};

/// How to run a comparison.
struct CompareOptions {
  /// The first is the baseline.
  std::vector<Configuration> configurations = default_configurations();
  /// Wall-clock seconds for the solves of one run.
  double time_limit = 60;
  /// The number of runs at a time, from 1 to 1024.
  std::size_t jobs = 1;
  /// Polled from every job. Once it is true, the runs under way are dropped and the finished ones returned.
  std::function<bool()> should_stop{};
  /// Hears of each run as it finishes, one at a time. An exception from it ends the comparison.
  std::function<void(const Measurement&)> on_measurement{};
};

/// The outcome of `compare`.
struct Comparison {
  std::vector<Configuration> configurations;  ///< As in the options.
  double time_limit = 0;                      ///< As in the options.
  std::vector<Measurement> measurements;      ///< By problem, then by configuration.
  bool interrupted = false;                   ///< Whether runs are missing because of `should_stop`.
};

/// Runs every problem under every configuration. A problem that throws gets an `error`, and the rest go on.
/// Throws `UsageError` for bad options or a repeated name.
[[nodiscard]] Comparison compare(const std::vector<Problem>& problems, const CompareOptions& options = {});

}  // namespace graft
