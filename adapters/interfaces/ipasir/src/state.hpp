#pragma once

#include <atomic>
#include <cstdint>
#include <graft/ipasir_up.hpp>
#include <graft/solver.hpp>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "bridge.hpp"
#include "listeners.hpp"
#include "variables.hpp"

namespace graft::ipasir {

/// What holds for one solve only.
struct Query {
  std::vector<Lit> assumptions;
  std::optional<std::vector<Lit>> constraint;
  std::optional<std::uint64_t> conflicts;
  std::optional<std::uint64_t> decisions;
};

/// What a solve leaves to be read.
struct Answer {
  Status status = UNKNOWN;
  std::size_t modelled_variables = 0;
  std::vector<int> failed;  // sorted; 0 stands for the constraint
};

struct Solver::State {
  explicit State(const Options& options) : solver(options) {}

  void require_idle(const char* call) const {
    if (solving) throw UsageError(std::string(call) + " must not be called during a solve");
  }
  void require_status(Status status, const char* call) const {
    if (answer.status == status) return;
    throw UsageError(std::string(call) + " needs a solve that returned " + std::to_string(status));
  }
  void follow(Var var) {
    if (bridge) bridge->follow(var);
    if (fixed_relay) fixed_relay->observe(var);
  }
  void follow_all() {
    for (std::uint32_t index = 0; index < solver.num_vars(); ++index) follow(Var(index));
  }
  bool should_stop() {
    if (terminator != nullptr && terminator->terminate()) stop_requested = true;
    return stop_requested;
  }
  Result search(const Query& query);

  Variables variables{solver, [this](Var var) { follow(var); }};
  LearnerRelay learner_relay{variables};
  graft::Solver solver;
  std::optional<Bridge> bridge;
  std::optional<FixedRelay> fixed_relay;
  Terminator* terminator = nullptr;
  std::atomic<bool> stop_requested = false;
  bool solving = false;
  bool relays_learned = false;
  bool has_clauses = false;

  std::vector<Lit> open_clause;
  std::vector<Lit> open_constraint;
  Query next_query;
  /// The hidden variable that turned the last constraint on.
  std::optional<Var> constraint_switch;
  Answer answer;
  std::string read_error;
  std::unordered_map<Var, std::size_t> freezes;
};

}  // namespace graft::ipasir
