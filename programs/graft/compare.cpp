#include <algorithm>
#include <filesystem>
#include <graft/comparison_report.hpp>
#include <graft/weights.hpp>
#include <memory>
#include <mutex>
#include <set>

#include "commands.hpp"
#include "instance.hpp"
#include "status_line.hpp"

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
};

bool is_named_like_a_formula(std::filesystem::path path) {
  const auto has_ending = [&path](std::initializer_list<std::string_view> endings) {
    std::string ending = path.extension().string();
    for (char& letter : ending) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return std::find(endings.begin(), endings.end(), ending) != endings.end();
  };
  if (has_ending({".gz", ".xz", ".bz2", ".lzma"})) path = path.stem();
  return has_ending({".cnf", ".icnf", ".dimacs"}) && !path.filename().string().starts_with('.');
}

/// Replaces each folder by the formulas in it and below it, and drops repeats.
std::vector<std::string> find_formulas(const std::vector<std::string>& paths) {
  namespace fs = std::filesystem;
  std::vector<std::string> files;
  std::set<fs::path> seen;
  for (const std::string& path : paths) {
    std::set<std::string> found{path};
    if (std::error_code ignored; fs::is_directory(path, ignored)) {
      found.clear();
      for (const auto& entry : fs::recursive_directory_iterator(path)) {
        if (!entry.is_directory(ignored) && is_named_like_a_formula(entry.path())) found.insert(entry.path());
      }
      if (found.empty()) throw InputError(path, 0, "the folder has no .cnf, .icnf or .dimacs file");
    }
    for (const std::string& file : found) {
      if (seen.insert(fs::path(file).lexically_normal()).second) files.push_back(file);
    }
  }
  return files;
}

class CompareCommand {
 public:
  explicit CompareCommand(const CompareFlags& flags)
      : flags_(flags),
        configurations_(chosen_configurations()),
        files_(find_formulas(flags.paths)),
        run_(flags.shared, inputs(), {flags.csv, flags.json, flags.html}) {}

  int run() {
    const std::vector<Problem> problems = make_problems();
    if (!flags_.csv.empty()) csv_.emplace(flags_.csv).stream() << csv_header() << std::flush;
    std::optional<OutputFile> json, html;
    if (!flags_.json.empty()) json.emplace(flags_.json);
    if (!flags_.html.empty()) html.emplace(flags_.html);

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

    if (csv_) csv_->close();
    if (json) json->write_and_close(to_json(comparison));
    if (html) html->write_and_close(to_html(comparison));
    const std::string statistics = run_.finish(totals(comparison), "");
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

  /// A missing formula among several is only that file's error.
  [[nodiscard]] std::vector<std::string> inputs() const {
    const bool reads_stdin = std::find(files_.begin(), files_.end(), "-") != files_.end();
    std::vector<std::string> paths =
        checked_inputs({flags_.weights, reads_stdin || files_.size() > 1 ? "" : files_[0], reads_stdin ? "-" : ""});
    paths.insert(paths.end(), files_.begin(), files_.end());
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
    if (!flags_.weights.empty()) {
      weights_ = opener(flags_.weights);
      // A bad line would fail every run, so it throws here.
      if (read_weights(weights_()).empty()) warn_of_no_weights(flags_.weights);
    }
    std::vector<Problem> problems;
    problems.reserve(files_.size());
    for (const std::string& file : files_) {
      problems.push_back({file, [this, formula = opener(file)](Trial& trial) { solve_file(trial, formula()); }});
    }
    return problems;
  }

  void solve_file(Trial& trial, TextInput formula) {
    DimacsReader reader(std::move(formula), [this](const std::string& warning) { tell_once(warning); });
    Instance instance(trial.solver(), std::move(reader), weights_ ? std::optional(weights_()) : std::nullopt);
    if (instance.meter() != nullptr) trial.measure_with(*instance.meter());
    while (const auto assumptions = instance.load_next(Run::interrupted)) {
      if (trial.solve(*assumptions) == Result::unknown) return;
    }
  }

  /// CSV rows are written at once, so that they survive even a kill.
  void note(const Measurement& measurement) {
    if (csv_) csv_->stream() << csv_row(measurement) << std::flush;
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
  Opener weights_;
  std::optional<OutputFile> csv_;
  bool failed_ = false;
  std::mutex mutex_;  // Guards what follows.
  StatusLine status_;
  std::size_t finished_ = 0;
  std::set<std::string> told_;
};

}  // namespace

Action declare_compare(CommandLine& command) {
  const auto flags = std::make_shared<CompareFlags>();
  command.arguments("FILE", flags->paths, "Formulas, or folders with .cnf, .icnf and .dimacs files");
  command.option(
      "--config", "SETTINGS", [flags](const std::string& text) { flags->configurations.push_back(text); },
      "A configuration, like 'ncb' or 'graph,merge=eager'; repeat it, the baseline first");
  command.option("--weights", "FILE", flags->weights, weights_help);
  command.option("--jobs", flags->jobs, "Runs at a time");
  command.option("--csv", "FILE", flags->csv, "Write one row per run, as each ends");
  command.option("--json", "FILE", flags->json, "Write the summary and all runs");
  command.option("--html", "FILE", flags->html, "Write a self-contained report with plots");
  add_time_limit_flag(command, flags->time_limit, "Wall-clock limit for solving one file once (default 60)");
  add_stats_flags(command, flags->shared);
  add_option_flags(command, flags->shared.options);
  command.footer(
      "Without --config: ncb, cb, lscb and graph, and with --weights also graph,steer=off. A search flag applies\n"
      "to every configuration that does not set it. After Ctrl-C, the finished runs are reported.\n"
      "Exit code: 0, or 1 if a file is bad or the configurations disagree on a verdict.\n\n"
      "Example: graft compare formulas/ --weights costs.txt --jobs 4 --html report.html");
  return [flags] { return CompareCommand(*flags).run(); };
}

}  // namespace graft::cli
