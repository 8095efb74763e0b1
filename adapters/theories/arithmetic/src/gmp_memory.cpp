#include "gmp_memory.hpp"

#include <gmp.h>

#include <cstdlib>
#include <new>

namespace graft::arithmetic {
namespace {

struct MemoryFunctions {
  void* (*allocate)(std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t, std::size_t) = nullptr;
  void (*release)(void*, std::size_t) = nullptr;

  static MemoryFunctions current() {
    MemoryFunctions functions;
    mp_get_memory_functions(&functions.allocate, &functions.reallocate, &functions.release);
    return functions;
  }
  /// A null one stands for GMP's own.
  void install() const { mp_set_memory_functions(allocate, reallocate, release); }

  friend bool operator==(const MemoryFunctions&, const MemoryFunctions&) = default;
};

// These use the same heap as GMP's own, so a block may pass from one set to the other.
void* or_throw(void* block) { return block != nullptr ? block : throw std::bad_alloc(); }
void* allocate_or_throw(std::size_t size) { return or_throw(std::malloc(size)); }
void* reallocate_or_throw(void* block, std::size_t /*old_size*/, std::size_t size) {
  return or_throw(std::realloc(block, size));
}

}  // namespace

// GMP shows its own functions only while they are in use.
ThrowingGmpMemory::ThrowingGmpMemory() noexcept {
  const MemoryFunctions found = MemoryFunctions::current();
  MemoryFunctions().install();
  (found == MemoryFunctions::current() ? MemoryFunctions{allocate_or_throw, reallocate_or_throw} : found).install();
}

ThrowingGmpMemory::~ThrowingGmpMemory() {
  if (MemoryFunctions::current().allocate == allocate_or_throw) MemoryFunctions().install();
}

}  // namespace graft::arithmetic
