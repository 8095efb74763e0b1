#include "text.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace graft::report {
namespace {

template <class... Format>
std::string formatted(double value, Format... format) {
  std::array<char, 400> buffer{};  // The largest double has 309 digits.
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...).ptr};
}

bool is_exact_integer(double value) { return std::abs(value) < 1e15 && value == std::round(value); }

}  // namespace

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
