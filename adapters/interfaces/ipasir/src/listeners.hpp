#pragma once

#include <algorithm>
#include <graft/ipasir_up.hpp>
#include <graft/proof.hpp>
#include <graft/propagator.hpp>

#include "variables.hpp"

namespace graft::ipasir {

/// Passes the client's fixed literals on. It must observe every variable.
class FixedRelay : public Propagator {
 public:
  FixedRelay(FixedAssignmentListener& listener, const Variables& variables)
      : Propagator("fixed listener", Notifications::net, Role::monitor),
        listener_(listener),
        variables_(variables) {}

  void notify_fixed(LitSpan literals) override {
    for (const Lit lit : literals) {
      if (variables_.number(lit) != 0) listener_.notify_fixed_assignment(variables_.number(lit));
    }
  }

 private:
  FixedAssignmentListener& listener_;
  const Variables& variables_;
};

/// Passes on the derived clauses that have only the client's variables.
class LearnerRelay : public ProofListener {
 public:
  explicit LearnerRelay(const Variables& variables) : variables_(variables) {}

  void derived(LitSpan clause) override {
    Learner* const current = learner;
    if (current == nullptr) return;
    if (std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return variables_.number(lit) == 0; })) return;
    if (!current->learning(static_cast<int>(clause.size()))) return;
    for (const Lit lit : clause) current->learn(variables_.number(lit));
    current->learn(0);
  }

  Learner* learner = nullptr;

 private:
  const Variables& variables_;
};

}  // namespace graft::ipasir
