#include <algorithm>
#include <filesystem>
#include <graft/comparison_report.hpp>
#include <graft/weights.hpp>
#include <map>
#include <memory>
#include <mutex>
#include <set>

#include "commands.hpp"
#include "instance.hpp"
#include "output_kinds.hpp"
#include "problem_files.hpp"
#include "sibling.hpp"
#include "status_line.hpp"
#include "steering.hpp"

namespace graft::cli {
namespace {

struct CompareFlags {
  SharedFlags shared{.options = {.simplify = false}, .time_limit = {}, .stats_json = {}};
  std::vector<std::string> paths;
  std::vector<std::string> configurations;
  std::string weights;
  std::optional<double> time_limit;
  std::uint64_t jobs = 1;
  std::string csv;
  std::string json;
  std::string html;
  std::string svg;
};

class CompareCommand {
 public:
  explicit CompareCommand(const CompareFlags& flags)
      : flags_(flags),
        configurations_(chosen_configurations()),
        files_(find_problems(flags.paths)),
        run_(flags.shared, inputs(), {flags.csv, flags.json, flags.html}) {}

  int run() {
    const std::vector<Problem> problems = make_problems();
    csv_ = run_.create(flags_.csv, csv_kind);
    if (csv_ != nullptr) csv_->stream() << csv_header();
    OutputFile* const json = run_.create(flags_.json, json_kind);
    OutputFile* const html = run_.create(flags_.html, html_kind);
    // The plots that every comparison has are checked before the work. Those of the counters show only later.
    if (!flags_.svg.empty()) check_plots(to_svg({.configurations = configurations_, .measurements = {}}));

    CompareOptions options{.configurations = configurations_, .jobs = flags_.jobs};
    options.time_limit = flags_.time_limit.value_or(options.time_limit);
    options.should_stop = [this] {
      thread_local unsigned polls = 0;
      if (++polls % polls_per_clock_reading == 0) show_progress();
      return Run::interrupted();
    };
    options.on_measurement = [this](const Measurement& measurement) { note(measurement); };
    const Comparison comparison = compare(problems, options);
    status_.clear();

    if (json != nullptr) json->stream() << to_json(comparison);
    if (html != nullptr) html->stream() << to_html(comparison);
    // One bad file must not cost the results of the others.
    const bool has_results = std::any_of(comparison.measurements.begin(), comparison.measurements.end(),
                                         [](const Measurement& run) { return run.error.empty(); });
    if (!has_results) run_.fail();
    const std::string statistics = run_.finish(totals(comparison), "");
    if (!flags_.svg.empty() && has_results) write_plots(to_svg(comparison));
    // A report on standard output must be alone there.
    const bool output_taken =
        flags_.csv == "-" || flags_.json == "-" || flags_.html == "-" || flags_.shared.stats_json == "-";
    (output_taken ? print_diagnostic : print)(to_text(comparison) + (flags_.shared.stats ? "\n" + statistics : ""));
    const std::vector<std::string> disagreements = summarize(comparison).disagreements;
    for (const std::string& file : disagreements) tell_once(file + ": the configurations disagree on the verdict");
    return failed_ || !disagreements.empty() ? 1 : 0;
  }

 private:
  using Opener = std::function<TextInput()>;

  [[nodiscard]] std::vector<Configuration> chosen_configurations() const {
    const Options& base = flags_.shared.options;
    std::vector<Configuration> chosen;
    for (const std::string& text : flags_.configurations) chosen.push_back(parse_configuration(text, base));
    if (!chosen.empty()) return chosen;
    chosen = default_configurations(base);
    if (!flags_.weights.empty() && base.steer) chosen.push_back(parse_configuration("graph,steer=off", base));
    return chosen;
  }

  /// What `--weights` and the configurations name: files, or patterns for one file per formula.
  [[nodiscard]] std::set<std::string> weightings() const {
    std::set<std::string> names{flags_.weights};
    for (const Configuration& configuration : configurations_) names.insert(configuration.weights);
    names.erase("");
    return names;
  }

