#pragma once

#include <deque>
#include <functional>
#include <graft/solver.hpp>
#include <memory>
#include <new>
#include <thread>

#include "interpreter.hpp"

namespace graft::python {

/// Gives a variable another value for the length of a scope.
template <class T>
class Restore {
 public:
  Restore(T& variable, T value) : variable_(variable), old_(std::exchange(variable, value)) {}
  ~Restore() { variable_ = old_; }
  Restore(const Restore&) = delete;
  Restore& operator=(const Restore&) = delete;

 private:
  T& variable_;
  T old_;
};

/// A solver, or something built on one, with all that refers to it. It decides who may use them: in C++, a second
/// thread or a dead solver is undefined behaviour, and in Python it must be an exception.
///
/// Its members are only touched under the GIL.
class Host {
 public:
  Host() = default;
  ~Host() { destroy_parts(); }
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;

  /// Makes a part that is destroyed before the earlier ones.
  template <class T, class... Arguments>
  T& own(Arguments&&... arguments) {
    return *static_cast<T*>(parts_.emplace_back(std::make_shared<T>(std::forward<Arguments>(arguments)...)).get());
  }
  /// Makes a part that outlives the earlier ones.
  template <class T, class... Arguments>
  T& own_longer(Arguments&&... arguments) {
    return *static_cast<T*>(parts_.emplace_front(std::make_shared<T>(std::forward<Arguments>(arguments)...)).get());
  }

  /// Lets variables appear in `solver` when they are used.
  void grow_on_use(Solver& solver) { growing_ = &solver; }
  /// Creates variables up to `count`, if this host is one that grows.
  void need(std::size_t count) {
    if (growing_ != nullptr && count > growing_->num_vars()) grow(count);
  }

  /// Throws `UsageError` unless this thread may use the parts now.
  void enter() const;
  /// Like `enter`, and refuses callbacks too.
  void enter_idle() const;
  /// Refuses all other threads from now on.
  void pin() { user_ = std::this_thread::get_id(); }
  /// Counts as running from now on, for a solver that C++ drives.
  void set_running() { running_ = true; }
  /// Destroys the parts. Every later call is refused with `why`.
  void close(const char* why);
  [[nodiscard]] bool is_closed() const { return closed_ != nullptr; }

  [[nodiscard]] bool is_running() const { return running_; }
  [[nodiscard]] bool is_used_elsewhere() const {
    return user_ != std::thread::id() && user_ != std::this_thread::get_id();
  }
  /// Keeps what the running solve may still use until that has ended.
  void release_later(std::shared_ptr<void> object) { released_.push_back(std::move(object)); }

  /// Runs `work(limits)` under `Unlocked`. `limits` is the tuple of the package's `limits`.
  template <class Work>
  auto run(nb::handle limits, Work work) {
    std::optional<decltype(work(Limits()))> result;
    run_erased(limits, [&](const Limits& given) { result.emplace(work(given)); });
    return std::move(*result);
  }

  /// Calls a hook that must not use the parts at all.
  template <class... Arguments>
  nb::object call_sealed(const Hook& hook, const Arguments&... arguments) {
    take_gil();
    const Restore restore(sealed_, true);
    return hook(arguments...);
  }

 private:
  void run_erased(nb::handle limits, const std::function<void(const Limits&)>& work);
  void grow(std::size_t count);
  void destroy_parts();

  std::deque<std::shared_ptr<void>> parts_;
  std::vector<std::shared_ptr<void>> released_;
  Solver* growing_ = nullptr;
  std::thread::id user_;
  const char* closed_ = nullptr;
  bool running_ = false;
  bool sealed_ = false;
};

/// What Python holds of one part of a host.
template <class T>
struct Part {
  std::shared_ptr<Host> host;
  T* object = nullptr;

  [[nodiscard]] T& enter() const {
    host->enter();
    return *object;
  }
  [[nodiscard]] T& enter_idle() const {
    host->enter_idle();
    return *object;
  }
  void need(std::size_t variables) const { host->need(variables); }
};

/// A new host, with its first part.
template <class T, class... Arguments>
Part<T> make_host(Arguments&&... arguments) {
  const auto host = std::make_shared<Host>();
  return {host, &host->own<T>(std::forward<Arguments>(arguments)...)};
}

}  // namespace graft::python
