// The commands that set options and introduce names.

#include "commands/session.hpp"
#include "refusal.hpp"

namespace graft::smt::smtlib {

Session::Response Session::set_logic() {
  const Logic logic = Logic::named(next_symbol("the name of a logic").name);
  const Position position = lexer_.position();
  end_command();
  lexer_.point_at(position);
  if (preamble_.logic) throw Refusal("the logic can be set only once, before any declaration or assertion");
  preamble_.logic = signature_.logic = logic;
  return std::nullopt;
}

Session::Response Session::set_option() {
  lexer_.expect(Token::keyword, "an option");
  const std::string keyword = lexer_.text();
  const Position position = lexer_.position();
  // Until the command has been read, so that a malformed one leaves no other priority in force.
  if (keyword == ":opt.priority") options_.priority = Priority::refused;
  lexer_.advance();
  ScriptOptions changed = options_;
  const bool supported = changed.set(keyword, lexer_);
  end_command();
  lexer_.point_at(position);
  check_change(changed, keyword);
  // On the caller's context, the options of the search are the caller's.
  if (changed.random_seed != options_.random_seed && !host_.own_options) return "unsupported";
  options_ = std::move(changed);
  return supported ? Response() : "unsupported";
}

void Session::check_change(const ScriptOptions& changed, const std::string& keyword) const {
  const auto turns_on = [&](bool ScriptOptions::*flag) { return changed.*flag && !(options_.*flag); };
  if (changed.global_declarations != options_.global_declarations && stack_.level() > 0) {
    throw Refusal(excerpt(keyword) + " must be set before any 'push'");
  }
  const bool needs_past = turns_on(&ScriptOptions::produce_unsat_cores) ||
                          turns_on(&ScriptOptions::produce_assertions) ||
                          turns_on(&ScriptOptions::global_declarations);
  if (needs_past && !stack_.empty()) throw Refusal(excerpt(keyword) + " must be set before any assertion");
}

Session::Response Session::set_info() {
  lexer_.expect(Token::keyword, "a keyword");
  const bool is_status = lexer_.text() == ":status";
  if (!lexer_.advance_in_list()) return std::nullopt;
  std::string value = lexer_.text();
  lexer_.skip_expression();
  end_command();
  if (is_status) status_ = std::move(value);
  return std::nullopt;
}

Session::Response Session::declare_sort() {
  Symbol& symbol = next_symbol("the name of a sort");
  const Position position = lexer_.position();
  const std::uint64_t arity = optional_numeral(0);
  lexer_.point_at(position);
  signature_.declare_sort(symbol, arity);
  return std::nullopt;
}

Session::Response Session::define_sort() {
  Symbol& symbol = next_symbol("the name of a sort");
  const Position position = lexer_.position();
  std::vector<const Symbol*> parameters;
  lexer_.expect(Token::open, "'(' and the parameters");
  while (lexer_.advance_in_list()) parameters.push_back(&parser_.symbol("a parameter"));
  lexer_.advance();
  try {
    const Sort pattern = parser_.sort_pattern(parameters);
    end_command();
    lexer_.point_at(position);
    signature_.define_sort(symbol, {.arity = parameters.size(), .pattern = pattern});
  } catch (const Unsupported& lack) {
    skip_rest();
    lexer_.point_at(position);
    signature_.declare_unsupported_sort(symbol, lack.what());
  }
  return std::nullopt;
}

Session::Response Session::declare(bool has_domain) {
  Symbol& symbol = next_symbol(has_domain ? "the name of a function" : "the name of a constant");
  const Position position = lexer_.position();
  try {
    std::vector<Sort> domain;
    if (has_domain) lexer_.expect(Token::open, "'(' and the sorts of the arguments");
    while (has_domain && lexer_.advance_in_list()) domain.push_back(parser_.sort());
    lexer_.advance();
    const Sort range = parser_.sort();
    end_command();
    lexer_.point_at(position);
    signature_.declare_function(symbol, std::move(domain), range);
  } catch (const Unsupported& lack) {
    postpone_refusal(symbol, position, lack.what());
  }
  return std::nullopt;
}

Session::Response Session::define(bool has_parameters) {
  Symbol& symbol = next_symbol(has_parameters ? "the name of a function" : "the name of a constant");
  const Position position = lexer_.position();
  lexer_.advance();
  try {
    Definition definition = parser_.definition(has_parameters);
    end_command();
    lexer_.point_at(position);
    signature_.define_function(symbol, std::move(definition));
  } catch (const Unsupported& lack) {
    postpone_refusal(symbol, position, lack.what());
  }
  return std::nullopt;
}

void Session::postpone_refusal(Symbol& symbol, Position position, const std::string& cause) {
  parser_.recover();
  skip_rest();
  lexer_.point_at(position);
  signature_.declare_unsupported_function(symbol, cause);
}

// Datatypes and recursive functions. Any new name in the command may be one that it introduces.
Session::Response Session::declare_unsupported() {
  const std::string cause = "the command " + excerpt(lexer_.text()) + " is not supported";
  skip_rest([&](Symbol& symbol) {
    if (symbol.built_in || is_listed(symbol.name, " Bool Int Real Array _ forall exists match lambda const "))
      return;
    if (symbol.sort == nullptr) signature_.declare_unsupported_sort(symbol, cause);
    if (symbol.function == nullptr && !is_negative_number(symbol.name))
      signature_.declare_unsupported_function(symbol, cause);
  });
  return "unsupported";
}

}  // namespace graft::smt::smtlib
