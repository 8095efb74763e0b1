#include <utf8.h>

#include <algorithm>
#include <graft/text.hpp>

namespace graft {
namespace {

bool is_same_letter(char one, char other) {
  const auto lower = [](char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; };
  return lower(one) == lower(other);
}

bool is_outside_xml(char32_t code) {
  return (code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF;
}

}  // namespace

std::string excerpt(std::string_view text, std::size_t shown) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string quoted = "'";
  for (const char letter : text.substr(0, shown)) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte >= ' ' && byte <= '~') {
      quoted.push_back(letter);
    } else {
      quoted.append({'\\', 'x', hex[byte / 16], hex[byte % 16]});
    }
  }
  return quoted + (text.size() > shown ? "...'" : "'");
}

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
