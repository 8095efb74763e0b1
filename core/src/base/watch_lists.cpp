#include "base/watch_lists.hpp"

#include <cstring>
#include <new>

namespace graft::core {

[[gnu::noinline]] void WatchList::grow() {
  const std::size_t old_capacity = capacity();
  const std::size_t new_capacity = old_capacity == 0 ? 6 : 2 * old_capacity + 2;
  // Like a lack of memory, this can strike in the middle of a propagation, which no solver survives.
  if (new_capacity > max_binaries) throw std::bad_alloc();
  auto* const cells = static_cast<Lit*>(std::realloc(block_, new_capacity * sizeof(Lit)));
  if (cells == nullptr) throw std::bad_alloc();
  std::memmove(cells + new_capacity - sizes_.binaries, cells + old_capacity - sizes_.binaries,
               sizes_.binaries * sizeof(Lit));
  block_ = cells;
  if (old_capacity == 0) ++sizes_.doublings;
  ++sizes_.doublings;
}

}  // namespace graft::core
