#pragma once

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <cstdint>

namespace graft::prover {

/// Asks for huge pages under glibc's heap. The search jumps all over its memory, and would otherwise spend up to a
/// third of its time on page faults and address translation. Where that is not to be had, nothing changes.
class HugePageHeap {
 public:
  HugePageHeap() {
#ifdef __GLIBC__
    // One heap for all threads, which grows ahead of its use.
    constexpr int step = 16 << 20;
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_TOP_PAD, step);
    mallopt(M_MMAP_THRESHOLD, 2 * step);
    mallopt(M_TRIM_THRESHOLD, 8 * step);
#endif
  }

  /// Covers what the heap has grown by since the last call.
  void advise() {
    char* const end = static_cast<char*>(sbrk(0));
    if (end <= advised_) return;
    char* const start =
        advised_ - reinterpret_cast<std::uintptr_t>(advised_) % static_cast<std::uintptr_t>(getpagesize());
    madvise(start, static_cast<std::size_t>(end - start), MADV_HUGEPAGE);
    advised_ = end;
  }

 private:
  char* advised_ = static_cast<char*>(sbrk(0));
};

}  // namespace graft::prover
