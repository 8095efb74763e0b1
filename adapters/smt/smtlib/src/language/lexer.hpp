#pragma once

#include <cstdint>
#include <functional>
#include <graft/text_input.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace graft::smt::smtlib {

struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

enum class Token : std::uint8_t {
  open,
  close,
  symbol,
  quoted_symbol,
  keyword,
  numeral,
  decimal,
  bits,
  string,
  end
};

/// The tokens of SMT-LIB. It never looks past a parenthesis, so a command is answered as soon as it is complete.
/// Faults throw `Refusal`.
class Lexer {
 public:
  Lexer() = default;
  explicit Lexer(TextInput& input) : input_(&input) {}

  /// Moves to the next token.
  Token advance();
  /// Moves to the next token, which must be of this kind.
  void expect(Token token, std::string_view what);
  /// Moves to the next token, and tells whether a list goes on.
  bool advance_in_list() { return advance() != Token::close; }
  /// Moves to the last token of the S-expression that starts at this one.
  void skip_expression();
  /// Moves to the end of the command, ignoring further faults. `on_head` gets this token if it is a symbol,
  /// and each later symbol that follows a `(`.
  void skip_command(const std::function<void(const std::string&)>& on_head = {});

  /// Whether a `(` is still open.
  [[nodiscard]] bool in_command() const { return depth_ > 0; }
  [[nodiscard]] Token token() const { return token_; }
  /// Without the bars of a symbol, and with the quotes of a string undone.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// The text of the token, which must be a symbol.
  [[nodiscard]] const std::string& symbol(std::string_view what) const;
  /// The value of the token, which must be a numeral below 10^18.
  [[nodiscard]] std::uint64_t small_numeral() const;
  [[nodiscard]] bool is_word(std::string_view word) const { return token_ == Token::symbol && text_ == word; }
  /// Refuses the token.
  [[noreturn]] void unexpected(std::string_view what) const;

  /// The place that an error message names: the start of the token, unless `point_at` was called since.
  [[nodiscard]] Position position() const { return position_; }
  void point_at(Position position) { position_ = position; }

  /// Starts to write down the tokens, from this one on.
  void start_transcript();
  /// Stops that, and returns the text.
  std::string take_transcript();

 private:
  Token scan();
  void skip_blanks();
  void take(int byte);
  [[noreturn]] void refuse_long_token() const;
  void take_word();
  Token scan_number();
  void scan_quoted(char quote);
  void transcribe();

  TextInput* input_ = nullptr;
  Token token_ = Token::close;
  std::string text_;
  Position position_;
  std::size_t depth_ = 0;
  std::optional<std::string> transcript_;
};

/// Whether `word` is in `list`, which has a space before and after each word.
[[nodiscard]] bool is_listed(std::string_view word, std::string_view list);
/// The standard reads -5 as a symbol, but tools write it for the number.
[[nodiscard]] bool is_negative_number(std::string_view name);
/// A name as SMT-LIB writes it: in bars if need be.
[[nodiscard]] std::string write_symbol(std::string_view name);
/// A string literal.
[[nodiscard]] std::string write_string(std::string_view text);

}  // namespace graft::smt::smtlib
