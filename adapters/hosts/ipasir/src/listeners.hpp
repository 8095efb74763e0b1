#pragma once

#include <graft/ipasir_up.hpp>
#include <graft/proof.hpp>
#include <graft/propagator.hpp>
#include <utility>
#include <vector>

namespace graft::ipasir {

/// Passes fixed literals on, each once. It must observe every variable.
class FixedRelay : public Propagator {
 public:
  FixedRelay() : Propagator("fixed listener", Notifications::net, Role::monitor) {}

  /// Null for none.
  void set_listener(FixedAssignmentListener* listener) {
    listener_ = listener;
    waiting_.clear();
    is_known_.clear();
  }

  void notify_fixed(LitSpan literals) override {
    is_known_.resize(view().num_vars());
    for (const Lit lit : literals) {
      if (!is_known_[lit.var().index()]) waiting_.push_back(lit);
      is_known_[lit.var().index()] = true;
    }
    if (!waits_for_pop) flush([](Lit) { return false; });
  }

  /// Delivers the waiting literals, but for those that `must_wait`.
  template <class MustWait>
  void flush(MustWait must_wait) {
    if (waiting_.empty()) return;
    for (const Lit lit : std::exchange(waiting_, {})) {
      must_wait(lit) ? waiting_.push_back(lit) : listener_->notify_fixed_assignment(lit.to_dimacs());
    }
  }

  /// A client with a stack must first pop the opposite sign, so its bridge calls `flush`.
  bool waits_for_pop = false;

 private:
  FixedAssignmentListener* listener_ = nullptr;
  std::vector<Lit> waiting_;
  std::vector<bool> is_known_;  // It outlasts a change of the solver.
};

/// Passes the derived clauses on.
class LearnerRelay : public ProofListener {
 public:
  void derived(LitSpan clause) override {
    Learner* const current = learner;
    if (current == nullptr || !current->learning(static_cast<int>(clause.size()))) return;
    for (const Lit lit : clause) current->learn(lit.to_dimacs());
    current->learn(0);
  }

  Learner* learner = nullptr;
};

/// Keeps a proof whole across a change of the solver. The clauses that are added to the new one follow from the
/// proof so far, so they are passed on as derived.
class ProofRelay : public ProofListener {
 public:
  ProofRelay(ProofListener& to, const bool& reloading) : listener(to), reloading_(reloading) {}

  void input(LitSpan clause) override { reloading_ ? listener.derived(clause) : listener.input(clause); }
  void lemma(LitSpan clause) override { listener.lemma(clause); }
  void derived(LitSpan clause) override { listener.derived(clause); }
  void deleted(LitSpan clause) override { listener.deleted(clause); }

  ProofListener& listener;

 private:
  const bool& reloading_;
};

}  // namespace graft::ipasir
