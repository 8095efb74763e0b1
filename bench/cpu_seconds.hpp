#pragma once

#include <ctime>

/// The clock of the thread, because under a CPU limit that of the process advances only once a tick.
inline double cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}
