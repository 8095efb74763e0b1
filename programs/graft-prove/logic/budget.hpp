#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>

namespace graft::prover {

/// What a run can run out of.
enum class Resource : std::uint8_t { time, memory, stack };

/// Thrown by `Budget`, from any depth. What was being worked on can then only be destroyed or asked for counters.
class Exhausted : public std::exception {
 public:
  explicit Exhausted(Resource resource) : resource_(resource) {}
  [[nodiscard]] Resource resource() const { return resource_; }
  [[nodiscard]] const char* what() const noexcept override;

 private:
  Resource resource_;
};

/// Counts work and enforces the limits. Every recursion and every long loop ticks, so that even one exponential
/// unification cannot overrun them. Ticks also share the time between strategies, which keeps runs repeatable.
class Budget {
 public:
  /// `megabytes` bounds the resident memory of the process; 0 is no bound.
  explicit Budget(std::function<bool()> out_of_time = {}, std::uint64_t megabytes = 0);

  /// Calls `work` on a thread with a large stack, whose end the budget watches, and passes its exception on.
  void run(const std::function<void()>& work);

  void tick(std::uint64_t amount = 1) {
    ticks_ += amount;
    if (ticks_ >= next_poll_) poll();
  }
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  /// For work that cannot be left by an exception.
  [[nodiscard]] bool out_of_time() const { return out_of_time_ && out_of_time_(); }
  /// Throws `Exhausted` if `out_of_time`.
  void check_time() const;

 private:
  void poll();

  std::function<bool()> out_of_time_;
  std::uint64_t megabytes_;
  std::uint64_t ticks_ = 0;
  std::uint64_t next_poll_ = 0;
  std::uint64_t polls_ = 0;
  std::uintptr_t stack_floor_ = 0;
};

}  // namespace graft::prover
