#pragma once

#include <cstddef>
#include <functional>
#include <graft/solver.hpp>
#include <graft/sync_meter.hpp>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Runs problems under several configurations. `comparison_report.hpp` sums the runs up and writes them out.

namespace graft {

/// Options under a name.
struct Configuration {
  std::string name;       ///< Unique within a comparison.
  Options options;        ///< What the solver is made with.
  std::string weights{};  ///< Names the weights to steer by, for the problem to apply; empty for its usual ones.
};

/// `base` with the changes in `text`, which is also the name: settings like `merge=eager`, separated by commas.
/// A bare word sets `backtrack`, as in `ncb,restarts=off`, and `weights=NAME` sets `Configuration::weights`. Throws
/// `UsageError`. By default nothing is simplified, so that all variables are measured.
[[nodiscard]] Configuration parse_configuration(std::string_view text, const Options& base = {.simplify = false});
/// NCB as the baseline, then CB, LSCB and graph backtracking.
[[nodiscard]] std::vector<Configuration> default_configurations(const Options& base = {.simplify = false});

/// One problem under one configuration.
struct Measurement {
  std::string problem{};                            ///< The problem's name.
  std::string configuration{};                      ///< The configuration's name.
  std::vector<Result> results{};                    ///< One per `Trial::solve`.
  std::string error{};                              ///< The message, if the problem threw an exception.
  Statistics statistics{};                          ///< The solver's counters, and the time in its solves.
  SyncCounts counts{};                              ///< The meter's counts; without one, the solver's, at weight 1.
  double cpu_seconds = 0;                           ///< The CPU time of the thread in those solves.
  std::string weights{};                            ///< Names the meter's weights; empty without a meter.
  std::vector<PropagatorStatistics> propagators{};  ///< Those attached at the last solve, but for the meter.
  std::map<std::string, double> counters{};         ///< The problem's own, from `Trial::count`.

  /// Whether there was a solve, every solve had a verdict, and nothing was thrown.
  [[nodiscard]] bool solved() const;
};

/// What a problem is given: a fresh solver in one of the configurations.
class Trial {
 public:
  /// The solver, for adding clauses, attaching propagators and reading models.
  [[nodiscard]] Solver& solver() { return solver_; }
  /// The configuration that the solver was made in.
  [[nodiscard]] const Configuration& configuration() const { return configuration_; }
  /// Takes the syncs and retractions from `meter`, which must be attached and outlive the last `solve`. Reports
  /// call its weights by the name `weights`.
  void measure_with(const SyncMeter& meter, std::string weights = "the problem's own");
  /// Solves within what is left of the time limit, and notes the result. It may be called several times.
  Result solve(LitSpan assumptions = {});
  /// Sets a counter of the problem's own, such as a theory's pivots. Reports show it like the other measures.
  /// Throws `UsageError` for an empty name, or a value that is not finite.
  void count(const std::string& name, double value);

  /// For a problem that is solved elsewhere, by a solver of its own or another process: the time that is left, and
  /// the request to stop.
  [[nodiscard]] Limits limits() const;
  /// For such a problem, in place of `solve`: takes all of `measurement` but the two names.
  void report(Measurement measurement);

 private:
  friend class ComparisonRunner;
  Trial(const Configuration& configuration, Limits limits, Measurement& measurement);

  const Configuration& configuration_;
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
  /// Which costly fields of `Measurement::propagators` are kept. Their cost is part of the times.
  Profiling profiling{};
};

/// The outcome of `compare`. One can also be put together from runs that were made apart, in any order.
struct Comparison {
  std::vector<Configuration> configurations;  ///< As in the options.
  double time_limit = 0;                      ///< As in the options.
  std::vector<Measurement> measurements;      ///< By problem, then by configuration.
  bool interrupted = false;                   ///< Whether runs are missing because of `should_stop`.
};

/// Runs every problem under every configuration. A problem that throws gets an `error`, and the rest go on.
/// Throws `UsageError` for bad options or a repeated name.
[[nodiscard]] Comparison compare(const std::vector<Problem>& problems, const CompareOptions& options = {});

/// One run of a comparison, on the calling thread. `options.configurations` and `options.jobs` play no part.
/// Returns nothing if `options.should_stop` has cut it short.
[[nodiscard]] std::optional<Measurement> measure_run(const Problem& problem, const Configuration& configuration,
                                                     CompareOptions options = {});

}  // namespace graft
