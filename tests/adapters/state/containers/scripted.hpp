#pragma once

#include <functional>
#include <graft/stateful_propagator.hpp>
#include <vector>

namespace graft::test {

/// Runs a function of the test's in every `propagate`.
class Scripted : public StatefulPropagator {
 public:
  void on_assignment(Lit literal) override { heard.push_back(literal); }
  void on_unassignment(Lit literal) override { undone.push_back(literal); }
  void on_propagate(PropagationContext& context) override { script(context); }

  std::function<void(PropagationContext&)> script = [](PropagationContext&) {};
  std::vector<Lit> heard;
  std::vector<Lit> undone;
};

}  // namespace graft::test
