#pragma once

#include <cstdint>
#include <graft/text_input.hpp>
#include <string>
#include <string_view>

// The tokens that DIMACS and weights files have in common.

namespace graft::io {

inline bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }
inline bool is_line_end(int byte) { return byte == '\n' || byte == TextInput::end; }
inline bool starts_comment(int byte) { return byte == 'c' || byte == 'C'; }

/// Skips white space within the line, and returns the byte that follows.
int skip_blanks(TextInput& input);
/// Reads up to the next white space. A very long word is refused.
std::string read_word(TextInput& input);

/// Reads like `read_word`, but stops at a `c` or `#` behind a digit or a point: that starts a comment.
std::string read_number(TextInput& input);

/// Called by `read_literal` for a token that does not end in a plain space or line end, or that is out of range.
void check_unusual_literal(TextInput& input, int sign, bool has_digits, std::uint64_t number);

/// Reads a DIMACS literal or 0, as a signed number within `max_variables`.
inline std::int32_t read_literal(TextInput& input) {
  const int sign = input.peek() == '-' || input.peek() == '+' ? input.get() : 0;
  const bool has_digits = is_digit(input.peek());
  std::uint64_t number = 0;
  while (number <= max_variables && is_digit(input.peek())) {
    number = number * 10 + static_cast<std::uint64_t>(input.get() - '0');
  }
  const int next = input.peek();
  if ((next != ' ' && next != '\n') || number > max_variables || (number == 0 && (sign != 0 || !has_digits))) {
    check_unusual_literal(input, sign, has_digits, number);
  }
  return sign == '-' ? -static_cast<std::int32_t>(number) : static_cast<std::int32_t>(number);
}

}  // namespace graft::io
