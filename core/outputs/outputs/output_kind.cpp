#include "output_kind.hpp"

#include <graft/text_input.hpp>

namespace graft {

void require_kind(const std::string& path, const OutputKind& kind) {
  constexpr std::size_t head_size = std::size_t{1} << 16U;
  std::string head;
  bool is_empty = false;
  try {
    TextInput old = TextInput::open(path);
    while (head.size() < head_size && old.peek() != TextInput::end) head.push_back(static_cast<char>(old.get()));
    is_empty = head.empty();
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): a cut-off archive is judged by what it has.
  }
  if (is_empty || (!head.empty() && kind.recognises(head))) return;
  throw UsageError("will not write " + path + ": it holds something other than " + kind.name +
                   "; remove it, or choose another name");
}

}  // namespace graft
