#include <algorithm>
#include <graft/conflict_picture.hpp>
#include <graft/parse_number.hpp>
#include <memory>
#include <sstream>

#include "commands.hpp"
#include "graphviz.hpp"
#include "instance.hpp"
#include "output_kinds.hpp"

namespace graft::cli {
namespace {

struct ExplainFlags {
  SharedFlags shared{.options = {.simplify = false}, .time_limit = {}, .stats_json = {}};
  std::string file;
  std::string weights;
  std::uint64_t conflict = 1;
  std::uint64_t max_nodes = 24;
  std::vector<Lit> decisions;
  std::vector<std::string> names;
  std::string output = "-";
  std::string format;
};

std::vector<std::string> split_at_commas(const std::string& text) {
  std::vector<std::string> items;
  std::istringstream stream(text);
  for (std::string item; std::getline(stream >> std::ws, item, ',');) items.push_back(item);
  return items;
}

std::vector<Lit> parse_decisions(std::string text) {
  std::replace(text.begin(), text.end(), ' ', ',');
  std::vector<Lit> literals;
  for (const std::string& item : split_at_commas(text)) {
    if (item.empty()) continue;
    const auto number = parse_number<std::int64_t>(item);
    if (!number) throw UsageError("--decide takes literals like 1,-2, not " + excerpt(item));
    literals.push_back(Lit::from_dimacs(*number));
  }
  return literals;
}

std::string picture_format(const ExplainFlags& flags) {
  for (std::string format : {"dot", "svg", "png", "pdf"}) {
    if (flags.format.empty() ? flags.output.ends_with("." + format) : flags.format == format) return format;
  }
  if (flags.format.empty()) return "dot";
  throw UsageError("--format takes dot|svg|png|pdf, not " + excerpt(flags.format));
}

/// Always decides the first of its literals that is unassigned.
class ScriptedDecisions final : public Propagator {
 public:
  ScriptedDecisions(const std::vector<Lit>& in_file, const Numbering& numbering)
      : Propagator("--decide"), in_file_(in_file), numbering_(numbering) {}

  std::optional<Lit> decide(DecisionContext& context) override {
    for (const Lit wanted : in_file_) {
      const std::optional<Lit> literal = numbering_.to_solver(wanted);
      if (literal && !context.is_assigned(*literal)) return literal;
    }
    return std::nullopt;
  }

 private:
  const std::vector<Lit>& in_file_;
  const Numbering& numbering_;
};

/// Solves up to the wanted conflict. Throws `Error` if the run ends before it.
ConflictReport find_conflict(const ExplainFlags& flags, const Run& run, Solver& solver, Instance& instance) {
  std::optional<ConflictReport> found;
  solver.inspect_conflicts(flags.conflict, [&](const ConflictReport& report) {
    if (!found) found = report;
    solver.stop();
  });
  ScriptedDecisions script(flags.decisions, instance.numbering());
  if (!flags.decisions.empty()) solver.attach(script);

  while (!found && !run.should_stop()) {
    const auto assumptions = instance.load_next([&run] { return run.should_stop(); });
    if (!assumptions) break;
    for (const Lit literal : flags.decisions) {
      if (instance.incremental() || literal.var().index() < instance.num_vars()) continue;
      throw UsageError("--decide: the formula has no literal " + to_string(literal));
    }
    solver.solve(*assumptions, run.limits());
  }
  solver.inspect_conflicts(1, {});
  if (found) return std::move(*found);
  throw Error("there is no conflict " + std::to_string(flags.conflict) + " to draw: the run " +
              (run.should_stop() ? "was stopped" : "ended") + " after " +
              std::to_string(solver.statistics().conflicts) + " conflicts");
}

int explain(const ExplainFlags& flags) {
  constexpr std::uint64_t most_nodes = 200;
  if (flags.conflict == 0) throw UsageError("--conflict counts from 1");
  if (flags.max_nodes == 0 || flags.max_nodes > most_nodes) throw UsageError("--max-nodes takes 1 to 200");
  const std::string format = picture_format(flags);
  Run run(flags.shared, checked_inputs({flags.file, flags.weights}), {flags.output});
  const OutputKind& kind = format == "png" ? png_kind : format == "pdf" ? pdf_kind : picture_kind;
  OutputFile* const output = run.create(flags.output, kind);
  if (output == nullptr) throw UsageError("--output must not be empty");

  Solver solver(flags.shared.options);
  Instance instance(solver, run, flags.file, flags.weights);
  const ConflictReport report = find_conflict(flags, run, solver, instance);

  const auto name = [&](Lit literal) {
    const Var var = instance.numbering().to_file(literal).var();
    const bool named = var.index() < flags.names.size() && !flags.names[var.index()].empty();
    return (literal.positive() ? "" : "¬") + (named ? flags.names[var.index()] : to_string(var));
  };
  const std::string source =
      draw_conflict(report, {name, [&](Lit literal) { return instance.weight(literal); }, flags.max_nodes});
  output->stream() << (format == "dot" ? source : render(source, format));
  print_diagnostic(run.finish(make_report(solver.statistics(), instance.counts()), ""));
  return 0;
}

}  // namespace

Action declare_explain(CommandLine& command) {
  const auto flags = std::make_shared<ExplainFlags>();
  command.argument("FILE", flags->file, formula_help);
  command.option("--conflict", flags->conflict, "Which conflict to draw, from 1");
  command.option("--weights", "FILE", flags->weights, weights_help);
  command.option("-o,--output", "FILE", flags->output, "Where to write the picture (default: standard output)");
  command.option("--format", "dot|svg|png|pdf", flags->format,
                 "All but dot need Graphviz (default: by the output's ending, else dot)");
  command.option(
      "--decide", "LITERALS", [flags](const std::string& text) { flags->decisions = parse_decisions(text); },
      "Decide these first, in this order, like 1,-2,3");
  command.option(
      "--names", "NAMES", [flags](const std::string& text) { flags->names = split_at_commas(text); },
      "Names for the variables from 1 on, like a,b,c");
  command.option("--max-nodes", flags->max_nodes, "Cut a larger graph down to this many literals");
  add_shared_flags(command, flags->shared);
  command.footer("Example: graft explain formula.cnf --conflict 100 --weights costs.txt -o conflict.svg");
  return [flags] { return explain(*flags); };
}

}  // namespace graft::cli
