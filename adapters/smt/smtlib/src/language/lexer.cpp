#include "language/lexer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "limits.hpp"
#include "refusal.hpp"

namespace graft::smt::smtlib {

namespace {

constexpr bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }

// Bytes beyond ASCII are let through, for names with accents.
constexpr std::array<bool, 256> word_bytes = [] {
  std::array<bool, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    table[byte] =
        byte >= 0x80 || is_digit(static_cast<int>(byte)) || ((byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z');
  }
  for (const char byte : std::string_view("~!@$%^&*_-+=<>.?/")) table[static_cast<unsigned char>(byte)] = true;
  return table;
}();

constexpr bool is_word_byte(int byte) { return byte >= 0 && word_bytes[static_cast<std::size_t>(byte)]; }

// The reserved words of the standard, which include the names of the commands.
bool is_reserved(std::string_view name) {
  constexpr std::string_view words =
      " ! _ as BINARY DECIMAL exists forall HEXADECIMAL lambda let match NUMERAL par STRING assert check-sat"
      " check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun declare-sort define-const"
      " define-fun define-fun-rec define-funs-rec define-sort echo exit get-assertions get-assignment get-info"
      " get-model get-option get-proof get-unsat-assumptions get-unsat-core get-value pop push reset"
      " reset-assertions set-info set-logic set-option ";
  return is_listed(name, words);
}

}  // namespace

bool is_listed(std::string_view word, std::string_view list) {
  return word.find(' ') == std::string_view::npos &&
         list.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

Token Lexer::advance() {
  skip_blanks();
  position_ = {input_->line(), input_->column()};
  text_.clear();
  token_ = scan();
  if (transcript_) transcribe();
  return token_;
}

void Lexer::expect(Token token, std::string_view what) {
  if (advance() != token) unexpected(what);
}

void Lexer::skip_expression() {
  if (token_ == Token::close || token_ == Token::end) unexpected("a value");
  if (token_ != Token::open) return;
  for (const std::size_t inside = depth_; depth_ >= inside;) {
    if (advance() == Token::end) unexpected("')'");
  }
}

void Lexer::skip_command(const std::function<void(const std::string&)>& on_head) {
  transcript_.reset();
  if (on_head && token_ == Token::symbol) on_head(text_);
  while (depth_ > 0) {
    try {
      const bool follows_open = token_ == Token::open;
      if (advance() == Token::end) depth_ = 0;
      if (on_head && follows_open && token_ == Token::symbol) on_head(text_);
    } catch (const Refusal&) {
      continue;  // the command has had its message
    }
  }
}

const std::string& Lexer::symbol(std::string_view what) const {
  if (token_ != Token::symbol && token_ != Token::quoted_symbol) unexpected(what);
  return text_;
}

std::uint64_t Lexer::small_numeral() const {
  if (token_ != Token::numeral || text_.size() > 18) unexpected("a numeral below 10^18");
  return std::stoull(text_);
}

void Lexer::unexpected(std::string_view what) const {
  std::string found = excerpt(token_ == Token::string ? write_string(text_) : text_);
  if (token_ == Token::open) found = "'('";
  if (token_ == Token::close) found = "')'";
  if (token_ == Token::end) found = "the end of the input";
  throw Refusal("expected " + std::string(what) + ", but found " + found);
}

void Lexer::start_transcript() {
  transcript_.emplace();
  transcribe();
}

std::string Lexer::take_transcript() { return std::exchange(transcript_, std::nullopt).value_or(""); }

Token Lexer::scan() {
  const int byte = input_->get();
  switch (byte) {
    case TextInput::end:
      return Token::end;
    case '(':
      ++depth_;
      return Token::open;
    case ')':
      if (depth_ > 0) --depth_;
      return Token::close;
    case '|':
      scan_quoted('|');
      return Token::quoted_symbol;
    case '"':
      scan_quoted('"');
      return Token::string;
    default:
      take(byte);
      if (byte != ':' && byte != '#' && !is_word_byte(byte))
        throw Refusal("unexpected character " + excerpt(text_));
      take_word();
      if (is_digit(byte)) return scan_number();
      if (byte == '#') return Token::bits;
      return byte == ':' ? Token::keyword : Token::symbol;
  }
}

void Lexer::skip_blanks() {
  while (true) {
    const int byte = input_->peek();
    if (byte == ';') {
      input_->skip_line();
    } else if (byte == ' ' || (byte >= '\t' && byte <= '\r')) {
      input_->get();
    } else {
      return;
    }
  }
}

void Lexer::take(int byte) {
  if (text_.size() >= limits::token_bytes) refuse_long_token();
  text_.push_back(static_cast<char>(byte));
}

void Lexer::refuse_long_token() const {
  input_->fail("a token is longer than " + std::to_string(limits::token_bytes) + " bytes");
}

// A store through a `char*` may change any member, so the bytes gather in a local buffer, where none can.
void Lexer::take_word() {
  TextInput& input = *input_;
  std::array<char, 64> buffer;
  for (std::size_t size = buffer.size(); size == buffer.size();) {
    for (size = 0; size < buffer.size() && is_word_byte(input.peek()); ++size)
      buffer[size] = static_cast<char>(input.get());
    if (text_.size() + size > limits::token_bytes) refuse_long_token();
    text_.append(buffer.data(), size);
  }
}

Token Lexer::scan_number() {
  if (text_.size() > limits::number_digits) {
    throw Refusal("a number has more than " + std::to_string(limits::number_digits) + " digits");
  }
  const auto point = std::find_if_not(text_.begin(), text_.end(), is_digit);
  if (point == text_.end()) return Token::numeral;
  if (*point != '.' || !std::all_of(point + 1, text_.end(), is_digit)) {
    throw Refusal(excerpt(text_) + " is neither a numeral nor a decimal");
  }
  if (text_.back() == '.') text_.push_back('0');
  return Token::decimal;
}

void Lexer::scan_quoted(char quote) {
  while (true) {
    const int byte = input_->get();
    if (byte == TextInput::end) throw Refusal(std::string("the ") + quote + " that opens here is never closed");
    if (byte == quote) {
      if (quote != '"' || input_->peek() != '"') return;
      input_->get();
    }
    take(byte);
  }
}

void Lexer::transcribe() {
  std::string& text = *transcript_;
  if (!text.empty() && text.back() != '(' && token_ != Token::close) text += ' ';
  if (token_ == Token::open || token_ == Token::close) {
    text += token_ == Token::open ? '(' : ')';
  } else if (token_ == Token::quoted_symbol) {
    text += '|' + text_ + '|';
  } else {
    text += token_ == Token::string ? write_string(text_) : text_;
  }
}

bool is_negative_number(std::string_view name) {
  return name.size() >= 2 && name.size() <= limits::number_digits && name[0] == '-' && name[1] != '.' &&
         name.back() != '.' && name.find_first_not_of("0123456789.", 1) == std::string_view::npos &&
         std::count(name.begin(), name.end(), '.') <= 1;
}

std::string write_symbol(std::string_view name) {
  const bool simple =
      !name.empty() && !is_digit(name[0]) && !is_negative_number(name) &&
      std::all_of(name.begin(), name.end(), [](unsigned char c) { return c < 0x80 && is_word_byte(c); }) &&
      !is_reserved(name);
  return simple ? std::string(name) : '|' + std::string(name) + '|';
}

std::string write_string(std::string_view text) {
  std::string literal = "\"";
  for (const char byte : text) literal.append(byte == '"' ? 2 : 1, byte);
  return literal + '"';
}

}  // namespace graft::smt::smtlib
