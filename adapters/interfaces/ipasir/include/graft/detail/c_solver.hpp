#pragma once

// For Graft's own libraries. Not part of the API.

#include <array>
#include <cstdio>
#include <exception>
#include <new>
#include <optional>
#include <vector>

namespace graft::detail {

/// What a failed call does to the solver.
enum class OnFailure { carry_on, give_up };

/// What the pointers of IPASIR and of ccadical.h point at: a solver with CaDiCaL's calls, C callbacks, and the
/// latest error in place of an exception.
template <class Solver, class Terminator, class Learner>
class CSolver : private Terminator, private Learner {
 public:
  CSolver() {
    attempt(OnFailure::give_up, [&] { solver_.emplace(); });
  }

  /// Returns `call(solver)`, or 0 if that throws, `self` is null or it has given up.
  template <class Call>
  static auto get(CSolver* self, Call call) noexcept {
    decltype(call(*self->solver_)) result{};
    run(self, OnFailure::carry_on, [&](Solver& solver) { result = call(solver); });
    return self != nullptr && self->broken_ ? decltype(result){} : result;
  }

  /// Like `get`, for a call without a result.
  template <class Call>
  static void run(CSolver* self, OnFailure on_failure, Call call) noexcept {
    if (self != nullptr && !self->broken_) self->attempt(on_failure, [&] { call(*self->solver_); });
  }

  static void set_terminate(CSolver* self, void* data, int (*terminate)(void*)) noexcept {
    run(self, OnFailure::carry_on, [&](Solver& solver) {
      self->terminate_data_ = data;
      self->terminate_ = terminate;
      terminate != nullptr ? solver.connect_terminator(self) : solver.disconnect_terminator();
    });
  }

  static void set_learn(CSolver* self, void* data, int max_length, void (*learn)(void*, int*)) noexcept {
    run(self, OnFailure::carry_on, [&](Solver& solver) {
      self->learn_data_ = data;
      self->learn_ = learn;
      self->max_length_ = max_length;
      learn != nullptr ? solver.connect_learner(self) : solver.disconnect_learner();
    });
  }

  static const char* error(const CSolver* self) noexcept {
    return self == nullptr || self->error_.front() == '\0' ? nullptr : self->error_.data();
  }

 private:
  template <class Call>
  void attempt(OnFailure on_failure, Call call) noexcept {
    try {
      call();
    } catch (const std::exception& failure) {
      std::snprintf(error_.data(), error_.size(), "%s", failure.what());
      broken_ =
          broken_ || on_failure == OnFailure::give_up || dynamic_cast<const std::bad_alloc*>(&failure) != nullptr;
    } catch (...) {
      std::snprintf(error_.data(), error_.size(), "a callback threw an exception");
    }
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

}  // namespace graft::detail
