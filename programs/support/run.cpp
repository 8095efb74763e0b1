#include "run.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <csignal>
#include <ctime>
#include <graft/parse_number.hpp>

#include "heap.hpp"

namespace graft::cli {
namespace {

/// When the first signal came, in milliseconds of the monotonic clock; 0 before.
std::atomic<std::int64_t> first_signal_ms{0};

void on_stop_signal(int signal) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t now_ms = now.tv_sec * 1000 + now.tv_nsec / 1'000'000 + 1;
  std::int64_t first = 0;
  // `timeout` and some shells deliver one request twice in a row; only a later one means "at once".
  if (first_signal_ms.compare_exchange_strong(first, now_ms) || now_ms - first < 1000) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = on_stop_signal;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

bool is_statistics(std::string_view head) {
  return head.starts_with("{\n  \"format_version\"") &&
         head.find("\n  \"solve_seconds\"") != std::string_view::npos;
}

constexpr OutputKind statistics_kind{"statistics", is_statistics};

}  // namespace

void add_option_flags(CommandLine& command, Options& options) {
  command.group("Search");
  for (const OptionInfo& info : describe_options()) {
    std::string choices;
    for (const std::string_view choice : info.choices) choices.append(choices.empty() ? "" : "|").append(choice);
    const auto take = [&options, name = info.name](const std::string& text) { set_option(options, name, text); };
    command.option("--" + std::string(info.name), choices.empty() ? "N" : choices, take,
                   std::string(info.help) + " (default " + get_option(options, info.name) + ")");
  }
  command.group("Options");
}

void add_time_limit_flag(CommandLine& command, std::optional<double>& seconds, const std::string& help) {
  const auto take = [&seconds](const std::string& text) {
    const auto value = parse_number<double>(text);
    if (!value || !std::isfinite(*value) || *value < 0) {
      throw UsageError("--time-limit takes a number of seconds that is not negative, not " + excerpt(text));
    }
    seconds = value;
  };
  command.option("-t,--time-limit", "SECONDS", take, help);
}

void add_stats_flags(CommandLine& command, SharedFlags& flags) {
  command.flag("--stats", flags.stats, "Print statistics at the end");
  command.option("--stats-json", "FILE", flags.stats_json, "Write the statistics as one flat JSON object");
}

void add_shared_flags(CommandLine& command, SharedFlags& flags) {
  add_time_limit_flag(command, flags.time_limit, "Give up after this much wall-clock time, reading included");
  add_stats_flags(command, flags);
  add_option_flags(command, flags.options);
}

std::string path_or_standard_input(const std::string& path, const std::string& program) {
  if (!path.empty()) return path;
  if (::isatty(STDIN_FILENO) != 0) throw UsageError("name a file, or pipe one in; see '" + program + " --help'");
  return "-";
}

Run::Run(const SharedFlags& flags, const std::vector<std::string>& inputs, std::vector<std::string> outputs)
    : time_limit_(flags.time_limit), stats_(flags.stats), outputs_(std::move(outputs)) {
  outputs_.push_back(flags.stats_json);
  refuse_overwriting(inputs, outputs_);
  catch_stop_signals();
  prefer_huge_pages();
  json_ = create(flags.stats_json, statistics_kind);
}

bool Run::interrupted() { return first_signal_ms.load(std::memory_order_relaxed) != 0; }

double Run::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

Limits Run::limits() const {
  Limits limits{.should_stop = interrupted};
  if (time_limit_) limits.seconds = std::max(0.0, *time_limit_ - seconds());
  return limits;
}

TextInput Run::open(const std::string& path) const {
  refuse_overwriting({path}, outputs_);
  return TextInput::open(path, [this] {
    if (should_stop()) throw Stopped();
  });
}

OutputFile* Run::create(const std::string& path, const OutputKind& kind) {
  return path.empty() ? nullptr : &files_.emplace_back(path, kind);
}

void Run::fail() {
  for (OutputFile& file : files_) file.keep_old();
}

std::string Run::finish(Report report, std::string_view prefix) {
  report.set("seconds", std::round(seconds() * 1e6) / 1e6);
  if (json_ != nullptr) json_->stream() << report.json();
  // All are written before any is replaced, so that a full disk leaves all the old ones.
  for (OutputFile& file : files_) file.drain();
  for (OutputFile& file : files_) file.close();
  return stats_ || should_stop() ? report.text(prefix) : "";
}

}  // namespace graft::cli
