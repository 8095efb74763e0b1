#pragma once

namespace graft::arithmetic {

/// While it lives, GMP throws `std::bad_alloc` where it would end the process. A program that has given GMP memory
/// functions of its own keeps them.
class ThrowingGmpMemory {
 public:
  ThrowingGmpMemory() noexcept;
  /// GMP may outlive a library that is unloaded, so it gets its own functions back.
  ~ThrowingGmpMemory();
  ThrowingGmpMemory(const ThrowingGmpMemory&) = delete;
  ThrowingGmpMemory& operator=(const ThrowingGmpMemory&) = delete;
};

}  // namespace graft::arithmetic
