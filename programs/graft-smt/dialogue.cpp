#include "dialogue.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <ctime>

#include "support/run.hpp"

namespace graft::smt::dialogue {

namespace {

/// The second of the monotonic clock, from 1, in which SIGINT first came since the last check began; otherwise 0.
std::atomic<std::time_t> interrupted_at{0};

// As in any run, a second signal well after the first ends the process, in case nothing looks at the first.
void on_interrupt(int signal) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  std::time_t first = 0;
  if (interrupted_at.compare_exchange_strong(first, now.tv_sec + 1) || now.tv_sec <= first) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

bool begin(const std::string& path) {
  struct stat input {};
  if (path != "-" || fstat(STDIN_FILENO, &input) != 0 || S_ISREG(input.st_mode)) return false;
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  return true;
}

Limits interruptible(Limits limits) {
  interrupted_at = 0;
  limits.should_stop = [] {
    return interrupted_at.load(std::memory_order_relaxed) != 0 || cli::Run::interrupted();
  };
  return limits;
}

}  // namespace graft::smt::dialogue
