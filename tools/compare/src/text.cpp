#include "text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace graft::report {
namespace {

template <class... Format>
std::string formatted(double value, Format... format) {
  std::array<char, 400> buffer{};  // The largest double has 309 digits.
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...).ptr};
}

bool is_exact_integer(double value) { return std::abs(value) < 1e15 && value == std::round(value); }

/// The length of the UTF-8 character at the start of `text`, or 0 if XML does not allow it.
std::size_t xml_character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return lead >= ' ' || lead == '\n' || lead == '\t' ? 1 : 0;
  if (length == 1 || length > 4 || length > text.size()) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if (std::countl_one(static_cast<unsigned char>(next)) != 1) return 0;
    code = code << 6U | (static_cast<unsigned char>(next) & 0x3FU);
  }
  constexpr std::array<std::uint32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool excluded = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
  return code < least[length] || excluded ? 0 : length;
}

}  // namespace

std::string as_xml_characters(std::string_view text) {
  std::string valid;
  while (!text.empty()) {
    const std::size_t length = xml_character_length(text);
    valid.append(length == 0 ? "\uFFFD" : text.substr(0, length));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return valid;
}

std::string exact(double value) { return is_exact_integer(value) ? with_decimals(value, 0) : formatted(value); }

std::string with_decimals(double value, int decimals) {
  return formatted(value, std::chars_format::fixed, decimals);
}

std::string readable(double value) {
  if (std::abs(value) < 1000 || !is_exact_integer(std::round(value))) {
    return formatted(value, std::chars_format::general, std::abs(value) < 1 ? 3 : 4);
  }
  std::string digits = with_decimals(std::abs(value), 0);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return (value < 0 ? "-" : "") + digits;
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    if (std::string_view("&<>\"'").find(letter) == std::string_view::npos) {
      safe.push_back(letter);
    } else {
      safe.append("&#").append(std::to_string(letter)).append(";");
    }
  }
  return safe;
}

}  // namespace graft::report
