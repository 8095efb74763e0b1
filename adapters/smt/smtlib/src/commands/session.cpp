#include "commands/session.hpp"

#include <algorithm>
#include <array>

#include "refusal.hpp"

namespace graft::smt::smtlib {

struct Session::Command {
  enum class Role : std::uint8_t { setting, declaration, change, question, remark };

  std::string_view name;
  Response (Session::*run)();
  Role role;

  [[nodiscard]] bool fixes_logic() const {
    return role != Role::setting && role != Role::remark && run != &Session::push && run != &Session::pop;
  }
};

const Session::Command* Session::find_command(std::string_view name) {
  using Role = Command::Role;
  static constexpr std::array<Command, 32> commands{{
      {"assert", &Session::assert_formula, Role::change},
      {"declare-fun", &Session::declare_fun, Role::declaration},
      {"declare-const", &Session::declare_const, Role::declaration},
      {"declare-sort", &Session::declare_sort, Role::declaration},
      {"define-fun", &Session::define_fun, Role::declaration},
      {"define-const", &Session::define_const, Role::declaration},
      {"define-sort", &Session::define_sort, Role::declaration},
      {"push", &Session::push, Role::change},
      {"pop", &Session::pop, Role::change},
      {"assert-soft", &Session::assert_soft, Role::change},
      {"minimize", &Session::minimize, Role::change},
      {"maximize", &Session::maximize, Role::change},
      {"check-sat", &Session::check_sat, Role::question},
      {"check-sat-assuming", &Session::check_sat_assuming, Role::question},
      {"get-model", &Session::get_model, Role::question},
      {"get-value", &Session::get_value, Role::question},
      {"eval", &Session::eval, Role::question},
      {"get-assignment", &Session::get_assignment, Role::question},
      {"get-objectives", &Session::get_objectives, Role::question},
      {"get-unsat-core", &Session::get_unsat_core, Role::question},
      {"get-unsat-assumptions", &Session::get_unsat_assumptions, Role::question},
      {"get-assertions", &Session::get_assertions, Role::question},
      {"set-logic", &Session::set_logic, Role::setting},
      {"set-option", &Session::set_option, Role::setting},
      {"set-info", &Session::set_info, Role::setting},
      {"get-option", &Session::get_option, Role::remark},
      {"get-info", &Session::get_info, Role::remark},
      {"echo", &Session::echo, Role::remark},
      {"declare-datatype", &Session::declare_unsupported, Role::declaration},
      {"declare-datatypes", &Session::declare_unsupported, Role::declaration},
      {"define-fun-rec", &Session::declare_unsupported, Role::declaration},
      {"define-funs-rec", &Session::declare_unsupported, Role::declaration},
  }};
  const auto* found =
      std::find_if(commands.begin(), commands.end(), [&](const Command& command) { return command.name == name; });
  return found == commands.end() ? nullptr : found;
}

Session::Session(Host host, Preamble preamble) : host_(std::move(host)), preamble_(std::move(preamble)) {
  signature_.logic = preamble_.logic.value_or(Logic{});
}

// Misuse of the context is the script's fault, and so a refusal. A broken contract is the fault of a theory.
template <class Body>
auto Session::undo_on_failure(Body body) {
  signature_.symbols.sweep();
  const std::size_t declarations = signature_.symbols.size();
  try {
    try {
      return body();
    } catch (...) {
      parser_.recover();
      signature_.symbols.truncate(declarations);
      throw;
    }
  } catch (const ContractError&) {
    throw;
  } catch (const UsageError& error) {
    throw Refusal(error.what());
  } catch (const Stopped& stopped) {
    host_.environment.checkpoint();  // It throws if the whole run is to end.
    throw Refusal(stopped.what());
  }
}

Session::Response Session::execute() {
  const Command* command = find_command(lexer_.text());
  if (command == nullptr) return unknown_command();
  try {
    return run(*command);
  } catch (...) {
    // A `pop` that was read whole and asks too much is a plain error: the script has not lost track.
    const Effects effects = Effects::of(command->name);
    if (effects.adds || lexer_.in_command()) lose(effects);
    throw;
  }
}

Session::Response Session::run(const Command& command) {
  Response response = undo_on_failure([&] { return (this->*command.run)(); });
  if (!preamble_.logic && command.fixes_logic()) preamble_.logic = signature_.logic;
  return response;
}

void Session::collect(std::vector<Term>& formulas) {
  const Command* command = find_command(lexer_.text());
  if (command != nullptr && command->run == &Session::assert_formula) {
    lexer_.advance();
    formulas.push_back(undo_on_failure([&] { return parser_.term(context_.bool_sort(), "an assertion"); }));
    end_command();
  } else if (command == nullptr ? !lexer_.text().starts_with("get-") : command->role == Command::Role::change) {
    throw Refusal("the command " + excerpt(lexer_.text()) + " has no place among formulas; run the script instead");
  } else if (command != nullptr && command->role == Command::Role::declaration) {
    run(*command);
  } else if (command != nullptr && command->run == &Session::set_logic && !preamble_.logic) {
    set_logic();
  } else {
    skip_rest();
  }
}

Term Session::read_term() {
  return undo_on_failure([&] { return parser_.term(); });
}

Session::Response Session::unknown_command() {
  const std::string name = lexer_.text();
  const Effects effects = Effects::guess(name);
  lose(effects);
  const bool is_known =
      name.starts_with("get-") || is_listed(name, " check-sat-using simplify display help labels apply ");
  if (!is_known) throw Refusal("the command " + excerpt(name) + " is not supported");
  skip_rest();
  return "unsupported";
}

// Passes over the rest of the command. A missing parenthesis must not make a later command pass for a part of it.
void Session::skip_rest(const std::function<void(Symbol&)>& on_symbol) {
  while (lexer_.in_command()) {
    const bool follows_open = lexer_.token() == Token::open;
    const Token token = lexer_.advance();
    if (token == Token::end) lexer_.unexpected("')'");
    if (token != Token::symbol && token != Token::quoted_symbol) continue;
    Symbol& symbol = parser_.symbol("a symbol");
    const bool is_command = follows_open && token == Token::symbol && Effects::of(symbol.name).any();
    if (is_command && symbol.function == nullptr) lexer_.unexpected("')'");
    if (on_symbol) on_symbol(symbol);
  }
}

void Session::lose(Effects effects) {
  stack_.lose(effects);
  if (answer_ && answer_->result != Result::unknown && !stack_.trusts(answer_->result)) answer_.reset();
}

Symbol& Session::next_symbol(std::string_view what) {
  lexer_.advance();
  return parser_.symbol(what);
}

// Also reads the end of the command.
std::uint64_t Session::optional_numeral(std::uint64_t otherwise) {
  if (!lexer_.advance_in_list()) return otherwise;
  const std::uint64_t number = lexer_.small_numeral();
  end_command();
  return number;
}

}  // namespace graft::smt::smtlib
