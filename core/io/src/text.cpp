#include <utf8.h>

#include <algorithm>
#include <array>
#include <graft/text.hpp>
#include <utility>

namespace graft {
namespace {

bool is_same_letter(char one, char other) {
  const auto lower = [](char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; };
  return lower(one) == lower(other);
}

bool is_outside_xml(char32_t code) {
  return (code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF;
}

/// Leaves out controls, and what shows as a blank or as nothing, or turns the direction of the text.
bool is_printable(char32_t code) {
  constexpr std::array<std::pair<char32_t, char32_t>, 14> hidden{{{0, 0x1F},
                                                                  {0x7F, 0xA0},
                                                                  {0xAD, 0xAD},
                                                                  {0x61C, 0x61C},
                                                                  {0x1680, 0x1680},
                                                                  {0x180E, 0x180E},
                                                                  {0x2000, 0x200F},
                                                                  {0x2028, 0x202F},
                                                                  {0x205F, 0x206F},
                                                                  {0x3000, 0x3000},
                                                                  {0xE000, 0xF8FF},
                                                                  {0xFEFF, 0xFEFF},
                                                                  {0xFFF0, 0xFFFF},
                                                                  {0xE0000, 0x10FFFF}}};
  return std::ranges::none_of(hidden, [&](auto range) { return range.first <= code && code <= range.second; });
}

/// The bytes of the printable character that `text` starts with, or 0.
std::size_t printable_length(std::string_view text) {
  constexpr std::size_t longest = 4;
  const std::string_view valid = text.substr(0, std::min(longest, utf8::find_invalid(text.substr(0, longest))));
  const char* next = valid.data();
  return !valid.empty() && is_printable(utf8::unchecked::next(next)) ? static_cast<std::size_t>(next - valid.data())
                                                                     : 0;
}

std::string quote(std::string_view text, std::size_t shown, bool is_ascii) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string quoted = "'";
  for (; shown > 0 && !text.empty(); --shown) {
    const std::size_t length = printable_length(text);
    if (length == 1 || (length > 1 && !is_ascii)) {
      quoted.append(text.substr(0, length));
      text.remove_prefix(length);
    } else {
      const auto byte = static_cast<unsigned char>(text.front());
      quoted.append({'\\', 'x', hex[byte / 16], hex[byte % 16]});
      text.remove_prefix(1);
    }
  }
  return quoted + (text.empty() ? "'" : "...'");
}

}  // namespace

std::string excerpt(std::string_view text, std::size_t shown) { return quote(text, shown, false); }

std::string ascii_excerpt(std::string_view text, std::size_t shown) { return quote(text, shown, true); }

bool resembles(std::string_view typed, std::string_view name, std::size_t slips) {
  const auto [typed_rest, name_rest] = std::ranges::mismatch(typed, name, is_same_letter);
  typed = {typed_rest, typed.end()};
  name = {name_rest, name.end()};
  if (typed.empty() || name.empty()) return typed.size() + name.size() <= slips;
  if (slips-- == 0) return false;
  const bool swapped =
      typed.size() > 1 && name.size() > 1 && is_same_letter(typed[0], name[1]) && is_same_letter(typed[1], name[0]);
  return resembles(typed.substr(1), name, slips) || resembles(typed, name.substr(1), slips) ||
         resembles(typed.substr(1), name.substr(1), slips) ||
         (swapped && resembles(typed.substr(2), name.substr(2), slips));
}

std::string as_xml_characters(std::string_view text) {
  std::u32string codes = utf8::utf8to32(utf8::replace_invalid(text));
  std::ranges::replace_if(codes, is_outside_xml, U'\uFFFD');
  return utf8::utf32to8(std::u32string_view(codes));
}

}  // namespace graft
