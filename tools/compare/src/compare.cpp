#include <algorithm>
#include <atomic>
#include <cmath>
#include <ctime>
#include <exception>
#include <graft/compare.hpp>
#include <mutex>
#include <thread>
#include <unordered_set>

namespace graft {
namespace {

template <class Named>
void require_distinct_names(const std::vector<Named>& items, const char* kind) {
  std::unordered_set<std::string_view> names;
  for (const Named& item : items) {
    if (!names.insert(item.name).second)
      throw UsageError(std::string(kind) + " '" + item.name + "' is given twice");
  }
}

void check_options(const CompareOptions& options) {
  constexpr std::size_t max_jobs = 1024;
  if (options.configurations.empty()) throw UsageError("a comparison needs a configuration");
  if (options.jobs == 0 || options.jobs > max_jobs) throw UsageError("the number of jobs must be from 1 to 1024");
  if (!std::isfinite(options.time_limit) || options.time_limit < 0) {
    throw UsageError("the time limit must be finite and not negative");
  }
  require_distinct_names(options.configurations, "configuration");
}

double thread_cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

std::string_view without_spaces(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

}  // namespace

Configuration parse_configuration(std::string_view text, const Options& base) {
  Configuration configuration{std::string(text), base};
  for (std::size_t start = 0; start <= text.size();) {
    const std::string_view setting = text.substr(start, text.find(',', start) - start);
    const std::size_t equals = setting.find('=');
    const bool bare = equals == std::string_view::npos;
    const std::string_view name = bare ? "backtrack" : without_spaces(setting.substr(0, equals));
    const std::string_view value = without_spaces(bare ? setting : setting.substr(equals + 1));
    if (name != "weights") {
      set_option(configuration.options, name, value);
    } else if ((configuration.weights = value).empty()) {
      throw UsageError("the setting 'weights' needs a name");
    }
    start += setting.size() + 1;
  }
  return configuration;
}

std::vector<Configuration> default_configurations(const Options& base) {
  std::vector<Configuration> configurations;
  for (const char* mode : {"ncb", "cb", "lscb", "graph"}) configurations.push_back(parse_configuration(mode, base));
  return configurations;
}

bool Measurement::solved() const {
  return error.empty() && !results.empty() &&
         std::find(results.begin(), results.end(), Result::unknown) == results.end();
}

Trial::Trial(const Configuration& configuration, Limits limits, Measurement& measurement)
    : configuration_(configuration),
      solver_(configuration.options),
      limits_(std::move(limits)),
      measurement_(measurement) {}

void Trial::measure_with(const SyncMeter& meter, std::string weights) {
  if (!meter.attached()) throw UsageError("Trial::measure_with: the meter is not attached");
  meter_ = &meter;
  measurement_.weights = std::move(weights);
}

void Trial::count(const std::string& name, double value) {
  if (name.empty()) throw UsageError("Trial::count: a counter needs a name");
  if (!std::isfinite(value)) throw UsageError("Trial::count: the value of '" + name + "' is not finite");
  measurement_.counters[name] = value;
}

Limits Trial::limits() const {
  Limits left = limits_;
  left.seconds = std::max(0.0, limits_.seconds.value_or(0) - solver_.statistics().seconds);
  return left;
}

void Trial::report(Measurement measurement) {
  measurement.problem = measurement_.problem;
  measurement.configuration = measurement_.configuration;
  measurement_ = std::move(measurement);
}

Result Trial::solve(LitSpan assumptions) {
  const double start = thread_cpu_seconds();
  const Result result = solver_.solve(assumptions, limits());
  measurement_.cpu_seconds += thread_cpu_seconds() - start;
  measurement_.propagators = solver_.propagator_statistics();
  std::erase_if(measurement_.propagators, [&](const PropagatorStatistics& heard) {
    return meter_ != nullptr && heard.name == meter_->name();
  });
  const Statistics& statistics = solver_.statistics();
  measurement_.results.push_back(result);
  measurement_.statistics = statistics;
  measurement_.counts = meter_ != nullptr ? meter_->counts()
                                          : SyncCounts{statistics.syncs, statistics.retractions,
                                                       static_cast<double>(statistics.syncs),
                                                       static_cast<double>(statistics.retractions)};
  return result;
}

/// Hands the runs out in order, so that an interrupted comparison has whole problems to show.
class ComparisonRunner {
 public:
  ComparisonRunner(const std::vector<Problem>& problems, const CompareOptions& options)
      : problems_(problems), options_(options), finished_(problems.size() * options.configurations.size()) {}

  Comparison run() {
    {
      std::vector<std::jthread> others;
      guarded([&] {
        while (others.size() + 1 < std::min(options_.jobs, finished_.size()))
          others.emplace_back([this] { work(); });
      });
      work();
    }
    if (failure_) std::rethrow_exception(failure_);
    Comparison comparison{options_.configurations, options_.time_limit, {}};
    for (std::optional<Measurement>& measurement : finished_) {
      if (measurement) comparison.measurements.push_back(std::move(*measurement));
    }
    comparison.interrupted = comparison.measurements.size() < finished_.size();
    return comparison;
  }

 private:
  /// An exception must not leave a thread: it stops all jobs, and `run` throws it.
  void guarded(const std::function<void()>& action) {
    try {
      action();
    } catch (...) {
      stopped_ = true;
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
    }
  }

  bool stopping() {
    if (!stopped_ && options_.should_stop && options_.should_stop()) stopped_ = true;
    return stopped_;
  }

  void work() {
    guarded([this] {
      const std::size_t width = options_.configurations.size();
      for (std::size_t index = next_++; index < finished_.size() && !stopping(); index = next_++) {
        Measurement measurement = measure(problems_[index / width], options_.configurations[index % width]);
        if (!measurement.solved() && stopping()) return;
        const std::lock_guard lock(mutex_);
        if (options_.on_measurement) options_.on_measurement(measurement);
        finished_[index] = std::move(measurement);
      }
    });
  }

  Measurement measure(const Problem& problem, const Configuration& configuration) {
    Measurement measurement{.problem = problem.name, .configuration = configuration.name};
    try {
      Trial trial(configuration, {.seconds = options_.time_limit, .should_stop = [this] { return stopping(); }},
                  measurement);
      trial.solver().set_profiling(options_.profiling);
      problem.run(trial);
      if (measurement.results.empty() && measurement.error.empty())
        measurement.error = "the problem did not call Trial::solve";
    } catch (const std::bad_alloc&) {
      measurement.error = "out of memory";
    } catch (const std::exception& error) {
      measurement.error = *error.what() != '\0' ? error.what() : "an exception without a message";
    }
    return measurement;
  }

  const std::vector<Problem>& problems_;
  const CompareOptions& options_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> stopped_ = false;
  std::mutex mutex_;  // Guards what follows, and the calls to `on_measurement`.
  std::vector<std::optional<Measurement>> finished_;
  std::exception_ptr failure_;
};

Comparison compare(const std::vector<Problem>& problems, const CompareOptions& options) {
  check_options(options);
  require_distinct_names(problems, "problem");
  return ComparisonRunner(problems, options).run();
}

std::optional<Measurement> measure_run(const Problem& problem, const Configuration& configuration,
                                       CompareOptions options) {
  options.configurations = {configuration};
  options.jobs = 1;
  Comparison comparison = compare({problem}, options);
  return comparison.interrupted ? std::nullopt : std::optional(std::move(comparison.measurements.front()));
}

}  // namespace graft
