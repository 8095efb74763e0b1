#include "tptp/lexer.hpp"

#include <algorithm>
#include <utility>

namespace graft::prover {
namespace {

bool is_lower(int byte) { return byte >= 'a' && byte <= 'z'; }
bool is_upper(int byte) { return byte >= 'A' && byte <= 'Z'; }
bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }
bool is_word_byte(int byte) { return is_lower(byte) || is_upper(byte) || is_digit(byte) || byte == '_'; }
bool is_space(int byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

/// Ctrl-Z, with which some editors end a file.
constexpr int dos_end_of_file = 0x1A;

std::string with_column(const std::string& cause, const Token& place) {
  return cause + " (column " + std::to_string(place.column) + ")";
}

}  // namespace

std::string unquote(std::string_view word) {
  if (!word.starts_with('\'')) return std::string(word);
  std::string content;
  for (std::size_t at = 1; at + 1 < word.size(); ++at) content += word[word[at] == '\\' ? ++at : at];
  return content;
}

Lexer::Lexer(TextInput& input, Budget& budget) : input_(input), budget_(budget) { scan(); }

Token Lexer::take() {
  const bool spaced = next_.kind == TokenKind::symbol && next_.text.find_first_of("&|=<:") != std::string::npos;
  transcript_.append(spaced ? " " : "").append(next_.text).append(spaced ? " " : "");
  budget_.tick(next_.text.size() / 64);
  in_statement_ = !at(".");
  Token token = std::move(next_);
  scan();
  return token;
}

bool Lexer::accept(std::string_view symbol) {
  if (!at(symbol)) return false;
  take();
  return true;
}

void Lexer::expect(std::string_view symbol) {
  if (!accept(symbol)) fail_expecting("'" + std::string(symbol) + "'");
}

std::string Lexer::transcript() { return std::exchange(transcript_, {}); }

void Lexer::fail(const Token& place, const std::string& cause) const {
  throw InputError(input_.name(), place.line, with_column(cause, place));
}

void Lexer::fail_syntax(const Token& place, const std::string& cause) const {
  throw SyntaxError(input_.name(), place.line, "syntax error: " + with_column(cause, place));
}

void Lexer::fail_unsupported(const Token& place, const std::string& cause) const {
  throw Unsupported(input_.name(), place.line, with_column(cause, place));
}

void Lexer::fail_expecting(const std::string& wanted) const {
  const std::string found = next_.kind == TokenKind::end ? "the end of the file" : excerpt(next_.text);
  fail_syntax(next_, "expected " + wanted + ", found " + found);
}

void Lexer::scan() {
  for (;;) {
    budget_.tick();
    next_ = {TokenKind::end, {}, input_.line(), input_.column()};
    const int byte = input_.peek();
    if (is_space(byte) || byte == dos_end_of_file) {
      input_.get();
    } else if (byte == '%') {
      input_.skip_line();
    } else if (byte == '#') {
      skip_hash_comment();
    } else if (byte == '/') {
      skip_block_comment();
    } else {
      if (byte != TextInput::end) scan_token();
      return;
    }
  }
}

void Lexer::skip_block_comment() {
  input_.get();
  if (input_.get() != '*') fail_syntax(next_, "unexpected '/'");
  for (int byte = input_.get(); byte != '*' || input_.peek() != '/'; byte = input_.get()) {
    if (byte == TextInput::end) fail_syntax(next_, "this comment is never closed");
  }
  input_.get();
}

/// E writes its comments behind `#`. In TPTP that is a quantifier, which must not vanish with the rest of its line.
void Lexer::skip_hash_comment() {
  input_.get();
  while (input_.peek() == ' ') input_.get();
  if (in_statement_ && input_.peek() == '[') fail_unsupported(next_, "the quantifier # is not supported");
  input_.skip_line();
}

void Lexer::shift() {
  if (next_.text.size() == max_token_length) {
    fail(next_, "a name or number is longer than the limit of " + std::to_string(max_token_length) + " bytes");
  }
  next_.text += static_cast<char>(input_.get());
}

bool Lexer::shift_if(char wanted) {
  if (input_.peek() != wanted) return false;
  shift();
  return true;
}

void Lexer::scan_token() {
  const int first = input_.peek();
  if (is_lower(first) || is_upper(first) || first == '$') {
    next_.kind = is_lower(first) ? TokenKind::word : is_upper(first) ? TokenKind::variable : TokenKind::defined;
    while (input_.peek() == '$') shift();
    while (is_word_byte(input_.peek())) shift();
  } else if (shift_if('`')) {
    if (!is_upper(input_.peek())) fail_syntax(next_, "a back quote must stand before a word in upper case");
    next_.kind = TokenKind::word;
    while (is_word_byte(input_.peek())) shift();
  } else if (first == '\'' || first == '"') {
    scan_quoted();
  } else if (is_digit(first) || first == '+' || first == '-') {
    scan_number();
  } else if (first > ' ' && first < 0x7F) {
    scan_symbol();
  } else {
    fail_syntax(next_, "unexpected byte " + std::to_string(first) +
                           (first > 0x7F ? "; a name with characters beyond ASCII must be in single quotes" : ""));
  }
}

void Lexer::scan_quoted() {
  const char quote = static_cast<char>(input_.peek());
  shift();
  while (!shift_if(quote)) {
    if (shift_if('\\') && input_.peek() != quote && input_.peek() != '\\') {
      fail_syntax(next_, "a backslash can only stand before the quote or another backslash");
    }
    if (input_.peek() < ' ' && input_.peek() != '\t') fail_syntax(next_, "this quote is not closed in its line");
    shift();
  }
  next_.kind = quote == '"' ? TokenKind::distinct : TokenKind::word;
  std::string& text = next_.text;
  if (quote == '\'' && is_lower(text[1]) && std::all_of(text.begin() + 1, text.end() - 1, is_word_byte)) {
    text = unquote(text);
  }
}

void Lexer::shift_digits() {
  if (!is_digit(input_.peek())) fail_syntax(next_, "expected a digit after " + excerpt(next_.text));
  while (is_digit(input_.peek())) shift();
}

void Lexer::scan_number() {
  const bool negative = shift_if('-');
  const bool has_sign = negative || shift_if('+');
  next_.kind = TokenKind::symbol;
  if (has_sign && !is_digit(input_.peek())) return;
  shift_digits();
  const std::size_t integer_length = next_.text.size();
  const bool is_rational = shift_if('/');
  if (is_rational || shift_if('.')) shift_digits();
  if (is_rational && next_.text.find_last_not_of('0') == integer_length) fail_syntax(next_, "a denominator is 0");
  if (!is_rational && (shift_if('e') || shift_if('E'))) {
    if (!shift_if('-')) shift_if('+');
    shift_digits();
  }
  next_.kind = next_.text.size() == integer_length ? TokenKind::integer : TokenKind::number;
  if (next_.kind == TokenKind::number) return;
  const std::size_t start = next_.text.find_first_not_of("+-0");
  next_.text = start == std::string::npos ? "0" : (negative ? "-" : "") + next_.text.substr(start);
}

void Lexer::scan_symbol() {
  next_.kind = TokenKind::symbol;
  if (shift_if('<')) {
    if (shift_if('=') || shift_if('~')) shift_if('>');
  } else if (shift_if('=')) {
    shift_if('>');
  } else if (shift_if('!')) {
    shift_if('=');
  } else if (shift_if('~')) {
    if (!shift_if('|')) shift_if('&');
  } else {
    shift();
  }
}

}  // namespace graft::prover
