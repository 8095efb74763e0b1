#pragma once

#include <cstddef>
#include <graft/text.hpp>
#include <string>
#include <string_view>

// Numbers and names as text, the same in every locale.

namespace graft::report {

/// The shortest text that reads back as `value`.
[[nodiscard]] std::string exact(double value);
[[nodiscard]] std::string with_decimals(double value, int decimals);
/// For people: about four digits of a small number, and a large one in groups of three.
[[nodiscard]] std::string readable(double value);
/// `1 problem`, `2 problems`.
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);
/// Safe as HTML text and within a quoted attribute.
[[nodiscard]] std::string escaped(std::string_view text);

}  // namespace graft::report
