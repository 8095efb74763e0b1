#include "handles.hpp"

#include <cstdio>
#include <new>
#include <string>

namespace graft::c_api {

graft_status report_exception(graft_solver& solver) noexcept {
  const auto report = [&](graft_status status, const char* message) {
    std::snprintf(solver.error.data(), solver.error.size(), "%s", message);
    solver.status_in_hook = status;
    solver.out_of_memory = solver.out_of_memory || status == GRAFT_OUT_OF_MEMORY;
    return status;
  };
  try {
    throw;
  } catch (const HookFailure& failure) {
    return report(failure.status, failure.what());
  } catch (const ContractError& error) {
    return report(GRAFT_CONTRACT_ERROR, error.what());
  } catch (const UsageError& error) {
    return report(GRAFT_USAGE_ERROR, error.what());
  } catch (const std::bad_alloc&) {
    return report(GRAFT_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return report(GRAFT_OTHER_ERROR, error.what());
  } catch (...) {
    return report(GRAFT_OTHER_ERROR, "a hook threw an exception");
  }
}

std::vector<Lit> from_c(graft_literals literals) {
  if (literals.data == nullptr && literals.size > 0) throw UsageError("a run of literals has a size but no data");
  std::vector<Lit> converted;
  for (const std::int32_t number : std::span(literals.data, literals.size)) {
    converted.push_back(Lit::from_dimacs(number));
  }
  return converted;
}

ChunkSet from_c(graft_chunks chunks) {
  if (chunks.data == nullptr && chunks.size > 0) throw UsageError("a run of chunks has a size but no data");
  std::vector<Chunk> converted;
  for (const std::uint32_t id : std::span(chunks.data, chunks.size)) converted.push_back(Chunk{id});
  return ChunkSet(std::move(converted));
}

graft_literals to_c(LitSpan literals, std::vector<std::int32_t>& storage) {
  storage.clear();
  for (const Lit lit : literals) storage.push_back(lit.to_dimacs());
  return {storage.data(), storage.size()};
}

graft_chunks to_c(const ChunkSet& chunks, std::vector<std::uint32_t>& storage) {
  storage.clear();
  for (const Chunk chunk : chunks) storage.push_back(index(chunk));
  return {storage.data(), storage.size()};
}

graft_clause_status to_c(ClauseStatus status) {
  switch (status) {
    case ClauseStatus::tautology:
      return GRAFT_CLAUSE_TAUTOLOGY;
    case ClauseStatus::satisfied:
      return GRAFT_CLAUSE_SATISFIED;
    case ClauseStatus::open:
      return GRAFT_CLAUSE_OPEN;
    case ClauseStatus::unit:
      return GRAFT_CLAUSE_UNIT;
    case ClauseStatus::falsified:
      return GRAFT_CLAUSE_FALSIFIED;
    case ClauseStatus::empty:
      break;
  }
  return GRAFT_CLAUSE_EMPTY;
}

}  // namespace graft::c_api

using graft::c_api::to_c;

graft_propagator::graft_propagator(graft_solver& solver, const graft_hooks& hooks, void* data)
    : Propagator(hooks.name != nullptr ? hooks.name : "propagator",
                 hooks.net_notifications ? graft::Notifications::net : graft::Notifications::exact),
      owner(solver),
      hooks_(hooks),
      data_(data) {
  promise({hooks.implies_again, hooks.keeps_batch});
}

template <class Hook, class... Arguments>
void graft_propagator::call(const char* hook_name, Hook hook, Contexts allowed, Arguments... arguments) {
  if (hook == nullptr) return;
  const auto leave = [](Contexts* left) { *left = {}; };
  const std::unique_ptr<Contexts, decltype(leave)> scope(&contexts, leave);
  contexts = allowed;
  owner.status_in_hook = GRAFT_OK;
  const graft_status status = hook(data_, this, arguments...);
  if (owner.out_of_memory) throw std::bad_alloc();
  if (status == GRAFT_OK) return;
  // A hook that passes on the status of a failed call passes on its message too.
  if (status == owner.status_in_hook) throw graft::c_api::HookFailure(owner.error.data(), status);
  throw graft::c_api::HookFailure("propagator '" + name() + "': the hook " + hook_name + " failed", status);
}

void graft_propagator::notify_assignment(graft::LitSpan literals) {
  call("notify_assignment", hooks_.notify_assignment, {}, to_c(literals, notified_literals_));
}

void graft_propagator::notify_backtrack(const graft::ChunkSet& chunks, graft::LitSpan literals) {
  call("notify_backtrack", hooks_.notify_backtrack, {}, to_c(chunks, notified_chunks_),
       to_c(literals, notified_literals_));
}

void graft_propagator::notify_fixed(graft::LitSpan literals) {
  call("notify_fixed", hooks_.notify_fixed, {}, to_c(literals, notified_literals_));
}

void graft_propagator::propagate(graft::PropagationContext& context) {
  call("propagate", hooks_.propagate, {.propagation = &context});
}

void graft_propagator::add_clause(graft::LemmaContext& context) {
  call("add_clause", hooks_.add_clause, {.propagation = &context, .lemma = &context});
}

bool graft_propagator::check_model(graft::LemmaContext& context) {
  bool accept = true;
  call("check_model", hooks_.check_model, {.propagation = &context, .lemma = &context}, &accept);
  return accept;
}

std::optional<graft::Lit> graft_propagator::decide(graft::DecisionContext& context) {
  std::int32_t number = 0;
  call("decide", hooks_.decide, {.decision = &context}, &number);
  return number == 0 ? std::nullopt : std::optional(graft::Lit::from_dimacs(number));
}

graft::Lit graft_propagator::choose_sign(graft::Lit proposed) {
  std::int32_t number = proposed.to_dimacs();
  call("choose_sign", hooks_.choose_sign, {}, &number);
  return graft::Lit::from_dimacs(number);
}

void graft_propagator::explain(graft::Lit literal, graft::ExplanationContext& context) {
  call("explain", hooks_.explain, {.explanation = &context}, literal.to_dimacs());
}

double graft_propagator::weight(graft::Lit literal) {
  double answer = 1;
  call("weight", hooks_.weight, {}, literal.to_dimacs(), &answer);
  return answer;
}
