#include "tokens.hpp"

namespace graft::io {
namespace {

constexpr int dos_end_of_file = 0x1A;
constexpr std::string_view no_break_space = "\xC2\xA0";
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

bool is_blank(int byte) {
  return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v' || byte == dos_end_of_file;
}

/// Reads the bytes that agree with `expected`.
std::string read_prefix(TextInput& input, std::string_view expected) {
  std::size_t length = 0;
  for (; length < expected.size() && input.peek() == static_cast<unsigned char>(expected[length]); ++length) {
    input.get();
  }
  return std::string(expected.substr(0, length));
}

std::string read_token(TextInput& input, bool until_comment) {
  constexpr std::size_t max_length = 400;
  std::string word;
  while (!is_blank(input.peek()) && !is_line_end(input.peek()) && !word.ends_with(no_break_space)) {
    word.push_back(static_cast<char>(input.get()));
    if (word.size() > max_length) input.fail("unexpected text " + excerpt(word));
    const bool may_end = until_comment && (is_digit(word.back()) || word.back() == '.');
    if (may_end && (starts_comment(input.peek()) || input.peek() == '#')) break;
  }
  if (word.ends_with(no_break_space)) word.resize(word.size() - no_break_space.size());
  return word;
}

}  // namespace

int skip_blanks(TextInput& input) {
  while (true) {
    while (is_blank(input.peek())) input.get();
    if (input.peek() < 0x80) return input.peek();
    // Text pasted from a web page has no-break spaces, and files joined by `cat` have marks in the middle.
    const std::string_view invisible = input.peek() == 0xC2 ? no_break_space : byte_order_mark;
    const std::string start = read_prefix(input, invisible);
    if (start != invisible) input.fail("unexpected text " + ascii_excerpt(start + read_word(input)));
  }
}

std::string read_word(TextInput& input) { return read_token(input, false); }

std::string read_number(TextInput& input) { return read_token(input, true); }

void check_unusual_literal(TextInput& input, int sign, bool has_digits, std::uint64_t number) {
  const std::string rest = has_digits && starts_comment(input.peek()) ? "" : read_word(input);
  if (rest.empty() && has_digits && number <= max_variables && (number != 0 || sign == 0)) return;
  const std::string token =
      std::string(sign == 0 ? 0 : 1, static_cast<char>(sign)) + (has_digits ? std::to_string(number) : "") + rest;
  if (number > max_variables && rest.find_first_not_of("0123456789") == std::string::npos) {
    input.fail("literal " + excerpt(token) + " is beyond the limit of " + std::to_string(max_variables) +
               " variables");
  }
  input.fail("expected a literal, found " + excerpt(token));
}

}  // namespace graft::io
