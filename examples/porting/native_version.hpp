#pragma once

// The same propagator on the native hooks. There are no levels: the solver lists the literals that it undid.

#include <cstddef>
#include <graft/solver.hpp>
#include <vector>

/// At most `bound` of the solver's variables are true.
class NativeAtMost : public graft::Propagator {
 public:
  NativeAtMost(graft::Solver& solver, std::size_t bound) : Propagator("at most"), bound_(bound) {
    solver.attach(*this);
    for (std::uint32_t index = 0; index < solver.num_vars(); ++index) observe(graft::Var(index));
  }

  void notify_assignment(graft::LitSpan literals) override {
    for (const graft::Lit lit : literals) {
      if (lit.positive()) chosen_.push_back(lit);
    }
  }
  void notify_backtrack(const graft::ChunkSet& /*chunks*/, graft::LitSpan literals) override {
    for (const graft::Lit lit : literals) std::erase(chosen_, lit);
  }
  void propagate(graft::PropagationContext& context) override {
    if (chosen_.size() > bound_) context.conflict(graft::LitSpan(chosen_).first(bound_ + 1));
  }

 private:
  std::size_t bound_;
  std::vector<graft::Lit> chosen_;
};
