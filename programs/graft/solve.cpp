#include <filesystem>
#include <graft/proof_writer.hpp>
#include <memory>

#include "answer.hpp"
#include "commands.hpp"
#include "instance.hpp"
#include "output_kinds.hpp"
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

/// Whether another program may be waiting for each answer before it sends the next query.
bool is_dialogue(const std::string& input) {
  std::error_code ignored;
  return !std::filesystem::is_regular_file(input == "-" ? "/dev/stdin" : input, ignored);
}

class SolveCommand {
 public:
  explicit SolveCommand(const SolveFlags& flags)
      : flags_(flags),
        run_(flags.shared, checked_inputs({flags.file, flags.weights}), {flags.proof, flags.record, flags.result}),
        proof_file_(run_.create(flags.proof, proof_kind)),
        trace_(run_.create(flags.record, trace_kind)),
        result_file_(run_.create(flags.result, result_kind)),
        solver_(flags.shared.options) {
    if (trace_ != nullptr) {
      // The solver also records from destructors, so the stream must not throw. `check` reports its failure.
      trace_->stream().exceptions(std::ios::goodbit);
      solver_.record(trace_->stream());
    }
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
      if (proof_file_ != nullptr) start_proof();
      answered = answer_queries();
    } catch (const Stopped&) {
      result_ = Result::unknown;
    } catch (const Error&) {
      if (trace_ != nullptr) trace_->check();  // If the trace is the cause, this names the file and the reason.
      throw;
    }
    const std::string statistics = close_files();
    if (!answered) print_answer();
    if (!flags_.quiet || flags_.shared.stats) print(statistics);
    return result_ == Result::sat ? exit_sat : result_ == Result::unsat ? exit_unsat : 0;
  }

 private:
  /// LRAT numbers all clauses of the file before the first derived one, and the header's count may be off.
  void start_proof() {
    const bool is_lrat =
        flags_.proof_format == ProofFormat::lrat || flags_.proof_format == ProofFormat::binary_lrat;
    const ProofWriterOptions options{.format = flags_.proof_format,
                                     .reserved = {.inputs = is_lrat ? instance_->read_ahead() : 0},
                                     .rename = [this](Lit lit) { return instance_->numbering().to_file(lit); }};
    solver_.add_proof_listener(proof_.emplace(proof_file_->stream(), options));
  }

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
      if (proof_ && is_dialogue(flags_.file)) proof_file_->publish();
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
    if (proof_) proof_->flush();
    if (proof_file_ != nullptr && result_ == Result::unknown) proof_file_->keep_old();
    if (result_file_ != nullptr) write_result(result_file_->stream(), result_, solver_, instance_);
    return run_.finish(make_report(solver_.statistics(), instance_ ? instance_->counts() : nullptr), "c ");
  }

  const SolveFlags& flags_;
  Run run_;
  StatusLine status_;
  OutputFile* proof_file_;
  OutputFile* trace_;
  OutputFile* result_file_;
  std::optional<ProofWriter> proof_;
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
