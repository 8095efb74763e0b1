#pragma once

#include <bit>
#include <cstddef>
#include <vector>

namespace graft::arithmetic {

/// Like `resize`, but leaves the spare capacity that as many `push_back`s would. After a large `resize` there is
/// none, so the first small update would copy the whole table.
template <class T>
void grow_to(std::vector<T>& table, std::size_t size) {
  if (size > table.capacity()) table.reserve(std::bit_ceil(size));
  if (size > table.size()) table.resize(size);
}

}  // namespace graft::arithmetic
