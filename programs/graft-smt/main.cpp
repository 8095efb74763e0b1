// graft-smt: an SMT-LIB 2.6 solver for quantifier-free formulas. The language is in `graft::smtlib`.

#include <graft/smt/script.hpp>
#include <string>

#include "dialogue.hpp"
#include "support/run.hpp"

namespace graft::smt {

namespace {

cli::Report make_report(const Totals& totals) {
  cli::Report report(totals.search);
  report.set("theory_assertions", totals.theory_assertions);
  report.set("theory_conflicts", totals.theory_conflicts);
  report.set("theory_retractions", totals.theory_retractions);
  report.set("theory_steps", totals.theory_steps);
  return report;
}

std::string error_response(std::string_view cause) {
  std::string text = "(error \"";
  for (const char byte : cause) text.append(byte == '"' ? 2 : 1, byte);
  return text + "\")\n";
}

int run_script(const std::string& path, const cli::SharedFlags& flags, const Settings& settings) {
  cli::Run run(flags, {path});
  const bool in_dialogue = dialogue::begin(path);
  bool said_unknown = false;
  ScriptEnvironment environment;
  environment.print = [&](const std::string& text) {
    said_unknown = said_unknown || (run.should_stop() && text == "unknown\n");
    cli::print(text);
  };
  environment.print_diagnostic = cli::print_diagnostic;
  environment.name = "graft-smt";
  environment.limits = [&] { return in_dialogue ? dialogue::interruptible(run.limits()) : run.limits(); };
  environment.checkpoint = [&] {
    if (run.should_stop()) throw cli::Stopped();
  };
  // Never destroyed, since the system takes the memory back at once. It is static to stay reachable for leak
  // checkers.
  static Script& script = *new Script(settings, environment);
  try {
    TextInput input = run.open(path);
    script.run(input);
  } catch (const cli::Stopped&) {
    if (!said_unknown) cli::print("unknown\n");
  } catch (const InputError& error) {
    cli::print(error_response(error.what()));
    throw;
  }
  if (script.had_errors()) run.fail();
  cli::print_diagnostic(run.finish(make_report(script.totals()), "; "));
  return script.had_errors() ? 1 : 0;
}

int run_program(int argc, char** argv) {
  // Declaring the flags takes longer than solving a small script.
  if (argc == 2 && !std::string_view(argv[1]).starts_with('-')) return run_script(argv[1], {}, {});
  cli::CommandLine command(
      "graft-smt", "Solves an SMT-LIB 2.6 script over functions, linear integer and real arithmetic, and arrays.");
  std::string path = "-";
  cli::SharedFlags flags;
  Settings settings;
  command.argument("FILE", path, "The script; - is standard input, where each command is answered at once");
  command.flag("--check-models", settings.check_models, "Evaluate all assertions in each model before saying sat");
  command.flag("--behind-stack", settings.behind_stack,
               "Make the theories pop and replay as if they needed a stack, to measure what that costs");
  cli::add_shared_flags(command, flags);
  command.footer("Exit code: 0 whatever the answers are, 1 after any error.");
  if (!command.parse(argc, argv)) return 0;
  settings.options = flags.options;
  return run_script(path, flags, settings);
}

}  // namespace

}  // namespace graft::smt

int main(int argc, char** argv) {
  return graft::cli::guarded_main("graft-smt", [&] { return graft::smt::run_program(argc, argv); });
}
