#include "commands/interpreter.hpp"

#include "limits.hpp"
#include "refusal.hpp"

namespace graft::smt::smtlib {

namespace {

// The checksum of an archive comes last, also after `exit`. Plain text from a client might never end.
void check_rest(TextInput& input) {
  while (input.is_compressed() && input.peek() != TextInput::end) input.skip_line();
}

}  // namespace

/// Sets the input for the length of one call.
class Interpreter::Reading {
 public:
  Reading(Interpreter& interpreter, TextInput& input) : interpreter_(interpreter) {
    if (interpreter.input_ != nullptr) throw UsageError("a script cannot be read while it is running");
    interpreter.input_ = &input;
    interpreter.lexer_ = Lexer(input);
  }
  ~Reading() { interpreter_.input_ = nullptr; }
  Reading(const Reading&) = delete;
  Reading& operator=(const Reading&) = delete;

 private:
  Interpreter& interpreter_;
};

Interpreter::Interpreter(Context* context, Settings settings, ScriptEnvironment environment)
    : settings_(std::move(settings)), environment_(std::move(environment)), context_(context) {
  if (!environment_.limits) environment_.limits = [] { return Limits{}; };
  if (!environment_.checkpoint) environment_.checkpoint = [] {};
  if (context == nullptr) {
    if (environment_.arrays != nullptr) throw UsageError("Script: an array theory needs the context that it is of");
    renew_context();
  } else {
    arrays_.emplace(*context, environment_.arrays);
  }
  start_session({});
}

Interpreter::~Interpreter() {
  if (own_context_) return;
  try {
    session_->reset_assertions();
  } catch (...) {  // only a theory can throw here, and no one is left to tell
  }
}

void Interpreter::provide(const Sort& sort) {
  session_->signature().provide(sort);
  provided_sorts_.push_back(sort);
}

void Interpreter::provide(const Function& function) {
  session_->signature().provide(function);
  provided_functions_.push_back(function);
}

void Interpreter::run(TextInput& input, const Printer& print) {
  const Reading reading(*this, input);
  session_->stack().check_scopes();
  print_ = print ? print : environment_.print;
  errors_in_a_row_ = 0;
  diagnostic_bytes_ = 0;
  while (step()) {
    if (errors_in_a_row_ >= limits::errors_in_a_row) {
      input.fail("giving up after " + std::to_string(errors_in_a_row_) + " errors in a row");
    }
  }
  check_rest(input);
}

std::vector<Term> Interpreter::read_formulas(TextInput& input) {
  const Reading reading(*this, input);
  std::vector<Term> formulas;
  try {
    while (begin_command() && !lexer_.is_word("exit")) session_->collect(formulas);
  } catch (const Refusal& refusal) {
    fail(refusal.what());
  }
  check_rest(input);
  return formulas;
}

Term Interpreter::read_term(TextInput& input) {
  const Reading reading(*this, input);
  try {
    lexer_.advance();
    Term term = session_->read_term();
    lexer_.expect(Token::end, "nothing after the term");
    return term;
  } catch (const Refusal& refusal) {
    fail(refusal.what());
  }
}

Totals Interpreter::totals() const {
  Totals totals = context_->totals();
  totals.search += retired_.search;
  for (const auto count : {&Totals::solvers, &Totals::theory_assertions, &Totals::theory_retractions,
                           &Totals::theory_conflicts, &Totals::theory_steps}) {
    totals.*count += retired_.*count;
  }
  return totals;
}

bool Interpreter::begin_command() {
  if (lexer_.advance() == Token::end) return false;
  if (lexer_.token() != Token::open) lexer_.unexpected("'(' and a command");
  lexer_.expect(Token::symbol, "the name of a command");
  return true;
}

bool Interpreter::step() {
  bool has_name = false;
  try {
    if (!begin_command()) return false;
    has_name = true;
    const bool goes_on = run_command();
    errors_in_a_row_ = 0;
    return goes_on;
  } catch (const Refusal& refusal) {
    report(refusal.what());
    // Stray text may have been an assertion, and a missing parenthesis makes a command swallow the next ones.
    if (!has_name) session_->lose({.adds = true});
    lexer_.skip_command([&](const std::string& head) { session_->lose(Effects::of(head)); });
    return true;
  }
}

bool Interpreter::run_command() {
  const bool exits = lexer_.is_word("exit");
  const bool resets_all = lexer_.is_word("reset");
  if (!exits && !resets_all && !lexer_.is_word("reset-assertions")) {
    respond(session_->execute());
    return true;
  }
  if (lexer_.advance() != Token::close) {
    session_->lose({.removes = !exits});
    lexer_.unexpected("')' at the end of the command");
  }
  respond(std::nullopt);
  if (exits) return false;
  if (!resets_all && session_->can_reset_assertions()) {
    session_->reset_assertions();
    return true;
  }
  // As in z3, `:print-success` outlives a reset: a tool that awaits `success` would otherwise hang.
  Session::Preamble preamble =
      resets_all ? Session::Preamble{{.print_success = session_->options().print_success}} : session_->preamble();
  if (own_context_) {
    renew_context();
  } else {
    session_->reset_assertions();
  }
  start_session(std::move(preamble));
  return true;
}

void Interpreter::renew_context() {
  auto context = std::make_unique<Context>(settings_);
  if (own_context_) retired_ = totals();
  session_.reset();
  provided_sorts_.clear();
  provided_functions_.clear();
  arrays_.emplace(*context, nullptr);
  own_context_ = std::move(context);
  context_ = own_context_.get();
}

void Interpreter::start_session(Session::Preamble preamble) {
  Host host{lexer_,       *context_,    *arrays_,
            environment_, std::nullopt, [this](const std::string& warning) { diagnose("warning: " + warning); }};
  if (own_context_) host.own_options = settings_.options;
  session_ = std::make_unique<Session>(std::move(host), std::move(preamble));
  for (const Sort& sort : provided_sorts_) session_->signature().provide(sort);
  for (const Function& function : provided_functions_) session_->signature().provide(function);
}

void Interpreter::print(const std::string& channel, const std::string& line) const {
  const Printer& printer = channel == "stdout" ? print_ : environment_.print_diagnostic;
  if (printer && channel != "/dev/null") printer(line + '\n');
}

void Interpreter::respond(const Session::Response& response) const {
  const ScriptOptions& options = session_->options();
  if (response || options.print_success) print(options.regular_channel, response.value_or("success"));
}

void Interpreter::diagnose(const std::string& message) {
  const ScriptOptions& options = session_->options();
  const Position position = lexer_.position();
  const std::string place = std::to_string(position.line) + ':' + std::to_string(position.column) + ": ";
  if (options.diagnostic_channel == "stdout") return print("stdout", "; " + place + message);
  if (diagnostic_bytes_ > limits::diagnostic_bytes) return;
  std::string line =
      (environment_.name.empty() ? "" : environment_.name + ": ") + input_->name() + ':' + place + message;
  diagnostic_bytes_ += line.size();
  if (diagnostic_bytes_ > limits::diagnostic_bytes) line += " (further diagnostics are left out)";
  print(options.diagnostic_channel, line);
}

void Interpreter::report(const std::string& cause) {
  had_errors_ = true;
  ++errors_in_a_row_;
  const std::string line = std::to_string(lexer_.position().line);
  const std::string column = std::to_string(lexer_.position().column);
  respond("(error " + write_string("line " + line + " column " + column + ": " + cause) + ')');
  // A second line among the responses would put a client out of step.
  if (session_->options().diagnostic_channel != session_->options().regular_channel) diagnose(cause);
}

void Interpreter::fail(const std::string& cause) const {
  const Position position = lexer_.position();
  throw InputError(input_->name(), position.line, "column " + std::to_string(position.column) + ": " + cause);
}

}  // namespace graft::smt::smtlib
