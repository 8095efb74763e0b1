#include "commands/interpreter.hpp"

#include "limits.hpp"
#include "refusal.hpp"

namespace graft::smt {

Interpreter::Interpreter(TextInput& input, const Settings& settings, Environment environment)
    : input_(input), settings_(settings), environment_(std::move(environment)) {
  reset();
}

void Interpreter::run() {
  while (step()) {
    if (errors_in_a_row_ >= limits::errors_in_a_row) {
      input_.fail("giving up after " + std::to_string(errors_in_a_row_) + " errors in a row");
    }
  }
}

Totals Interpreter::totals() const {
  Totals totals = before_reset_;
  if (session_) session_->add_totals(totals);
  return totals;
}

bool Interpreter::step() {
  bool has_name = false;
  try {
    if (lexer_.advance() == Token::end) return false;
    if (lexer_.token() != Token::open) lexer_.unexpected("'(' and a command");
    lexer_.expect(Token::symbol, "the name of a command");
    has_name = true;
    const bool goes_on = run_command();
    errors_in_a_row_ = 0;
    return goes_on;
  } catch (const Refusal& refusal) {
    report(refusal.what());
    // Stray text, or a parenthesis that is missing, may have cost an assertion.
    const bool swallowed_assertion = lexer_.skip_command();
    if (!has_name || swallowed_assertion) session_->distrust_models();
    return true;
  }
}

bool Interpreter::run_command() {
  const bool exits = lexer_.is_word("exit");
  if (exits || lexer_.is_word("reset")) {
    lexer_.expect(Token::close, "')' at the end of the command");
    respond(std::nullopt);
    if (!exits) reset();
  } else {
    respond(session_->execute());
  }
  return !exits;
}

void Interpreter::reset() {
  before_reset_ = totals();
  // As in z3, this option outlives a reset: a tool that awaits `success` would otherwise hang.
  const ScriptOptions options{.print_success = session_ && session_->options().print_success};
  session_ = std::make_unique<Session>(lexer_, settings_, options, environment_.limits);
}

void Interpreter::respond(const Session::Response& response) const {
  const ScriptOptions& options = session_->options();
  if (!response && !options.print_success) return;
  const auto& print = options.regular_channel == "stdout" ? environment_.print : environment_.print_diagnostic;
  print(response.value_or("success") + '\n');
}

void Interpreter::report(const std::string& cause) {
  had_errors_ = true;
  ++errors_in_a_row_;
  const std::string line = std::to_string(lexer_.position().line);
  const std::string column = std::to_string(lexer_.position().column);
  respond("(error " + write_string("line " + line + " column " + column + ": " + cause) + ')');
  environment_.print_diagnostic("graft-smt: " + input_.name() + ':' + line + ':' + column + ": " + cause + '\n');
}

}  // namespace graft::smt
