#include "logic/budget.hpp"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <utility>

namespace graft::prover {
namespace {

constexpr std::uint64_t ticks_per_poll = 512;
constexpr std::uint64_t polls_per_time_check = 16;
constexpr std::uint64_t polls_per_memory_check = 128;
constexpr std::size_t largest_stack = std::size_t{256} << 20U;
/// Room for the frames that are entered between two polls.
constexpr std::size_t stack_reserve = std::size_t{2} << 20U;

std::uintptr_t stack_position() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }

/// Untouched stack costs no memory, but it does count against a cap on the address space.
std::size_t stack_size() {
  rlimit cap{};
  if (getrlimit(RLIMIT_AS, &cap) != 0) return largest_stack;
  return std::clamp<std::size_t>(cap.rlim_cur / 8, 2 * stack_reserve, largest_stack);
}

std::uint64_t resident_megabytes() {
  std::FILE* file = std::fopen("/proc/self/statm", "re");
  if (file == nullptr) return 0;
  unsigned long pages = 0;
  if (std::fscanf(file, "%*u %lu", &pages) != 1) pages = 0;
  std::fclose(file);
  return pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE)) >> 20U;
}

}  // namespace

const char* Exhausted::what() const noexcept {
  if (resource_ == Resource::time) return "out of time";
  return resource_ == Resource::memory ? "out of memory" : "terms grew too deep for the stack";
}

Budget::Budget(std::function<bool()> out_of_time, std::uint64_t megabytes)
    : out_of_time_(std::move(out_of_time)), megabytes_(megabytes) {}

void Budget::run(const std::function<void()>& work) {
  const std::size_t size = stack_size();
  std::exception_ptr failure;
  std::function<void()> body = [&] {
    stack_floor_ = stack_position() - (size - stack_reserve);
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    stack_floor_ = 0;
  };
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  // std::thread cannot choose the size of its stack.
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, start, &body);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw Exhausted(Resource::memory);
  pthread_join(thread, nullptr);
  if (failure) std::rethrow_exception(failure);
}

void Budget::check_time() const {
  if (out_of_time()) throw Exhausted(Resource::time);
}

void Budget::poll() {
  // One large charge stands for several polls.
  const std::uint64_t before = std::exchange(polls_, ticks_ / ticks_per_poll);
  next_poll_ = (polls_ + 1) * ticks_per_poll;
  const auto due = [&](std::uint64_t interval) { return before / interval != polls_ / interval; };
  if (stack_position() < stack_floor_) throw Exhausted(Resource::stack);
  if (due(polls_per_time_check)) check_time();
  if (due(polls_per_memory_check) && megabytes_ != 0 && resident_megabytes() >= megabytes_) {
    throw Exhausted(Resource::memory);
  }
}

}  // namespace graft::prover
