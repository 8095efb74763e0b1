#include "commands/session.hpp"

#include <algorithm>
#include <array>

#include "refusal.hpp"

namespace graft::smt {

struct Session::Command {
  std::string_view name;
  Response (Session::*run)();
  bool uses_logic = true;
};

const Session::Command* Session::find_command(std::string_view name) {
  static constexpr std::array<Command, 24> commands{{
      {"assert", &Session::assert_formula},
      {"declare-fun", &Session::declare_fun},
      {"declare-const", &Session::declare_const},
      {"declare-sort", &Session::declare_sort},
      {"define-fun", &Session::define_fun},
      {"define-const", &Session::define_const},
      {"define-sort", &Session::define_sort},
      {"push", &Session::push, false},
      {"pop", &Session::pop, false},
      {"reset-assertions", &Session::reset_assertions, false},
      {"check-sat", &Session::check_sat},
      {"check-sat-assuming", &Session::check_sat_assuming},
      {"get-model", &Session::get_model},
      {"get-value", &Session::get_value},
      {"get-assignment", &Session::get_assignment},
      {"get-unsat-core", &Session::get_unsat_core},
      {"get-unsat-assumptions", &Session::get_unsat_assumptions},
      {"get-assertions", &Session::get_assertions},
      {"set-logic", &Session::set_logic, false},
      {"set-option", &Session::set_option, false},
      {"set-info", &Session::set_info, false},
      {"get-option", &Session::get_option, false},
      {"get-info", &Session::get_info, false},
      {"echo", &Session::echo, false},
  }};
  const auto* found =
      std::find_if(commands.begin(), commands.end(), [&](const Command& command) { return command.name == name; });
  return found == commands.end() ? nullptr : found;
}

Session::Response Session::execute() {
  const Command* command = find_command(lexer_.text());
  if (command == nullptr) {
    if (!lexer_.text().starts_with("get-")) distrust_models();
    throw Refusal("the command " + cite(lexer_.text()) + " is not supported");
  }
  logic_is_final_ = logic_is_final_ || command->uses_logic;
  if (command->uses_logic && refused_logic_) {
    // Only commands whose response is awaited repeat the message.
    const bool awaited =
        options_.print_success || command->name.starts_with("check-") || command->name.starts_with("get-");
    if (awaited) throw Refusal("there is no logic, as " + cite(*refused_logic_) + " is not supported");
    lexer_.skip_command();
    return std::nullopt;
  }
  const std::size_t declarations = signature_.symbols.size();
  try {
    return (this->*command->run)();
  } catch (const Refusal&) {
    parser_.recover();
    signature_.symbols.truncate(declarations);
    if (command->run == &Session::assert_formula) distrust_models();
    throw;
  }
}

void Session::distrust_models() {
  if (!incomplete_from_) incomplete_from_ = level_;
  if (result_ == Result::sat) result_.reset();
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

}  // namespace graft::smt
