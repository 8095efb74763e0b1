#pragma once

namespace graft::cli {

/// Asks for huge pages under glibc's heap. A search jumps all over its memory, and would otherwise spend up to a
/// third of its time on page faults and address translation. Where that is not to be had, nothing changes.
void prefer_huge_pages();

/// Makes later threads allocate from that heap too. It is for a program in which one thread works at a time.
void share_heap_between_threads();

}  // namespace graft::cli
