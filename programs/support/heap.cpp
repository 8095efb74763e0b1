#include "heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>

namespace graft::cli {

#ifdef __GLIBC__

void prefer_huge_pages() {
  constexpr int megabyte = 1 << 20;
  // Untouched address space costs no memory, but it does count against a cap.
  rlim_t reserve = rlim_t{1024} * megabyte;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit cap{}; getrlimit(resource, &cap) == 0) reserve = std::min(reserve, cap.rlim_cur / 8);
  }
  mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 2047 * megabyte);

  // One allocation grows the heap by the whole reserve.
  char* const old_end = static_cast<char*>(sbrk(0));
  mallopt(M_TOP_PAD, static_cast<int>(reserve));
  void* volatile block = std::malloc(megabyte);
  std::free(block);
  mallopt(M_TOP_PAD, megabyte);

  // A small run stays within its first two megabytes, and is spared the clearing of a huge page.
  const auto page = static_cast<std::uintptr_t>(getpagesize());
  char* const start = old_end + (std::uintptr_t{2} * megabyte - reinterpret_cast<std::uintptr_t>(old_end) % page);
  char* const end = static_cast<char*>(sbrk(0));
  if (start < end) madvise(start, static_cast<std::size_t>(end - start), MADV_HUGEPAGE);
}

void share_heap_between_threads() { mallopt(M_ARENA_MAX, 1); }

#else

void prefer_huge_pages() {}
void share_heap_between_threads() {}

#endif

}  // namespace graft::cli
