#pragma once

#include <cadical/cadical.hpp>
#include <graft/ipasir_up.hpp>

// Hosts declare CaDiCaL's classes forward and compile as C++17, so those cannot be aliases of graft::ipasir's.

namespace graft::cadical {

struct PropagatorAdapter final : ipasir::ExternalPropagator {
  explicit PropagatorAdapter(CaDiCaL::ExternalPropagator& propagator) : to(propagator) { is_lazy = to.is_lazy; }

  void notify_assignment(const std::vector<int>& lits) override { to.notify_assignment(lits); }
  void notify_new_decision_level() override { to.notify_new_decision_level(); }
  void notify_backtrack(std::size_t new_level) override { to.notify_backtrack(new_level); }
  bool cb_check_found_model(const std::vector<int>& model) override { return to.cb_check_found_model(model); }
  int cb_decide() override { return to.cb_decide(); }
  int cb_propagate() override { return to.cb_propagate(); }
  int cb_add_reason_clause_lit(int propagated_lit) override {
    are_reasons_forgettable = to.are_reasons_forgettable;
    return to.cb_add_reason_clause_lit(propagated_lit);
  }
  bool cb_has_external_clause(bool& is_forgettable) override { return to.cb_has_external_clause(is_forgettable); }
  int cb_add_external_clause_lit() override { return to.cb_add_external_clause_lit(); }

  CaDiCaL::ExternalPropagator& to;
};

struct ListenerAdapter final : ipasir::Terminator, ipasir::Learner, ipasir::FixedAssignmentListener {
  bool terminate() override { return terminator->terminate(); }
  bool learning(int size) override { return learner->learning(size); }
  void learn(int lit) override { learner->learn(lit); }
  void notify_fixed_assignment(int lit) override { fixed->notify_fixed_assignment(lit); }

  CaDiCaL::Terminator* terminator = nullptr;
  CaDiCaL::Learner* learner = nullptr;
  CaDiCaL::FixedAssignmentListener* fixed = nullptr;
};

}  // namespace graft::cadical
