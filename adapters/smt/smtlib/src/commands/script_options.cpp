#include "commands/script_options.hpp"

#include <algorithm>
#include <array>

namespace graft::smt::smtlib {

namespace {

/// One of the fields is set, unless the option is a feature that can only be off.
struct OptionRow {
  std::string_view keyword;
  bool ScriptOptions::*flag = nullptr;
  std::uint64_t ScriptOptions::*number = nullptr;
  std::string ScriptOptions::*channel = nullptr;
};

constexpr std::array<OptionRow, 17> option_rows{{
    {":print-success", &ScriptOptions::print_success},
    {":global-declarations", &ScriptOptions::global_declarations},
    {":global-decls", &ScriptOptions::global_declarations},
    {":produce-assertions", &ScriptOptions::produce_assertions},
    {":interactive-mode", &ScriptOptions::produce_assertions},
    {":produce-unsat-cores", &ScriptOptions::produce_unsat_cores},
    {":produce-models", &ScriptOptions::produce_models},
    {":produce-assignments", &ScriptOptions::produce_assignments},
    {":produce-unsat-assumptions", &ScriptOptions::produce_unsat_assumptions},
    {":incremental", &ScriptOptions::incremental},
    {":produce-proofs"},
    {.keyword = ":random-seed", .number = &ScriptOptions::random_seed},
    {.keyword = ":verbosity", .number = &ScriptOptions::verbosity},
    {.keyword = ":reproducible-resource-limit", .number = &ScriptOptions::conflict_limit},
    {.keyword = ":timeout", .number = &ScriptOptions::timeout},
    {.keyword = ":regular-output-channel", .channel = &ScriptOptions::regular_channel},
    {.keyword = ":diagnostic-output-channel", .channel = &ScriptOptions::diagnostic_channel},
}};

const OptionRow* find_option(std::string_view keyword) {
  const auto* row = std::find_if(option_rows.begin(), option_rows.end(),
                                 [&](const OptionRow& each) { return each.keyword == keyword; });
  return row == option_rows.end() ? nullptr : row;
}

}  // namespace

bool ScriptOptions::set(std::string_view keyword, Lexer& lexer) {
  if (keyword == ":opt.priority") {
    priority = lexer.is_word("box") ? Priority::box : Priority::refused;
    if (lexer.is_word("lex")) priority = Priority::lex;
    lexer.skip_expression();
    return priority != Priority::refused;
  }
  const OptionRow* row = find_option(keyword);
  if (row == nullptr) {
    lexer.skip_expression();
    return false;
  }
  if (row->number != nullptr) {
    this->*row->number = lexer.small_numeral();
    return true;
  }
  if (row->channel != nullptr) {
    if (lexer.token() != Token::string) lexer.unexpected("a string");
    if (!is_listed(lexer.text(), " stdout stderr /dev/null ")) return false;  // a script never writes files
    this->*row->channel = lexer.text();
    return true;
  }
  const bool on = lexer.is_word("true");
  if (!on && !lexer.is_word("false")) lexer.unexpected("'true' or 'false'");
  if (row->flag == nullptr) return !on;
  this->*row->flag = on;
  return true;
}

std::optional<std::string> ScriptOptions::get(std::string_view keyword) const {
  if (keyword == ":opt.priority" && priority != Priority::refused) return priority == Priority::box ? "box" : "lex";
  const OptionRow* row = find_option(keyword);
  if (row == nullptr) return std::nullopt;
  if (row->number != nullptr) return std::to_string(this->*row->number);
  if (row->channel != nullptr) return write_string(this->*row->channel);
  return row->flag != nullptr && this->*row->flag ? "true" : "false";
}

}  // namespace graft::smt::smtlib
