// graft-prove: a superposition prover for TPTP's CNF and FOF, with AVATAR on Graft.

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <string>
#include <support/heap.hpp>
#include <support/run.hpp>
#include <utility>
#include <vector>

#include "cnf/clausify.hpp"
#include "figures.hpp"
#include "search/portfolio.hpp"
#include "tptp/lexer.hpp"
#include "tptp/reader.hpp"
#include "tptp/refutation.hpp"

namespace graft::prover {
namespace {

struct Arguments {
  cli::SharedFlags shared;
  Settings settings;
  std::span<const Strategy> strategies = all_strategies();
  std::uint64_t megabytes = 4096;
  bool proof = false;
  std::string file;
};

bool parse_arguments(int argc, const char* const* argv, Arguments& arguments) {
  cli::CommandLine command("graft-prove",
                           "Proves first-order problems in TPTP's CNF or FOF, and prints the SZS status.");
  command.optional_argument("FILE", arguments.file, "The problem; - is standard input, and the default");
  command.flag("--proof", arguments.proof, "Print a refutation in TSTP");
  const cli::Choices<bool> on_off{{"on", true}, {"off", false}};
  command.choice("--avatar", arguments.settings.avatar, on_off, "Split clauses");
  command.choice("--minimize-model", arguments.settings.selector.minimize_model, on_off,
                 "Activate only the components that are needed");
  command.choice("--congruence", arguments.settings.congruence, {{"off", false}, {"on", true}},
                 "Select only ground components that are consistent with equality");
  command.choice("--component-weight", arguments.settings.weight,
                 {{"load", ComponentWeight::load},
                  {"live", ComponentWeight::live},
                  {"squared", ComponentWeight::squared},
                  {"uniform", ComponentWeight::uniform}},
                 "What losing a component costs");
  cli::Choices<std::span<const Strategy>> strategies{{"all", all_strategies()}};
  for (const Strategy& strategy : all_strategies()) strategies.emplace_back(strategy.name, std::span(&strategy, 1));
  command.choice("--strategy", arguments.strategies, strategies,
                 "Search with all strategies in turns, or with one");
  command.option("--memory-limit", arguments.megabytes, "Give up at this many MiB of resident memory; 0 for never");
  cli::add_shared_flags(command, arguments.shared);
  command.footer("include() looks beside the file, then in $TPTP. Exit code: 1 for bad input or usage, else 0.");
  if (!command.parse(argc, argv)) return false;
  arguments.file = cli::path_or_standard_input(arguments.file, "graft-prove");
  arguments.settings.selector.solver = arguments.shared.options;
  return true;
}

/// The file's name without its folder, and on one line.
std::string problem_name(const std::string& path) {
  std::string name = path == "-" ? "stdin" : path.substr(path.rfind('/') + 1);
  std::replace_if(
      name.begin(), name.end(), [](unsigned char byte) { return byte < ' '; }, '?');
  return name;
}

std::string status_of(const InputError& error) {
  if (dynamic_cast<const SyntaxError*>(&error) != nullptr) return "SyntaxError";
  return dynamic_cast<const Unsupported*>(&error) != nullptr ? "Inappropriate" : "InputError";
}

struct Verdict {
  std::string status;
  std::string reason{};  ///< Why it gave up.
  std::string strategy{};
  std::string refutation{};
};

/// One problem, from its file to its verdict.
class Attempt {
 public:
  Attempt(const Arguments& arguments, const cli::Run& run)
      : arguments_(arguments),
        run_(run),
        budget_([this] { return !decided_ && run_.should_stop(); }, arguments.megabytes),
        problem_(budget_) {}

  Verdict decide() {
    try {
      Verdict verdict;
      budget_.run([&] { verdict = search(); });
      return verdict;
    } catch (const cli::Stopped&) {
      return stopped();
    } catch (const Exhausted& exhausted) {
      if (exhausted.resource() == Resource::time) return stopped();
      return {exhausted.resource() == Resource::memory ? "MemoryOut" : "GaveUp", exhausted.what()};
    } catch (const std::bad_alloc&) {
      reserve_ = std::vector<char>();
      return {"MemoryOut", "out of memory"};
    }
  }

  [[nodiscard]] cli::Report report() const {
    return make_report(portfolio_ ? portfolio_->members() : std::span<const Portfolio::Member>());
  }

 private:
  static Verdict stopped() {
    return cli::Run::interrupted() ? Verdict{"GaveUp", "interrupted"} : Verdict{"Timeout"};
  }

  Verdict search() {
    const char* library = std::getenv("TPTP");
    const auto open = [this](const std::string& path) { return run_.open(path); };
    const auto warn = [](const std::string& path) {
      cli::print_diagnostic("graft-prove: warning: the included file " + path + " has no formula\n");
    };
    read_tptp(arguments_.file, {open, identify_on_disk, library != nullptr ? library : "", warn}, problem_);
    if (problem_.statements.empty()) cli::print_diagnostic("graft-prove: warning: the problem has no formula\n");
    clausify(problem_);
    const Portfolio::Member* winner =
        portfolio_.emplace(problem_, arguments_.strategies, arguments_.settings).run();
    if (winner == nullptr) return {"GaveUp", "clauses were dropped for their size"};
    decided_ = true;
    const std::string strategy(winner->strategy.name);
    if (winner->progress == Progress::refuted) {
      return {problem_.has_conjecture ? "Theorem" : "Unsatisfiable", "", strategy,
              arguments_.proof ? write_refutation(problem_, *winner->saturation) : ""};
    }
    return {problem_.has_conjecture ? "CounterSatisfiable" : "Satisfiable", "", strategy};
  }

  const Arguments& arguments_;
  const cli::Run& run_;
  bool decided_ = false;  // The time limit does not cut a proof short.
  std::vector<char> reserve_ = std::vector<char>(std::size_t{1} << 20U);  // Given back to report a lack of memory.
  Budget budget_;
  Problem problem_;
  std::optional<Portfolio> portfolio_;
};

int prove(int argc, const char* const* argv) {
  Arguments arguments;
  if (!parse_arguments(argc, argv, arguments)) return 0;
  cli::share_heap_between_threads();
  cli::Run run(arguments.shared, {arguments.file});
  // Never freed: taking millions of clauses apart would overrun the time limit.
  static Attempt* const attempt = new Attempt(arguments, run);
  const std::string subject = " for " + problem_name(arguments.file) + "\n";
  Verdict verdict;
  try {
    verdict = attempt->decide();
  } catch (const InputError& error) {
    cli::print("% SZS status " + status_of(error) + subject);
    throw;
  }

  cli::Report report = attempt->report();
  report.set("status", verdict.status);
  if (!verdict.strategy.empty()) report.set("strategy", verdict.strategy);
  const std::string statistics = run.finish(std::move(report), "% ");
  if (!verdict.reason.empty()) cli::print_diagnostic("graft-prove: " + verdict.reason + "\n");
  cli::print("% SZS status " + verdict.status + subject);
  if (!verdict.refutation.empty()) {
    cli::print("% SZS output start CNFRefutation" + subject);
    cli::print(verdict.refutation);
    cli::print("% SZS output end CNFRefutation" + subject);
  }
  cli::print(statistics);
  return 0;
}

}  // namespace
}  // namespace graft::prover

int main(int argc, char** argv) {
  return graft::cli::guarded_main("graft-prove", [&] { return graft::prover::prove(argc, argv); });
}
