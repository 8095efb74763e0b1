#pragma once

#include <string>
#include <string_view>

namespace graft {

/// Makes one complete archive of a text. Such archives may follow each other in a file.
using Compress = std::string (*)(std::string_view text);

/// For a path that ends in `.gz`, `.xz` or `.bz2`, and null for a plain one. Throws `UsageError` if the ending
/// promises another compression.
[[nodiscard]] Compress compression_for(const std::string& path);

}  // namespace graft
