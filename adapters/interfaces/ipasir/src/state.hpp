#pragma once

#include <graft/ipasir_up.hpp>
#include <string>
#include <unordered_map>
#include <vector>

#include "search.hpp"

namespace graft::ipasir {

struct Solver::State {
  State(const Options& options, bool is_chosen) : engine(options), mode_is_chosen(is_chosen) {}

  void require_idle(const char* call) const {
    if (solving) throw UsageError(std::string(call) + " must not be called during a solve");
  }
  void require_status(Status status, const char* call) const {
    if (answer.status == status) return;
    throw UsageError(std::string(call) + " needs a solve that returned " + std::to_string(status));
  }
  /// In the last model.
  [[nodiscard]] bool is_true(Lit lit) const;
  int run(const char* call, Answer (*search)(Engine&, const Query&));

  Engine engine;
  bool mode_is_chosen;
  bool solving = false;
  bool has_solved = false;
  std::vector<Lit> open_clause;
  std::vector<Lit> open_constraint;
  Query next_query;
  Answer answer;
  std::string read_error;
  std::unordered_map<Var, std::size_t> freezes;
};

}  // namespace graft::ipasir
