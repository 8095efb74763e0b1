#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace graft {

/// The number that all of `text` spells, if it does and the type can hold it. The locale plays no part.
template <class Number>
[[nodiscard]] std::optional<Number> parse_number(std::string_view text) {
  Number number{};
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && stop == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

}  // namespace graft
