#include "tptp/formula_parser.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "tptp/numbers.hpp"

namespace graft::prover {
namespace {

bool at_binary_connective(const Lexer& lexer) {
  constexpr std::array connectives{"&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"};
  return std::any_of(connectives.begin(), connectives.end(), [&](const char* symbol) { return lexer.at(symbol); });
}

}  // namespace

/// One level of nesting, for as long as it lives.
class FormulaParser::Level {
 public:
  explicit Level(FormulaParser& parser) : nesting_(parser.nesting_) {
    if (nesting_ == max_nesting) {
      parser.lexer_.fail(parser.lexer_.peek(), "nested deeper than the limit of " + std::to_string(max_nesting));
    }
    ++nesting_;
  }
  ~Level() { --nesting_; }
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;

 private:
  std::size_t& nesting_;
};

const Formula* FormulaParser::formula() {
  if (lexer_.at("[")) return sequent();
  const Formula* first = unit();
  if (!at_binary_connective(lexer_)) return first;
  const Formula* result = binary(first);
  if (at_binary_connective(lexer_)) {
    lexer_.fail_syntax(lexer_.peek(), "'" + lexer_.peek().text + "' needs parentheses here, as TPTP gives " +
                                          "binary connectives no precedence");
  }
  return result;
}

/// `[a, b] --> [c, d]` says that `a & b` implies `c | d`.
const Formula* FormulaParser::sequent() {
  const Level level(*this);
  const Formula* premise = tuple(Connective::conjunction);
  for (const char* symbol : {"-", "-", ">"}) {
    if (!lexer_.accept(symbol)) lexer_.fail_expecting("'-->'");
  }
  return formulas_.implication(premise, tuple(Connective::disjunction));
}

const Formula* FormulaParser::tuple(Connective junction) {
  std::vector<const Formula*> parts;
  for (lexer_.expect("["); !lexer_.accept("]"); parts.push_back(formula())) {
    if (!parts.empty() && !lexer_.accept(",")) lexer_.fail_expecting("',' or ']'");
  }
  return formulas_.junction(junction, std::move(parts));
}

const Formula* FormulaParser::binary(const Formula* left) {
  const std::string symbol = lexer_.take().text;
  const Formula* right = unit();
  if (symbol == "=>") return formulas_.implication(left, right);
  if (symbol == "<=") return formulas_.implication(right, left);
  if (symbol == "<=>") return formulas_.equivalence(left, right);
  if (symbol == "<~>") return formulas_.negation(formulas_.equivalence(left, right));
  const Connective connective = symbol.ends_with('&') ? Connective::conjunction : Connective::disjunction;
  if (symbol.starts_with('~')) return formulas_.negation(formulas_.junction(connective, {left, right}));
  std::vector<const Formula*> parts{left, right};
  while (lexer_.accept(symbol)) parts.push_back(unit());
  return formulas_.junction(connective, std::move(parts));
}

const Formula* FormulaParser::unit() {
  const Level level(*this);
  if (lexer_.accept("~")) return formulas_.negation(unit());
  if (lexer_.at("!") || lexer_.at("?")) return quantified();
  if (!lexer_.accept("(")) return atomic();
  const Formula* inner = formula();
  lexer_.expect(")");
  return inner;
}

const Formula* FormulaParser::quantified() {
  const Connective quantifier = lexer_.take().text == "!" ? Connective::forall : Connective::exists;
  lexer_.expect("[");
  std::vector<std::string> names;
  Variables variables;
  do {
    if (lexer_.peek().kind != TokenKind::variable) lexer_.fail_expecting("a variable");
    names.push_back(lexer_.take().text);
    variables.push_back(variable_count_++);
    scopes_[names.back()].push_back(variables.back());
  } while (lexer_.accept(","));
  if (lexer_.at(":")) lexer_.fail_syntax(lexer_.peek(), "typed variables belong to TFF, not to FOF");
  lexer_.expect("]");
  lexer_.expect(":");
  const Formula* body = unit();
  for (const std::string& name : names) scopes_[name].pop_back();
  return formulas_.quantified(quantifier, variables, body);
}

const Formula* FormulaParser::clause() {
  in_clause_ = true;
  const Formula* body = disjunction();
  return formulas_.quantified(Connective::forall, body->free, body);
}

const Formula* FormulaParser::disjunction() {
  std::vector<const Formula*> parts;
  do {
    parts.push_back(literal());
  } while (lexer_.accept("|"));
  if (at_binary_connective(lexer_)) lexer_.fail_expecting("'|', the only binary connective of a cnf clause");
  return formulas_.junction(Connective::disjunction, std::move(parts));
}

const Formula* FormulaParser::literal() {
  const Level level(*this);
  const bool negated = lexer_.accept("~");
  const bool parenthesized = lexer_.accept("(");
  const Formula* inner = parenthesized && !negated ? disjunction() : atomic();
  if (parenthesized) lexer_.expect(")");
  return negated ? formulas_.negation(inner) : inner;
}

const Formula* FormulaParser::atomic() {
  if (lexer_.peek().kind == TokenKind::defined) return defined_atom();
  if (lexer_.peek().kind == TokenKind::symbol || lexer_.peek().kind == TokenKind::end) {
    lexer_.fail_expecting("a formula");
  }
  const Token head = lexer_.take();
  const std::vector<const Term*> args = arguments(head);
  if (lexer_.at("=") || lexer_.at("!=")) {
    const bool positive = lexer_.take().text == "=";
    const Term* left = finish_term(head, args);
    const Formula* equation = formulas_.atom(problem_.terms.equation(left, term()));
    return positive ? equation : formulas_.negation(equation);
  }
  if (head.kind != TokenKind::word) lexer_.fail_expecting("'=' or '!=' after a term");
  const Symbol predicate = problem_.signature.intern(head.text, args.size(), SymbolKind::predicate);
  return formulas_.atom(problem_.terms.make(predicate, args));
}

const Formula* FormulaParser::defined_atom() {
  const Token head = lexer_.take();
  if (head.text == "$true" || head.text == "$false") return formulas_.constant(head.text == "$true");
  if (head.text != "$distinct")
    lexer_.fail_unsupported(head, "the defined symbol " + head.text + " is not supported");
  if (!lexer_.at("(")) lexer_.fail_expecting("'('");
  const std::vector<const Term*> args = arguments(head);
  if (args.size() == 1) return formulas_.constant(true);
  const Symbol distinct = problem_.signature.intern(head.text, args.size(), SymbolKind::distinctness);
  return formulas_.atom(problem_.terms.make(distinct, args));
}

std::vector<const Term*> FormulaParser::arguments(const Token& head) {
  std::vector<const Term*> args;
  if ((head.kind != TokenKind::word && head.kind != TokenKind::defined) || !lexer_.accept("(")) return args;
  do {
    args.push_back(term());
  } while (lexer_.accept(","));
  if (!lexer_.accept(")")) lexer_.fail_expecting("',' or ')'");
  return args;
}

const Term* FormulaParser::term() {
  const Level level(*this);
  const Token& next = lexer_.peek();
  if (next.kind == TokenKind::symbol || next.kind == TokenKind::end) lexer_.fail_expecting("a term");
  if (next.kind == TokenKind::defined)
    lexer_.fail_unsupported(next, "the defined symbol " + next.text + " is not supported here");
  const Token head = lexer_.take();
  return finish_term(head, arguments(head));
}

const Term* FormulaParser::finish_term(const Token& head, const std::vector<const Term*>& args) {
  if (head.kind == TokenKind::variable) return variable(head);
  if (head.kind == TokenKind::integer || head.kind == TokenKind::number) {
    return problem_.terms.make(problem_.signature.number(value_key(head.text), head.text), {});
  }
  const SymbolKind kind = head.kind == TokenKind::distinct ? SymbolKind::distinct_constant : SymbolKind::function;
  return problem_.terms.make(problem_.signature.intern(head.text, args.size(), kind), args);
}

const Term* FormulaParser::variable(const Token& name) {
  std::vector<std::uint32_t>& bindings = scopes_[name.text];
  if (bindings.empty()) {
    if (!in_clause_) lexer_.fail(name, "no quantifier binds the variable " + name.text + "; check the parentheses");
    bindings.push_back(variable_count_++);
    free_variables_.push_back(name.text);
  }
  return problem_.terms.variable(bindings.back());
}

}  // namespace graft::prover