  /// A missing formula among several, or its own weights file, is only that formula's error.
  [[nodiscard]] std::vector<std::string> inputs() const {
    const bool reads_stdin = std::find(files_.begin(), files_.end(), "-") != files_.end();
    std::vector<std::string> required{reads_stdin || files_.size() > 1 ? "" : files_[0], reads_stdin ? "-" : ""};
    std::vector<std::string> paths = files_;
    for (const std::string& weights : weightings()) {
      if (!is_per_formula(weights)) {
        required.push_back(weights);
        continue;
      }
      for (const std::string& file : files_) paths.push_back(weights_path(weights, file));
    }
    for (const std::string& path : checked_inputs(required)) paths.push_back(path);
    return paths;
  }

  /// Each run reads its files anew, except for a pipe, whose text is kept.
  [[nodiscard]] Opener opener(const std::string& path) const {
    std::error_code ignored;
    if (path != "-" && !std::filesystem::is_other(path, ignored)) return [this, path] { return run_.open(path); };
    TextInput input = run_.open(path);
    return [text = input.read_all(), name = input.name()] { return TextInput::from_string(text, name); };
  }

  std::vector<Problem> make_problems() {
    for (const std::string& weights : weightings()) {
      if (is_per_formula(weights)) continue;
      // A bad line would fail every run, so it throws here.
      if (read_weights((shared_weights_[weights] = opener(weights))()).empty()) warn_of_no_weights(weights);
    }
    std::vector<Problem> problems;
    problems.reserve(files_.size());
    for (const std::string& file : files_) {
      if (language_of(file) == Language::dimacs) {
        problems.push_back(
            {file, [this, file, formula = opener(file)](Trial& trial) { solve_file(trial, file, formula()); }});
        continue;
      }
      if (!weightings().empty()) throw UsageError(file + ": weights files apply to DIMACS formulas only");
      problems.push_back({file, [file](Trial& trial) {
                            trial.report(run_sibling(file, trial.configuration().options, trial.limits()));
                          }});
    }
    return problems;
  }

  [[nodiscard]] std::optional<TextInput> open_weights(const std::string& weights, const std::string& file) const {
    if (weights.empty()) return std::nullopt;
    const auto shared = shared_weights_.find(weights);
    return shared != shared_weights_.end() ? shared->second() : run_.open(weights_path(weights, file));
  }

  void solve_file(Trial& trial, const std::string& file, TextInput formula) {
    DimacsReader reader(std::move(formula), [this](const std::string& warning) { tell_once(warning); });
    Instance instance(trial.solver(), std::move(reader), open_weights(flags_.weights, file));
    if (instance.meter() != nullptr) trial.measure_with(*instance.meter(), weights_path(flags_.weights, file));
    std::optional<TextInput> other_weights = open_weights(trial.configuration().weights, file);
    std::optional<Steering> steering;
    while (const auto assumptions = instance.load_next(Run::interrupted)) {
      if (other_weights && !steering) steering.emplace(std::move(*other_weights), instance);
      if (steering) steering->apply(trial.solver());
      if (trial.solve(*assumptions) == Result::unknown) return;
    }
  }

  [[nodiscard]] std::string path_of(const Plot& plot) const {
    return std::filesystem::path(flags_.svg) / plot.file_name;
  }

  /// Makes the folder, and throws unless every plot may be written there.
  void check_plots(const std::vector<Plot>& plots) const {
    if (std::error_code failure; !std::filesystem::create_directories(flags_.svg, failure) && failure)
      throw Error(flags_.svg + ": " + failure.message());
    for (const Plot& plot : plots) const OutputFile dropped(path_of(plot), plot_kind);
  }

  void write_plots(const std::vector<Plot>& plots) const {
    check_plots(plots);
    for (const Plot& plot : plots) {
      OutputFile file(path_of(plot), plot_kind);
      file.stream() << plot.svg;
      file.close();
    }
  }

