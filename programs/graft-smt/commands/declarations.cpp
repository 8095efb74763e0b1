// The commands that change the state.

#include <algorithm>

#include "commands/session.hpp"
#include "refusal.hpp"

namespace graft::smt {

Session::Response Session::set_logic() {
  const std::string& name = next_symbol("the name of a logic").name;
  const Position position = lexer_.position();
  end_command();
  lexer_.point_at(position);
  const auto* logic = std::find_if(supported_logics.begin(), supported_logics.end(),
                                   [&](const Logic& each) { return each.name == name; });
  if (logic_is_final_) throw Refusal("the logic can be set only once, before any declaration or assertion");
  if (logic == supported_logics.end()) {
    refused_logic_ = name;
    throw Refusal("the logic " + cite(name) + " is not supported; use QF_UF, QF_IDL, QF_RDL or QF_LRA");
  }
  signature_.logic = *logic;
  logic_is_final_ = true;
  refused_logic_.reset();
  return std::nullopt;
}

Session::Response Session::set_option() {
  lexer_.expect(Token::keyword, "an option");
  const std::string keyword = lexer_.text();
  const Position position = lexer_.position();
  lexer_.advance();
  ScriptOptions changed = options_;
  const bool supported = changed.set(keyword, lexer_);
  end_command();
  lexer_.point_at(position);
  const bool needs_past = (changed.produce_unsat_cores && !options_.produce_unsat_cores) ||
                          (changed.produce_assertions && !options_.produce_assertions);
  if (needs_past && !problem_.assertions().empty())
    throw Refusal(cite(keyword) + " must be set before any assertion");
  if (changed.global_declarations != options_.global_declarations && level_ > 0) {
    throw Refusal(cite(keyword) + " must be set before any 'push'");
  }
  if (changed.random_seed != options_.random_seed) settings_.options.seed = changed.random_seed;
  options_ = std::move(changed);
  return supported ? Response() : "unsupported";
}

Session::Response Session::set_info() {
  lexer_.expect(Token::keyword, "a keyword");
  if (lexer_.advance_in_list()) {
    lexer_.skip_expression();
    end_command();
  }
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
  const Sort pattern = parser_.sort(parameters);
  end_command();
  lexer_.point_at(position);
  signature_.define_sort(symbol, {pattern, parameters.size()});
  return std::nullopt;
}

Session::Response Session::declare_const() {
  Symbol& symbol = next_symbol("the name of a constant");
  return declare(symbol, lexer_.position(), {});
}

Session::Response Session::declare_fun() {
  Symbol& symbol = next_symbol("the name of a function");
  const Position position = lexer_.position();
  std::vector<Sort> domain;
  lexer_.expect(Token::open, "'(' and the sorts of the arguments");
  while (lexer_.advance_in_list()) domain.push_back(parser_.sort());
  return declare(symbol, position, std::move(domain));
}

Session::Response Session::declare(Symbol& symbol, Position position, std::vector<Sort> domain) {
  lexer_.advance();
  const Sort range = parser_.sort();
  end_command();
  lexer_.point_at(position);
  signature_.declare_function(symbol, std::move(domain), range);
  return std::nullopt;
}

Session::Response Session::define_const() {
  Symbol& symbol = next_symbol("the name of a constant");
  const Position position = lexer_.position();
  lexer_.advance();
  const Sort sort = parser_.sort();
  lexer_.advance();
  return define(symbol, position, {}, parser_.term(sort, "the body"));
}

Session::Response Session::define_fun() {
  Symbol& symbol = next_symbol("the name of a function");
  const Position position = lexer_.position();
  std::vector<Sort> domain;
  lexer_.advance();
  const Term body = parser_.definition(domain);
  return define(symbol, position, std::move(domain), body);
}

Session::Response Session::define(Symbol& symbol, Position position, std::vector<Sort> domain, Term body) {
  end_command();
  lexer_.point_at(position);
  signature_.define_function(symbol, Function::Origin::defined, std::move(domain), body);
  return std::nullopt;
}

Session::Response Session::assert_formula() {
  lexer_.advance();
  if (options_.produce_assertions) lexer_.start_transcript();
  Problem::Assertion assertion{parser_.term(Sort::boolean, "an assertion"), level_};
  assertion.text = lexer_.take_transcript();
  end_command();
  const Symbol* name = parser_.name_of(assertion.formula);
  if (name != nullptr && options_.produce_unsat_cores) assertion.name = write_symbol(name->name);
  problem_.add(std::move(assertion));
  result_.reset();
  return std::nullopt;
}

Session::Response Session::push() {
  const std::uint64_t level = level_ + optional_numeral(1);
  if (level < level_) throw Refusal("there are more than 2^64 levels");
  set_level(level);
  return std::nullopt;
}

Session::Response Session::pop() {
  const Position position = lexer_.position();
  const std::uint64_t count = optional_numeral(1);
  lexer_.point_at(position);
  if (count > level_) {
    throw Refusal("cannot pop " + std::to_string(count) + " of " + std::to_string(level_) + " pushed levels");
  }
  if (count == 0) return std::nullopt;
  set_level(level_ - count);
  problem_.drop_from(level_ + 1);
  signature_.symbols.pop_to(level_);
  if (incomplete_from_ > level_) incomplete_from_.reset();
  return std::nullopt;
}

Session::Response Session::reset_assertions() {
  end_command();
  set_level(0);
  problem_.drop_from(0);
  if (!options_.global_declarations) signature_.symbols.truncate(0);
  incomplete_from_.reset();
  return std::nullopt;
}

void Session::set_level(std::uint64_t level) {
  level_ = level;
  signature_.level = options_.global_declarations ? 0 : level;
  result_.reset();
}

}  // namespace graft::smt
