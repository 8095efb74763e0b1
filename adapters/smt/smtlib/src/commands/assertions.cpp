// The commands that change the assertions and the objectives.

#include "commands/session.hpp"
#include "refusal.hpp"

namespace graft::smt::smtlib {

Session::Response Session::assert_formula() {
  lexer_.advance();
  const Position position = lexer_.position();
  if (options_.produce_assertions) lexer_.start_transcript();
  AssertionStack::Assertion assertion{parser_.term(context_.bool_sort(), "an assertion")};
  assertion.text = lexer_.take_transcript();
  end_command();
  lexer_.point_at(position);
  const Symbol* name = parser_.name_of(assertion.formula);
  if (name != nullptr && options_.produce_unsat_cores) assertion.name = write_symbol(name->name);
  open_base_if_needed();
  stack_.add(std::move(assertion));
  answer_.reset();
  return std::nullopt;
}

Session::Response Session::assert_soft() {
  lexer_.advance();
  const Position position = lexer_.position();
  SoftConstraint constraint{parser_.term(context_.bool_sort(), "a soft constraint")};
  std::string group;
  while (lexer_.advance_in_list()) {
    const std::string keyword = lexer_.token() == Token::keyword ? lexer_.text() : "";
    if (!is_listed(keyword, " :weight :dweight :id ")) lexer_.unexpected("':weight' or ':id'");
    lexer_.advance();
    if (keyword == ":id") {
      group = write_symbol(lexer_.symbol("a name after ':id'"));
      continue;
    }
    const Term weight = parser_.term(context_.real_sort(), "a weight");
    if (weight.kind() != Kind::number) throw Refusal("a weight must be a number");
    constraint.weight = weight.number();
  }
  lexer_.point_at(position);
  require_decidable(constraint.formula);
  objectives_.add_soft(std::move(constraint), group, stack_.level());
  return std::nullopt;
}

Session::Response Session::add_objective(bool maximizes) {
  lexer_.advance();
  const Position position = lexer_.position();
  lexer_.start_transcript();
  const Term term = parser_.term();
  std::string name = lexer_.take_transcript();
  while (lexer_.advance_in_list()) {
    if (lexer_.token() != Token::keyword || lexer_.text() != ":id") lexer_.unexpected("':id' or ')'");
    lexer_.advance();
    name = write_symbol(lexer_.symbol("a name after ':id'"));
  }
  lexer_.point_at(position);
  if (!term.sort().is_numeric()) {
    throw Refusal("an objective must have sort 'Int' or 'Real', not " + excerpt(to_string(term.sort())));
  }
  require_decidable(term <= 0);
  objectives_.add(term, maximizes, std::move(name), stack_.level());
  return std::nullopt;
}

// Refuses an objective now, or every later check would be. Only the context knows what it can decide, and a scope
// that is never checked costs it nothing. That ends the last answer, as any new objective does.
void Session::require_decidable(const Term& formula) {
  answer_.reset();
  context_.push();
  try {
    context_.add(implies(formula, formula));  // The formula itself is not given, so its equations must not count.
  } catch (...) {
    context_.pop();
    throw;
  }
  context_.pop();
}

Session::Response Session::push() {
  const std::uint64_t count = optional_numeral(1);
  open_base_if_needed();
  stack_.push(count);
  on_new_level();
  return std::nullopt;
}

Session::Response Session::pop() {
  const Position position = lexer_.position();
  const std::uint64_t count = optional_numeral(1);
  lexer_.point_at(position);
  const std::uint64_t level = stack_.level_after_pop(count);
  if (count == 0) return std::nullopt;
  // The context can reclaim only the terms that have no handle when it pops.
  answer_.reset();
  objectives_.pop_to(level);
  signature_.symbols.pop_to(level);
  stack_.pop_to(level);
  on_new_level();
  return std::nullopt;
}

void Session::reset_assertions() {
  answer_.reset();
  objectives_ = {};
  if (!options_.global_declarations) signature_.symbols.truncate(0);
  stack_.clear();
  on_new_level();
}

// Global declarations outlive `reset-assertions`, and so their context must.
void Session::open_base_if_needed() {
  if (!host_.own_options || options_.global_declarations) stack_.open_base();
}

void Session::on_new_level() {
  signature_.level = options_.global_declarations ? 0 : stack_.level();
  answer_.reset();
}

}  // namespace graft::smt::smtlib
