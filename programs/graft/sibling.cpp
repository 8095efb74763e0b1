#include "sibling.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <graft/comparison_report.hpp>
#include <system_error>
#include <thread>

#include "child_process.hpp"
#include "problem_files.hpp"

namespace graft::cli {
namespace {

std::string locate_sibling(const std::string& name) {
  std::error_code failure;
  const std::string beside = std::filesystem::read_symlink("/proc/self/exe", failure).replace_filename(name);
  return !failure && ::access(beside.c_str(), X_OK) == 0 ? beside : name;
}

struct Ending {
  int status = 0;
  double cpu_seconds = 0;
};

/// The child keeps to the time limit by itself. It is killed only if it overruns that, or a request to stop, by
/// far.
Ending await_sibling(pid_t child, const Limits& limits) {
  constexpr double grace_seconds = 10;
  const auto start = std::chrono::steady_clock::now();
  double deadline = limits.seconds.value_or(0) + grace_seconds;
  bool asked_to_stop = false;
  Ending ending;
  rusage usage{};
  for (pid_t ended = 0; (ended = ::wait4(child, &ending.status, WNOHANG, &usage)) != child;) {
    if (ended < 0 && errno != EINTR)
      throw Error("cannot wait for a run: " + std::generic_category().message(errno));
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (!asked_to_stop && limits.should_stop && limits.should_stop()) {
      asked_to_stop = true;
      deadline = std::min(deadline, seconds + grace_seconds);
      ::kill(child, SIGTERM);
    }
    if (seconds > deadline) ::kill(child, SIGKILL);
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  for (const timeval& part : {usage.ru_utime, usage.ru_stime})
    ending.cpu_seconds += static_cast<double>(part.tv_sec) + static_cast<double>(part.tv_usec) * 1e-6;
  return ending;
}

std::optional<Result> answer_in(const std::string& line) {
  for (const Result result : {Result::sat, Result::unsat, Result::unknown}) {
    if (line == to_string(result)) return result;
  }
  const auto has_status = [&](const char* status) {
    return line.starts_with(std::string("% SZS status ") + status);
  };
  if (has_status("Theorem ") || has_status("Unsatisfiable ") || has_status("ContradictoryAxioms "))
    return Result::unsat;
  if (has_status("CounterSatisfiable ") || has_status("Satisfiable ")) return Result::sat;
  return has_status("") ? std::optional(Result::unknown) : std::nullopt;
}

/// An SMT-LIB script gets its errors on standard output. Otherwise the cause is the last word on standard error.
std::string cause_of_failure(const std::string& program, int status, const ScratchFolder& folder) {
  if (WIFSIGNALED(status)) return program + " ended with signal " + std::to_string(WTERMSIG(status));
  std::ifstream out(folder.file("out")), err(folder.file("err"));
  std::string cause;
  for (std::string line; std::getline(err, line);) {
    if (line.starts_with(program + ": ")) cause = line.substr(program.size() + 2);
  }
  for (std::string line; cause.empty() && std::getline(out, line);) {
    if (line.starts_with("(error")) cause = line;
  }
  return cause.empty() ? program + " ended with code " + std::to_string(WEXITSTATUS(status)) : cause;
}

}  // namespace

Measurement run_sibling(const std::string& file, const Options& options, const Limits& limits) {
  const std::string program = language_of(file) == Language::smtlib ? "graft-smt" : "graft-prove";
  const ScratchFolder folder;
  std::vector<std::string> words{locate_sibling(program), file.starts_with('-') ? "./" + file : file,
                                 "--stats-json",          folder.file("report"),
                                 "--time-limit",          std::to_string(limits.seconds.value_or(0))};
  for (const OptionInfo& option : describe_options()) {
    words.push_back("--" + std::string(option.name));
    words.push_back(get_option(options, option.name));
  }
  const Ending ending = await_sibling(start_child(std::move(words), folder), limits);
  if (ending.status != 0) throw Error(cause_of_failure(program, ending.status, folder));

  Measurement run = parse_json_row(folder.read("report"));
  run.cpu_seconds = ending.cpu_seconds;
  run.results.clear();
  std::ifstream out(folder.file("out"));
  for (std::string line; std::getline(out, line);) {
    if (const std::optional<Result> answer = answer_in(line)) run.results.push_back(*answer);
  }
  if (run.results.empty()) throw Error(program + " gave no answer: the file asks for none");
  return run;
}

}  // namespace graft::cli