  /// CSV rows are written at once, so that a new file has them even after a kill.
  void note(const Measurement& measurement) {
    if (csv_ != nullptr) csv_->stream() << csv_row(measurement) << std::flush;
    const std::string& error = measurement.error;
    if (!error.empty()) {
      failed_ = true;
      tell_once(error.starts_with(measurement.problem + ":") ? error : measurement.problem + ": " + error);
    }
    const std::lock_guard lock(mutex_);
    ++finished_;
  }

  /// Every configuration meets the same faults of a file.
  void tell_once(const std::string& message) {
    const std::lock_guard lock(mutex_);
    if (!told_.insert(message).second) return;
    status_.clear();
    print_warning(message);
  }

  void show_progress() {
    const std::lock_guard lock(mutex_);
    if (!status_.due()) return;
    constexpr std::size_t width = 30;
    const std::size_t total = files_.size() * configurations_.size();
    const std::size_t filled = finished_ * width / total;
    status_.show("[" + std::string(filled, '#') + std::string(width - filled, '.') + "] " +
                 std::to_string(finished_) + "/" + std::to_string(total) + " runs, " +
                 std::to_string(static_cast<std::uint64_t>(run_.seconds())) + " s");
  }

  static Report totals(const Comparison& comparison) {
    Statistics sum;
    SyncCounts counts;
    for (const Measurement& run : comparison.measurements) {
      sum += run.statistics;
      counts.weighted_syncs += run.counts.weighted_syncs;
      counts.weighted_retractions += run.counts.weighted_retractions;
    }
    return make_report(sum, &counts);
  }

  const CompareFlags& flags_;
  std::vector<Configuration> configurations_;
  std::vector<std::string> files_;
  Run run_;
  std::map<std::string, Opener> shared_weights_;  // Those that serve all formulas.
  OutputFile* csv_ = nullptr;
  bool failed_ = false;
  std::mutex mutex_;  // Guards what follows.
  StatusLine status_;
  std::size_t finished_ = 0;
  std::set<std::string> told_;
};

}  // namespace

Action declare_compare(CommandLine& command) {
  const auto flags = std::make_shared<CompareFlags>();
  command.arguments("FILE", flags->paths, "DIMACS, SMT-LIB (.smt2) or TPTP (.p, .tptp) files, or folders of them");
  command.option(
      "--config", "SETTINGS", [flags](const std::string& text) { flags->configurations.push_back(text); },
      "A configuration, like 'ncb', 'graph,merge=eager' or 'graph,weights=FILE'; repeat it, the baseline first");
  command.option("--weights", "FILE", flags->weights,
                 std::string(weights_help) + ". {} stands for a formula's path without its ending");
  command.option("--jobs", flags->jobs, "Runs at a time");
  command.option("--csv", "FILE", flags->csv, "Write one row per run, as each ends");
  command.option("--json", "FILE", flags->json, "Write the summary and all runs");
  command.option("--html", "FILE", flags->html, "Write a self-contained report with plots");
  command.option("--svg", "FOLDER", flags->svg, "Write each plot as a file of its own");
  add_time_limit_flag(command, flags->time_limit, "Wall-clock limit for solving one file once (default 60)");
  add_stats_flags(command, flags->shared);
  add_option_flags(command, flags->shared.options);
  command.footer(
      "Without --config: ncb, cb, lscb and graph, and with --weights also graph,steer=off. A search flag applies\n"
      "to every configuration that does not set it. After Ctrl-C, the finished runs are reported.\n"
      "A configuration with weights=FILE steers by that file, and is measured by --weights like the others.\n"
      "Exit code: 0, or 1 if a file is bad or the configurations disagree on a verdict.\n\n"
      "Example: graft compare formulas/ --weights costs.txt --jobs 4 --html report.html");
  return [flags] { return CompareCommand(*flags).run(); };
}

}  // namespace graft::cli
