#include <filesystem>
#include <memory>

#include "answer.hpp"
#include "commands.hpp"
#include "instance.hpp"
#include "proof_file.hpp"
#include "status_line.hpp"
#include "support/run.hpp"

namespace graft::cli {
namespace {

struct SolveFlags {
  SharedFlags shared;
  std::string file;
  std::string weights;
  std::string proof;
  ProofFormat proof_format = ProofFormat::drat;
  std::string record;
  std::string result;
  bool quiet = false;
  bool verbose = false;
  bool no_model = false;
};

/// `graft *.cnf` names the second formula where the proof goes.
void refuse_overwriting_formula(const std::string& path) {
  if (std::error_code ignored; path == "-" || !std::filesystem::is_regular_file(path, ignored)) return;
  try {
    const DimacsReader header(TextInput::open(path));
  } catch (const InputError&) {
    return;
  }
  throw UsageError("will not write " + path + ": it holds a formula");
}

class SolveCommand {
 public:
  explicit SolveCommand(const SolveFlags& flags)
      : flags_(flags),
        run_(flags.shared, checked_inputs({flags.file, flags.weights}), {flags.proof, flags.record, flags.result}),
        solver_(flags.shared.options) {
    for (const std::string& output : {flags.proof, flags.result}) refuse_overwriting_formula(output);
    if (!flags.result.empty()) result_file_.emplace(flags.result);
    if (!flags.record.empty()) {
      // The solver also records from destructors, so the stream must not throw. `check` reports its failure.
      trace_.emplace(flags.record).stream().exceptions(std::ios::goodbit);
      solver_.record(trace_->stream());
    }
    if (!flags.proof.empty()) proof_.emplace(flags.proof, flags.proof_format);
    if (flags.verbose) {
      solver_.set_log([this](std::string_view line) {
        status_.clear();
        print_diagnostic("c " + std::string(line) + "\n");
      });
    }
  }

  int run() {
    constexpr int exit_sat = 10, exit_unsat = 20;
    bool answered = false;
    try {
      instance_.emplace(solver_, run_, flags_.file, flags_.weights, flags_.quiet);
      if (proof_) proof_->follow(solver_, *instance_);
      answered = answer_queries();
    } catch (const Stopped&) {
      result_ = Result::unknown;
    } catch (const Error&) {
      if (trace_) trace_->check();  // If the trace is the cause, this names the file and the reason.
      throw;
    }
    const std::string statistics = close_files();
    if (!answered) print_answer();
    if (!flags_.quiet || flags_.shared.stats) print(statistics);
    return result_ == Result::sat ? exit_sat : result_ == Result::unsat ? exit_unsat : 0;
  }

 private:
  /// Returns whether every answer is printed. One that is known to be the last waits until the files are closed.
  bool answer_queries() {
    while (const auto assumptions = instance_->load_next([this] { return run_.should_stop(); })) {
      Limits limits = run_.limits();
      limits.should_stop = [this, polls = 0U]() mutable {
        if (++polls % polls_per_clock_reading == 0 && !flags_.quiet && status_.due()) show_progress();
        return Run::interrupted();
      };
      result_ = solver_.solve(*assumptions, limits);
      status_.clear();
      if (result_ == Result::unknown || !instance_->incremental()) return false;
      if (proof_) proof_->flush();
      print_answer();
    }
    return true;
  }

  void show_progress() {
    const Statistics& now = solver_.statistics();
    status_.show(std::to_string(static_cast<std::uint64_t>(run_.seconds())) + " s, " +
                 std::to_string(now.conflicts) + " conflicts, " + std::to_string(now.restarts) + " restarts, " +
                 std::to_string(now.syncs) + " syncs");
  }

  void print_answer() const {
    print_verdict(result_);
    if (result_ == Result::sat && !flags_.no_model) print_model(solver_, *instance_);
  }

  /// Returns the statistics to print.
  std::string close_files() {
    if (proof_) proof_->close(result_ != Result::unknown);
    if (trace_) trace_->close();
    if (result_file_) {
      write_result(result_file_->stream(), result_, solver_, instance_);
      result_file_->close();
    }
    return run_.finish(make_report(solver_.statistics(), instance_ ? instance_->counts() : nullptr), "c ");
  }

  const SolveFlags& flags_;
  Run run_;
  StatusLine status_;
  std::optional<OutputFile> trace_;
  std::optional<OutputFile> result_file_;
  std::optional<ProofFile> proof_;
  Solver solver_;
  std::optional<Instance> instance_;
  Result result_ = Result::unknown;
};

}  // namespace

Action declare_solve(CommandLine& command) {
  const auto flags = std::make_shared<SolveFlags>();
  command.optional_argument("FILE", flags->file, formula_help + std::string(", and the default"));
  command.optional_argument("PROOF", flags->proof, "The same as --proof");
  command.option("--weights", "FILE", flags->weights, weights_help);
  command.option("--proof", "FILE", flags->proof, "Write a proof");
  command.choice("--proof-format", flags->proof_format,
                 {{"drat", ProofFormat::drat},
                  {"binary-drat", ProofFormat::binary_drat},
                  {"lrat", ProofFormat::lrat},
                  {"binary-lrat", ProofFormat::binary_lrat}},
                 "The format of the proof");
  command.option("--record", "FILE", flags->record, "Write a trace of the run, for 'graft replay'");
  command.option("--result", "FILE", flags->result, "Write the last answer as MiniSat's result file");
  command.flag("-q,--quiet", flags->quiet,
               "No warnings about the input, no progress, and statistics only with --stats");
  command.flag("-n,--no-model", flags->no_model, "Leave out the 'v' lines");
  command.flag("-v,--verbose", flags->verbose, "Log the search to standard error");
  add_shared_flags(command, flags->shared);
  command.footer(
      "Prints 's SATISFIABLE' and a model, 's UNSATISFIABLE', or 's UNKNOWN' after Ctrl-C or the time limit.\n"
      "Exit code: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 error.\n\n"
      "Example: graft solve formula.cnf.xz --weights costs.txt --stats");
  return [flags] {
    flags->file = path_or_standard_input(flags->file, "graft");
    return SolveCommand(*flags).run();
  };
}

}  // namespace graft::cli
