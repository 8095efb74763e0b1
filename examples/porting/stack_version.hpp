#pragma once

// An IPASIR-UP propagator as one would write it for CaDiCaL. Only these two lines are new:
#include <graft/ipasir_up.hpp>
namespace CaDiCaL = graft::ipasir;

#include <cstddef>
#include <vector>

/// At most `bound` of the variables 1 to `variables` are true.
class StackAtMost : public CaDiCaL::ExternalPropagator {
 public:
  StackAtMost(CaDiCaL::Solver& solver, int variables, std::size_t bound) : bound_(bound) {
    solver.connect_external_propagator(this);
    for (int var = 1; var <= variables; ++var) solver.add_observed_var(var);
  }

  void notify_assignment(const std::vector<int>& lits) override {
    for (const int lit : lits) {
      if (lit > 0) chosen_.push_back(lit);
    }
  }
  void notify_new_decision_level() override { level_starts_.push_back(chosen_.size()); }
  void notify_backtrack(std::size_t new_level) override {
    chosen_.resize(level_starts_[new_level]);
    level_starts_.resize(new_level);
  }

  bool cb_check_found_model(const std::vector<int>& /*model*/) override { return chosen_.size() <= bound_; }
  bool cb_has_external_clause(bool& is_forgettable) override {
    is_forgettable = true;
    next_ = 0;
    return chosen_.size() > bound_;
  }
  int cb_add_external_clause_lit() override { return next_ <= bound_ ? -chosen_[next_++] : 0; }

 private:
  std::size_t bound_;
  std::vector<int> chosen_;
  std::vector<std::size_t> level_starts_;
  std::size_t next_ = 0;
};
