#pragma once

#include <string>
#include <string_view>

namespace graft {

/// What an output holds. It may replace only an empty file, or an earlier output of the same kind.
struct OutputKind {
  const char* name;                           ///< For messages, like "a proof".
  bool (*recognises)(std::string_view head);  ///< Given the start of a file, unpacked and not empty.
};

/// Throws `UsageError` unless the existing file at `path` is empty or of this kind.
void require_kind(const std::string& path, const OutputKind& kind);

}  // namespace graft
