#pragma once

#include <array>
#include <cstdio>
#include <exception>
#include <functional>
#include <graft/ipasir_base.hpp>
#include <new>
#include <optional>
#include <type_traits>
#include <vector>

namespace graft::ipasir {

/// What the pointers of IPASIR and of ccadical.h point at: a solver with CaDiCaL's calls, C callbacks, and the
/// latest error in place of an exception.
template <class Solver>
class CSolver : private Terminator, private Learner {
 public:
  CSolver() {
    broken_ = !attempt([&] { solver_.emplace(); });
  }

  /// Returns the result of a member function or a lambda on the solver, or 0 if that throws, `self` is null or it
  /// has given up.
  template <class Function, class... Arguments>
  static auto call(CSolver* self, Function function, Arguments... arguments) noexcept {
    using Result = std::invoke_result_t<Function, Solver&, Arguments...>;
    const bool is_usable = self != nullptr && !self->broken_;
    const auto invoke = [&] { return std::invoke(function, *self->solver_, arguments...); };
    if constexpr (std::is_void_v<Result>) {
      if (is_usable) self->attempt(invoke);
    } else {
      Result result{};
      if (is_usable) self->attempt([&] { result = invoke(); });
      return is_usable && !self->broken_ ? result : Result{};
    }
  }

  /// Like `call`, for one that the problem depends on. If it fails, the solver gives up.
  template <class Function, class... Arguments>
  static void call_or_give_up(CSolver* self, Function function, Arguments... arguments) noexcept {
    if (self == nullptr || self->broken_) return;
    if (!self->attempt([&] { std::invoke(function, *self->solver_, arguments...); })) self->broken_ = true;
  }

  static void set_terminate(CSolver* self, void* data, int (*terminate)(void*)) noexcept {
    call(self, [&](Solver& solver) {
      self->terminate_data_ = data;
      self->terminate_ = terminate;
      solver.connect_terminator(terminate != nullptr ? self : nullptr);
    });
  }

  static void set_learn(CSolver* self, void* data, int max_length, void (*learn)(void*, int*)) noexcept {
    call(self, [&](Solver& solver) {
      self->learn_data_ = data;
      self->learn_ = learn;
      self->max_length_ = max_length;
      solver.connect_learner(learn != nullptr ? self : nullptr);
    });
  }

  static const char* error(const CSolver* self) noexcept {
    return self == nullptr || self->error_.front() == '\0' ? nullptr : self->error_.data();
  }

 private:
  /// Returns whether `action` came through.
  template <class Action>
  bool attempt(Action action) noexcept {
    try {
      action();
      return true;
    } catch (const std::exception& failure) {
      std::snprintf(error_.data(), error_.size(), "%s", failure.what());
      broken_ = broken_ || dynamic_cast<const std::bad_alloc*>(&failure) != nullptr;
    } catch (...) {
      std::snprintf(error_.data(), error_.size(), "a callback threw an exception");
    }
    return false;
  }

  bool terminate() override { return terminate_(terminate_data_) != 0; }
  bool learning(int size) override {
    learned_.clear();
    return size <= max_length_;
  }
  void learn(int lit) override {
    learned_.push_back(lit);
    if (lit == 0) learn_(learn_data_, learned_.data());
  }

  std::optional<Solver> solver_;
  void* terminate_data_ = nullptr;
  int (*terminate_)(void*) = nullptr;
  void* learn_data_ = nullptr;
  void (*learn_)(void*, int*) = nullptr;
  int max_length_ = 0;
  std::vector<int> learned_;
  /// Whether the solver's problem is no longer the caller's, so that no answer can be trusted.
  bool broken_ = false;
  /// Not a string, as it must also report that memory ran out.
  std::array<char, 256> error_{};
};

}  // namespace graft::ipasir
