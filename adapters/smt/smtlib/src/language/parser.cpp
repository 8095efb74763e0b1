#include "language/parser.hpp"

#include <algorithm>
#include <array>
#include <graft/parse_number.hpp>

#include "limits.hpp"
#include "refusal.hpp"

namespace graft::smt::smtlib {

namespace {

// Whether the name belongs to a theory that Graft lacks, as far as it tells.
bool is_foreign_function(std::string_view name) {
  const auto starts = [&](std::string_view prefix) { return name.starts_with(prefix); };
  return std::ranges::any_of(std::array{"bv", "fp.", "str.", "re.", "seq.", "set.", "int.", "real."}, starts) ||
         is_listed(name, " concat fp ^ exp sin cos tan sqrt rem RNE RNA RTP RTN RTZ ");
}

[[noreturn]] void refuse_unknown(const Symbol& symbol, const std::string& kind) {
  if (is_foreign_function(symbol.name))
    throw Unsupported(kind + excerpt(symbol.name) + " is neither declared nor supported");
  throw Refusal(kind + excerpt(symbol.name) + " is not declared");
}

}  // namespace

Sort Parser::sort() {
  Sort result = sort_pattern({});
  signature_.use(result);
  return result;
}

Sort Parser::sort_pattern(const std::vector<const Symbol*>& parameters, std::size_t depth) {
  if (depth > limits::sort_nesting) throw Refusal("a sort is deeper than " + std::to_string(limits::sort_nesting));
  const Position position = lexer_.position();
  const bool applied = lexer_.token() == Token::open;
  if (applied) {
    lexer_.advance();
    if (lexer_.is_word("_")) return read_indexed_sort();
    refuse_foreign_syntax();
  }
  const Symbol& name = symbol("a sort");
  const auto parameter = std::find(parameters.begin(), parameters.end(), &name);
  const SortSymbol head =
      parameter == parameters.end()
          ? signature_.sort_symbol(name)
          : SortSymbol{.pattern = sort_parameter(signature_.context,
                                                 static_cast<std::size_t>(parameter - parameters.begin()))};
  std::vector<Sort> arguments;
  while (applied && lexer_.advance_in_list()) arguments.push_back(sort_pattern(parameters, depth + 1));
  lexer_.point_at(position);
  if (arguments.size() != head.arity) {
    throw Refusal("the sort " + excerpt(name.name) + " has arity " + std::to_string(head.arity) + ", not " +
                  std::to_string(arguments.size()));
  }
  if (applied) signature_.checkpoint();
  return instantiate(signature_.context, head, arguments);
}

Sort Parser::read_indexed_sort() {
  lexer_.advance();
  const Position position = lexer_.position();
  const std::string name = symbol("the name of a sort").name;
  std::vector<std::uint32_t> indices;
  while (lexer_.advance() == Token::numeral) {
    const auto index = parse_number<std::uint32_t>(lexer_.text());
    if (!index) break;
    indices.push_back(*index);
  }
  const SortSymbol* const known = signature_.symbols[indexed_name(name, indices)].sort;
  if (lexer_.token() == Token::close && !indices.empty() && known != nullptr) return known->pattern;
  lexer_.point_at(position);
  throw Unsupported("the indexed name " + excerpt(name) + " is not supported");
}

Term Parser::term() {
  last_name_ = nullptr;
  while (true) {
    for (Term finished = begin_term(); !finished.is_null(); finished = continue_frame(std::move(finished))) {
      if (frames_.empty()) return finished;
    }
  }
}

Term Parser::term(const Sort& sort, std::string_view role) {
  const Position position = lexer_.position();
  const Term result = term();
  lexer_.point_at(position);
  return builder_.convert(result, sort, role);
}

const Symbol* Parser::name_of(const Term& term) const {
  return last_name_ != nullptr && last_name_->function->body.is(term) ? last_name_ : nullptr;
}

std::vector<Sort> Parser::read_parameters() {
  std::vector<Sort> domain;
  if (lexer_.token() != Token::open) lexer_.unexpected("'(' and the parameters");
  while (lexer_.advance_in_list()) {
    if (lexer_.token() != Token::open) lexer_.unexpected("'(' and a parameter");
    lexer_.advance();
    Symbol& name = symbol("the name of a parameter");
    lexer_.advance();
    domain.push_back(sort());
    bindings_.push_back({&name, scope_.add_parameter(signature_.context, domain.back())});
    lexer_.expect(Token::close, "')'");
  }
  bind(0);
  lexer_.advance();
  return domain;
}

Definition Parser::definition(bool has_parameters) {
  Definition result{.origin = Definition::Origin::defined};
  if (has_parameters) result.domain = read_parameters();
  const Sort range = sort();
  lexer_.advance();
  result.body = term(range, "the body");
  if (!result.domain.empty()) result.macro = std::make_unique<Macro>(result.body, scope_, signature_.checkpoint);
  recover();
  return result;
}

void Parser::recover() {
  unbind(0);
  frames_.clear();
  operands_.clear();
  scope_ = {};
}

Term Parser::begin_term() {
  switch (lexer_.token()) {
    case Token::open:
      return begin_compound();
    case Token::numeral:
    case Token::decimal:
      return builder_.number(lexer_.text());
    case Token::bits:
    case Token::string:
      throw Unsupported("the literal " + excerpt(lexer_.text()) + " is not supported");
    default:
      return apply({Frame::Kind::application, lexer_.position(), 0, &symbol("a term")}, {});
  }
}

Term Parser::begin_compound() {
  if (frames_.size() >= limits::term_nesting) {
    throw Refusal("a term is nested deeper than " + std::to_string(limits::term_nesting));
  }
  Frame frame{Frame::Kind::application, lexer_.position(), operands_.size()};
  lexer_.advance();
  if (lexer_.is_word("let")) {
    lexer_.expect(Token::open, "'(' and the bindings");
    frames_.push_back({Frame::Kind::let_bindings, frame.position, bindings_.size()});
    continue_bindings();
    return {};
  }
  if (lexer_.is_word("!")) {
    frames_.push_back({Frame::Kind::annotation, frame.position, 0});
    lexer_.advance();
    return {};
  }
  if (lexer_.is_word("as")) {
    read_ascription(frame);
    return apply(frame, {});
  }
  if (lexer_.token() == Token::open) {
    read_compound_head(frame);
  } else {
    frame.head = &symbol("a function");
    // An unknown function is named before any fault that it causes in its arguments.
    if (frame.head->function != nullptr) {
      frame.head->function->check_supported();
    } else if (!frame.head->built_in && frame.head->variable.is_null()) {
      refuse_foreign_syntax();
      refuse_unknown(*frame.head, "the function ");
    }
  }
  frames_.push_back(std::move(frame));
  return continue_application();
}

Term Parser::continue_frame(Term finished) {
  switch (frames_.back().kind) {
    case Frame::Kind::application:
    case Frame::Kind::divisible:
    case Frame::Kind::constant_array:
      operands_.push_back(std::move(finished));
      return continue_application();
    case Frame::Kind::let_bindings:
      bindings_.back().value = std::move(finished);
      lexer_.expect(Token::close, "')' after a binding");
      continue_bindings();
      return {};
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

Term Parser::continue_application() {
  if (lexer_.advance_in_list()) return {};
  const Frame& frame = frames_.back();
  Term result = apply(frame, std::span(operands_).subspan(frame.start));
  operands_.resize(frame.start);
  frames_.pop_back();
  return result;
}

void Parser::continue_bindings() {
  if (lexer_.advance_in_list()) {
    if (lexer_.token() != Token::open) lexer_.unexpected("'(' and a binding");
    lexer_.advance();
    bindings_.push_back({&symbol("a variable"), {}});
  } else {
    bind(frames_.back().start);
    frames_.back().kind = Frame::Kind::let_body;
  }
  lexer_.advance();
}

void Parser::read_compound_head(Frame& frame) {
  lexer_.advance();
  if (lexer_.is_word("_")) {
    lexer_.advance();
    if (!lexer_.is_word("divisible"))
      throw Unsupported("the indexed name " + excerpt(lexer_.text()) + " is not supported");
    lexer_.expect(Token::numeral, "a numeral after 'divisible'");
    operands_.push_back(builder_.divisor(lexer_.text()));
    lexer_.expect(Token::close, "')' after the index");
    frame.kind = Frame::Kind::divisible;
    return;
  }
  refuse_foreign_syntax();
  if (!lexer_.is_word("as")) lexer_.unexpected("'as' or '_'");
  read_ascription(frame);
  if (frame.head->name == "const" && frame.head->function == nullptr) frame.kind = Frame::Kind::constant_array;
}

void Parser::read_ascription(Frame& frame) {
  lexer_.advance();
  frame.head = &symbol("a name after 'as'");
  lexer_.advance();
  frame.ascribed = sort();
  lexer_.expect(Token::close, "')' after the sort");
}

void Parser::refuse_foreign_syntax() const {
  for (const std::string_view binder : {"forall", "exists", "match", "lambda"}) {
    if (lexer_.is_word(binder)) throw Unsupported(excerpt(binder) + " is not supported");
  }
  if (lexer_.is_word("_")) {
    lexer_.advance();
    throw Unsupported("the indexed name " + excerpt(lexer_.text()) + " is not supported");
  }
}

void Parser::read_attributes(const Term& term) {
  lexer_.expect(Token::keyword, "an attribute");
  while (lexer_.token() != Token::close) {
    if (lexer_.token() != Token::keyword) lexer_.unexpected("an attribute");
    const bool names_term = lexer_.text() == ":named";
    lexer_.advance();
    if (names_term) {
      Symbol& name = symbol("a name after ':named'");
      if (scope_.has_parameters() && Macro(term, scope_, signature_.checkpoint).uses_parameters()) {
        throw Refusal("the term named " + excerpt(name.name) + " has a parameter");
      }
      signature_.define_function(name, {.origin = Definition::Origin::named, .body = term});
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
  if (frame.kind == Frame::Kind::divisible) return builder_.divisible(arguments[0], arguments.subspan(1));
  if (frame.kind == Frame::Kind::constant_array) return builder_.constant_array(frame.ascribed, arguments);
  if (frame.ascribed.is_null()) return apply_symbol(frame, arguments);
  return builder_.convert(apply_symbol(frame, arguments), frame.ascribed, excerpt(frame.head->name));
}

Term Parser::apply_symbol(const Frame& frame, std::span<Term> arguments) {
  const Symbol& head = *frame.head;
  if (!head.variable.is_null()) {
    if (!arguments.empty()) throw Refusal("the variable " + excerpt(head.name) + " takes no arguments");
    return head.variable;
  }
  if (const Definition* function = head.function) {
    Term result = builder_.apply(*function, arguments);
    if (function->macro) {
      scope_.note_closed_parts(*function->macro);
    } else if (arguments.empty()) {
      scope_.note_closed(result);
    }
    return result;
  }
  if (head.built_in) return builder_.apply(*head.built_in, arguments);
  if (arguments.empty()) {
    if (is_negative_number(head.name)) return builder_.number(head.name);
    if (Term element = signature_.element(head.name, frame.ascribed); !element.is_null()) return element;
  }
  refuse_unknown(head, "");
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
  if (twice != bound_together_.end()) throw Refusal(excerpt((*twice)->name) + " is bound twice in one list");
}

void Parser::unbind(std::size_t start) {
  for (; bindings_.size() > start; bindings_.pop_back()) {
    if (bindings_.back().in_effect) bindings_.back().symbol->variable = bindings_.back().value;
  }
}

}  // namespace graft::smt::smtlib
