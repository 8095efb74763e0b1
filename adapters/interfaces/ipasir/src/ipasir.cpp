#include <graft/ipasir.h>

#include <array>
#include <cstdio>
#include <exception>
#include <graft/ipasir_up.hpp>
#include <vector>

namespace graft::ipasir {
namespace {

/// What an IPASIR pointer points at.
struct Handle : Terminator, Learner {
  bool terminate() override { return terminate_callback(terminate_data) != 0; }
  bool learning(int size) override {
    learned.clear();
    return size <= max_length;
  }
  void learn(int lit) override {
    learned.push_back(lit);
    if (lit == 0) learn_callback(learn_data, learned.data());
  }

  Solver solver;
  void* terminate_data = nullptr;
  int (*terminate_callback)(void*) = nullptr;
  void* learn_data = nullptr;
  void (*learn_callback)(void*, std::int32_t*) = nullptr;
  int max_length = 0;
  std::vector<std::int32_t> learned;
  /// Whether the solver's problem is no longer the caller's, so that no answer can be trusted.
  bool broken = false;
  /// Not a string, as it must also report that memory ran out.
  std::array<char, 256> error{};
};

/// What a failed call does to the solver.
enum class OnFailure { carry_on, give_up };

/// Returns 0 in place of an exception.
template <class Call>
int guarded(void* solver, OnFailure on_failure, Call call) noexcept {
  auto* const handle = static_cast<Handle*>(solver);
  if (handle == nullptr || handle->broken) return 0;
  try {
    return call(*handle);
  } catch (const std::exception& error) {
    std::snprintf(handle->error.data(), handle->error.size(), "%s", error.what());
    handle->broken = on_failure == OnFailure::give_up || dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
  } catch (...) {
    std::snprintf(handle->error.data(), handle->error.size(), "a callback threw an exception");
  }
  return 0;
}

}  // namespace
}  // namespace graft::ipasir

using graft::ipasir::Handle;
using graft::ipasir::OnFailure;

const char* ipasir_signature() { return graft::ipasir::Solver::signature(); }

void* ipasir_init() {
  try {
    return new Handle;
  } catch (...) {
    return nullptr;
  }
}

void ipasir_release(void* solver) { delete static_cast<Handle*>(solver); }

void ipasir_add(void* solver, int32_t lit_or_zero) {
  guarded(solver, OnFailure::give_up, [&](Handle& handle) {
    handle.solver.add(lit_or_zero);
    return 0;
  });
}

void ipasir_assume(void* solver, int32_t lit) {
  guarded(solver, OnFailure::give_up, [&](Handle& handle) {
    handle.solver.assume(lit);
    return 0;
  });
}

int ipasir_solve(void* solver) {
  return guarded(solver, OnFailure::carry_on, [](Handle& handle) {
    const int status = handle.solver.solve();
    return handle.broken ? 0 : status;
  });
}

int32_t ipasir_val(void* solver, int32_t lit) {
  return guarded(solver, OnFailure::carry_on, [&](Handle& handle) { return handle.solver.val(lit); });
}

int ipasir_failed(void* solver, int32_t lit) {
  return guarded(solver, OnFailure::carry_on, [&](Handle& handle) { return handle.solver.failed(lit) ? 1 : 0; });
}

void ipasir_set_terminate(void* solver, void* data, int (*terminate)(void* data)) {
  guarded(solver, OnFailure::carry_on, [&](Handle& handle) {
    handle.terminate_data = data;
    handle.terminate_callback = terminate;
    handle.solver.connect_terminator(terminate != nullptr ? &handle : nullptr);
    return 0;
  });
}

void ipasir_set_learn(void* solver, void* data, int max_length, void (*learn)(void* data, int32_t* clause)) {
  guarded(solver, OnFailure::carry_on, [&](Handle& handle) {
    handle.learn_data = data;
    handle.learn_callback = learn;
    handle.max_length = max_length;
    handle.solver.connect_learner(learn != nullptr ? &handle : nullptr);
    return 0;
  });
}

const char* graft_ipasir_error(void* solver) {
  const auto* const handle = static_cast<const Handle*>(solver);
  return handle == nullptr || handle->error.front() == '\0' ? nullptr : handle->error.data();
}
