#pragma once

#include <graft/c_api.h>

#include <array>
#include <graft/solver.hpp>
#include <memory>
#include <vector>

/// Forwards the native hooks to C functions, and holds the context of the one that is running.
struct graft_propagator : graft::Propagator {
 public:
  /// What the running hook may do; null where it may not.
  struct Contexts {
    graft::PropagationContext* propagation = nullptr;
    graft::LemmaContext* lemma = nullptr;
    graft::DecisionContext* decision = nullptr;
    graft::ExplanationContext* explanation = nullptr;
  };

  graft_propagator(graft_solver& solver, const graft_hooks& hooks, void* data);

  void notify_assignment(graft::LitSpan literals) override;
  void notify_backtrack(const graft::ChunkSet& chunks, graft::LitSpan literals) override;
  void notify_fixed(graft::LitSpan literals) override;
  void propagate(graft::PropagationContext& context) override;
  void add_clause(graft::LemmaContext& context) override;
  bool check_model(graft::LemmaContext& context) override;
  std::optional<graft::Lit> decide(graft::DecisionContext& context) override;
  graft::Lit choose_sign(graft::Lit proposed) override;
  void explain(graft::Lit literal, graft::ExplanationContext& context) override;
  double weight(graft::Lit literal) override;

  using Propagator::view;

  graft_solver& owner;
  Contexts contexts;
  std::vector<std::uint32_t> queried_chunks;

 private:
  template <class Hook, class... Arguments>
  void call(const char* hook_name, Hook hook, Contexts allowed, Arguments... arguments);

  graft_hooks hooks_;
  void* data_;
  std::vector<std::int32_t> notified_literals_;
  std::vector<std::uint32_t> notified_chunks_;
};

struct graft_solver {
  graft::Solver solver;
  std::vector<std::unique_ptr<graft_propagator>> propagators;
  std::vector<std::int32_t> changed;
  std::vector<std::int32_t> failed;
  /// Whether the solver may still be replaced by one with other options.
  bool untouched = true;
  bool out_of_memory = false;
  /// The status that `error` belongs to, while the hook in which it arose is running.
  graft_status status_in_hook = GRAFT_OK;
  /// Not a string, as it must also report that memory ran out.
  std::array<char, 512> error{};
};

namespace graft::c_api {

/// Carries a hook's status out of the solve.
struct HookFailure : Error {
  HookFailure(const std::string& message, graft_status returned) : Error(message), status(returned) {}
  graft_status status;
};

/// Records the exception that is being handled, and returns its status.
graft_status report_exception(graft_solver& solver) noexcept;

/// Runs the body of a C function.
template <class Body>
graft_status guarded(graft_solver* solver, Body body) noexcept {
  if (solver == nullptr) return GRAFT_USAGE_ERROR;
  if (solver->out_of_memory) return GRAFT_OUT_OF_MEMORY;
  try {
    body();
    return GRAFT_OK;
  } catch (...) {
    return report_exception(*solver);
  }
}

template <class Body>
graft_status guarded(graft_propagator* propagator, Body body) noexcept {
  return guarded(propagator == nullptr ? nullptr : &propagator->owner, body);
}

/// Stores a result, if it is wanted.
template <class Result>
void give(Result* destination, Result result) {
  if (destination != nullptr) *destination = result;
}

std::vector<Lit> from_c(graft_literals literals);
ChunkSet from_c(graft_chunks chunks);
graft_literals to_c(LitSpan literals, std::vector<std::int32_t>& storage);
graft_chunks to_c(const ChunkSet& chunks, std::vector<std::uint32_t>& storage);
graft_clause_status to_c(ClauseStatus status);

}  // namespace graft::c_api
