#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/text_input.hpp>
#include <string>
#include <string_view>

#include "logic/budget.hpp"

namespace graft::prover {

/// The most bytes in a name or number.
inline constexpr std::size_t max_token_length = 1U << 20U;

/// The input is not TPTP.
class SyntaxError : public InputError {
 public:
  using InputError::InputError;
};

/// The input is TPTP, but beyond the logic of this prover.
class Unsupported : public InputError {
 public:
  using InputError::InputError;
};

enum class TokenKind : std::uint8_t {
  word,      ///< Starts in lower case or with a back quote, or is in single quotes, which go if it needs none.
  variable,  ///< Starts in upper case.
  defined,   ///< Starts with `$`.
  distinct,  ///< In double quotes.
  integer,   ///< Without `+` and leading zeros.
  number,    ///< A rational or real.
  symbol,    ///< Punctuation or a connective.
  end
};

struct Token {
  TokenKind kind = TokenKind::end;
  std::string text;
  std::size_t line = 0;
  std::size_t column = 0;
};

/// The tokens of one TPTP file, with one of lookahead. Every fault throws `InputError` with line and column.
class Lexer {
 public:
  Lexer(TextInput& input, Budget& budget);

  [[nodiscard]] const Token& peek() const { return next_; }
  [[nodiscard]] bool at(std::string_view symbol) const {
    return next_.kind == TokenKind::symbol && next_.text == symbol;
  }
  Token take();
  /// Takes the next token if it is this symbol.
  bool accept(std::string_view symbol);
  void expect(std::string_view symbol);

  /// The text of the tokens taken since the last call.
  std::string transcript();

  [[noreturn]] void fail(const Token& place, const std::string& cause) const;
  /// Throws `SyntaxError`.
  [[noreturn]] void fail_syntax(const Token& place, const std::string& cause) const;
  /// Throws `Unsupported`.
  [[noreturn]] void fail_unsupported(const Token& place, const std::string& cause) const;
  /// Fails at the next token, which is not `wanted`.
  [[noreturn]] void fail_expecting(const std::string& wanted) const;

 private:
  void scan();
  void skip_block_comment();
  void skip_hash_comment();
  void scan_token();
  void scan_quoted();
  void scan_number();
  void scan_symbol();
  void shift();
  bool shift_if(char wanted);
  void shift_digits();

  TextInput& input_;
  Budget& budget_;
  Token next_;
  std::string transcript_;
  bool in_statement_ = false;
};

/// The content of a word that may be in single quotes.
[[nodiscard]] std::string unquote(std::string_view word);

}  // namespace graft::prover
