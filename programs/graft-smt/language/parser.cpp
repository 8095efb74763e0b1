#include "language/parser.hpp"

#include <algorithm>

#include "limits.hpp"
#include "refusal.hpp"

namespace graft::smt {

namespace {

// The standard reads -5 as a symbol, but tools write it for the number.
bool is_negative_number(std::string_view name) {
  return name.size() >= 2 && name.size() <= limits::number_digits && name[0] == '-' && name[1] != '.' &&
         name.back() != '.' && name.find_first_not_of("0123456789.", 1) == std::string_view::npos &&
         std::count(name.begin(), name.end(), '.') <= 1;
}

}  // namespace

Sort Parser::sort(const std::vector<const Symbol*>& parameters, std::size_t depth) {
  if (depth > limits::sort_nesting) throw Refusal("a sort is deeper than " + std::to_string(limits::sort_nesting));
  const Position position = lexer_.position();
  const bool applied = lexer_.token() == Token::open;
  if (applied) {
    lexer_.advance();
    refuse_foreign_syntax();
  }
  const Symbol& name = symbol("a sort");
  const auto parameter = std::find(parameters.begin(), parameters.end(), &name);
  const SortSymbol head =
      parameter == parameters.end()
          ? signature_.sort_symbol(name)
          : SortSymbol{signature_.sorts.parameter(static_cast<std::size_t>(parameter - parameters.begin()))};
  std::vector<Sort> arguments;
  while (applied && lexer_.advance_in_list()) arguments.push_back(sort(parameters, depth + 1));
  lexer_.point_at(position);
  if (arguments.size() != head.arity) {
    throw Refusal("the sort " + cite(name.name) + " has arity " + std::to_string(head.arity) + ", not " +
                  std::to_string(arguments.size()));
  }
  return signature_.sorts.instantiate(head.pattern, arguments);
}

Term Parser::term() {
  last_name_ = nullptr;
  while (true) {
    for (std::optional<Term> finished = begin_term(); finished; finished = continue_frame(*finished)) {
      if (frames_.empty()) return *finished;
    }
  }
}

Term Parser::term(Sort sort, std::string_view role) {
  const Position position = lexer_.position();
  const Term result = term();
  lexer_.point_at(position);
  return builder_.convert(result, sort, role);
}

const Symbol* Parser::name_of(Term term) const {
  return last_name_ != nullptr && last_name_->function->body == term ? last_name_ : nullptr;
}

Term Parser::definition(std::vector<Sort>& domain) {
  if (lexer_.token() != Token::open) lexer_.unexpected("'(' and the parameters");
  while (lexer_.advance_in_list()) {
    if (lexer_.token() != Token::open) lexer_.unexpected("'(' and a parameter");
    lexer_.advance();
    Symbol& name = symbol("the name of a parameter");
    lexer_.advance();
    domain.push_back(sort());
    const auto position = static_cast<std::uint32_t>(bindings_.size());
    bindings_.push_back({&name, signature_.terms.make(Op::parameter, domain.back(), {}, position)});
    lexer_.expect(Token::close, "')'");
  }
  bind(0);
  lexer_.advance();
  const Sort range = sort();
  lexer_.advance();
  const Term body = term(range, "the body");
  unbind(0);
  return body;
}

void Parser::recover() {
  unbind(0);
  frames_.clear();
  operands_.clear();
}

std::optional<Term> Parser::begin_term() {
  switch (lexer_.token()) {
    case Token::open:
      return begin_compound();
    case Token::numeral:
    case Token::decimal:
      return builder_.number(lexer_.text());
    case Token::bits:
    case Token::string:
      throw Refusal("the literal " + cite(lexer_.text()) + " is outside " + std::string(signature_.logic.name));
    default:
      return apply({Frame::Kind::application, lexer_.position(), 0, &symbol("a term")}, {});
  }
}

std::optional<Term> Parser::begin_compound() {
  if (frames_.size() >= limits::term_nesting) {
    throw Refusal("a term is nested deeper than " + std::to_string(limits::term_nesting));
  }
  Frame frame{Frame::Kind::application, lexer_.position(), operands_.size()};
  lexer_.advance();
  if (lexer_.is_word("let")) {
    lexer_.expect(Token::open, "'(' and the bindings");
    frames_.push_back({Frame::Kind::let_bindings, frame.position, bindings_.size()});
    continue_bindings();
    return std::nullopt;
  }
  if (lexer_.is_word("!")) {
    frames_.push_back({Frame::Kind::annotation, frame.position, 0});
    lexer_.advance();
    return std::nullopt;
  }
  if (lexer_.is_word("as")) {
    read_ascription(frame);
    return apply(frame, {});
  }
  if (lexer_.token() == Token::open) {
    lexer_.advance();
    refuse_foreign_syntax();
    if (!lexer_.is_word("as")) lexer_.unexpected("'as'");
    read_ascription(frame);
  } else {
    frame.head = &symbol("a function");
    // An unknown function is named before any fault that it causes in its arguments.
    if (frame.head->function == nullptr && !frame.head->built_in && !frame.head->variable) {
      refuse_foreign_syntax();
      throw Refusal("the function " + cite(frame.head->name) + " is neither declared nor part of " +
                    std::string(signature_.logic.name));
    }
  }
  frames_.push_back(frame);
  return continue_application();
}

std::optional<Term> Parser::continue_frame(Term finished) {
  switch (frames_.back().kind) {
    case Frame::Kind::application:
      operands_.push_back(finished);
      return continue_application();
    case Frame::Kind::let_bindings:
      bindings_.back().value = finished;
      lexer_.expect(Token::close, "')' after a binding");
      continue_bindings();
      return std::nullopt;
    case Frame::Kind::let_body:
      lexer_.expect(Token::close, "')' after the body of 'let'");
      unbind(frames_.back().start);
      break;
    case Frame::Kind::annotation:
      read_attributes(finished);
      break;
  }
  frames_.pop_back();
  return finished;
}

std::optional<Term> Parser::continue_application() {
  if (lexer_.advance_in_list()) return std::nullopt;
  const Frame& frame = frames_.back();
  const Term result = apply(frame, std::span(operands_).subspan(frame.start));
  operands_.resize(frame.start);
  frames_.pop_back();
  return result;
}

void Parser::continue_bindings() {
  if (lexer_.advance_in_list()) {
    if (lexer_.token() != Token::open) lexer_.unexpected("'(' and a binding");
    lexer_.advance();
    bindings_.push_back({&symbol("a variable"), std::nullopt});
  } else {
    bind(frames_.back().start);
    frames_.back().kind = Frame::Kind::let_body;
  }
  lexer_.advance();
}

void Parser::read_ascription(Frame& frame) {
  lexer_.advance();
  frame.head = &symbol("a name after 'as'");
  lexer_.advance();
  frame.ascribed = sort();
  lexer_.expect(Token::close, "')' after the sort");
}

void Parser::refuse_foreign_syntax() const {
  const std::string outside = " is outside " + std::string(signature_.logic.name);
  for (const std::string_view binder : {"forall", "exists", "match", "lambda"}) {
    if (lexer_.is_word(binder)) throw Refusal(cite(binder) + outside);
  }
  if (lexer_.is_word("_")) {
    lexer_.advance();
    throw Refusal("the indexed name " + cite(lexer_.text()) + outside);
  }
}

void Parser::read_attributes(Term term) {
  lexer_.expect(Token::keyword, "an attribute");
  while (lexer_.token() != Token::close) {
    if (lexer_.token() != Token::keyword) lexer_.unexpected("an attribute");
    const bool names_term = lexer_.text() == ":named";
    lexer_.advance();
    if (names_term) {
      Symbol& name = symbol("a name after ':named'");
      if (signature_.terms.is_open(term)) throw Refusal("the term named " + cite(name.name) + " has a parameter");
      signature_.define_function(name, Function::Origin::named, {}, term);
      last_name_ = &name;
    } else if (lexer_.token() == Token::keyword || lexer_.token() == Token::close) {
      continue;
    }
    lexer_.skip_expression();
    lexer_.advance();
  }
}

Term Parser::apply(const Frame& frame, std::span<Term> arguments) {
  lexer_.point_at(frame.position);
  const Symbol& head = *frame.head;
  Term result;
  if (head.variable) {
    if (!arguments.empty()) throw Refusal("the variable " + cite(head.name) + " takes no arguments");
    result = *head.variable;
  } else if (head.function != nullptr) {
    result = builder_.apply(*head.function, arguments);
  } else if (head.built_in) {
    result = builder_.apply(*head.built_in, arguments);
  } else if (arguments.empty() && is_negative_number(head.name)) {
    result = builder_.number(head.name);
  } else {
    throw Refusal(cite(head.name) + " is not declared");
  }
  return frame.ascribed ? builder_.convert(result, *frame.ascribed, cite(head.name)) : result;
}

void Parser::bind(std::size_t start) {
  bound_together_.clear();
  for (Binding& binding : std::span(bindings_).subspan(start)) {
    std::swap(binding.symbol->variable, binding.value);
    binding.in_effect = true;
    bound_together_.push_back(binding.symbol);
  }
  std::sort(bound_together_.begin(), bound_together_.end());
  const auto twice = std::adjacent_find(bound_together_.begin(), bound_together_.end());
  if (twice != bound_together_.end()) throw Refusal(cite((*twice)->name) + " is bound twice in one list");
}

void Parser::unbind(std::size_t start) {
  for (; bindings_.size() > start; bindings_.pop_back()) {
    if (bindings_.back().in_effect) bindings_.back().symbol->variable = bindings_.back().value;
  }
}

}  // namespace graft::smt
