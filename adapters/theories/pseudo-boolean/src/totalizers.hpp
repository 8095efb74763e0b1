#pragma once

#include <vector>

#include "oracle.hpp"

namespace graft::pb {

/// Unary counters in clauses (Bailleux and Boufkhad, CP 2003), whose outputs are encoded only when they are asked
/// for (Martins et al., CP 2014). Unlike a `PseudoBoolean` constraint, they give the solver partial counts to learn
/// about.
class Totalizers {
 public:
  using Id = std::uint32_t;

  explicit Totalizers(Oracle& oracle) : oracle_(oracle) {}

  /// A counter of one or more literals.
  Id add(LitSpan inputs);
  [[nodiscard]] std::size_t num_inputs(Id id) const { return nodes_[id].num_inputs; }
  /// A literal that is true if at least `count` inputs are, for a `count` from 1 to their number.
  Lit at_least(Id id, std::size_t count);

 private:
  struct Node {
    std::size_t num_inputs;
    Id left = 0;
    Id right = 0;
    std::vector<Lit> outputs{};  // For the counts 1, 2, ...
  };

  void add_output(Id id);

  Oracle& oracle_;
  std::vector<Node> nodes_;
};

}  // namespace graft::pb
