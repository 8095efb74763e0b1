#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// For messages and reports that show what a user wrote.

namespace graft {

/// The first `shown` characters of `text`, for a message: in single quotes, with the bytes of all but printable
/// UTF-8 spelled out.
[[nodiscard]] std::string excerpt(std::string_view text, std::size_t shown = 40);

/// The same, with all but printable ASCII spelled out. For a format in which U+2212 must not pass for a minus.
[[nodiscard]] std::string ascii_excerpt(std::string_view text, std::size_t shown = 40);

/// Whether at most `slips` letters, added, left out, changed or swapped, turn `typed` into `name`. The case of
/// ASCII letters does not count. The cost is exponential in `slips`.
[[nodiscard]] bool resembles(std::string_view typed, std::string_view name, std::size_t slips);

/// `text` as valid UTF-8, with U+FFFD in place of all that XML does not allow: a parser gives up on that.
[[nodiscard]] std::string as_xml_characters(std::string_view text);

}  // namespace graft
