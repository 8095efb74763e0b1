#pragma once

#include <cstdint>
#include <graft/propagator.hpp>
#include <memory>
#include <vector>

namespace graft {

/// Requires that a digraph, whose edges are switched on by literals, has no cycle. It keeps a topological order,
/// which stays valid when any edge goes, and turns off nearby edges that would close a cycle.
///
/// Nodes and edges may be added between solves, and inside the hooks of other propagators; they hold in the answer
/// even if that hook accepts the model. Misuse throws `UsageError`.
class Acyclicity : public Propagator {
 public:
  /// Nodes are numbered 0, 1, 2, ... in order of creation.
  enum class Node : std::uint32_t {};
  /// Totals of the theory's own work.
  struct Statistics {
    std::uint64_t assertions = 0;    ///< Edges switched on.
    std::uint64_t retractions = 0;   ///< Edges switched off.
    std::uint64_t edge_visits = 0;   ///< Edges looked at, to repair the order and to find implied literals.
    std::uint64_t implications = 0;  ///< Literals implied.
    std::uint64_t conflicts = 0;     ///< Cycles found.
  };

  /// The empty graph.
  Acyclicity();
  ~Acyclicity() override;

  /// Creates a node.
  Node new_node();
  /// Adds an edge that is in the graph whenever `literal` is true. Edges may share literals and ends.
  void add_edge(Node from, Node to, Lit literal);

  /// All nodes, such that every edge of the model leads to a later one. Valid from `Result::sat` until the next
  /// solve. In a hook it speaks of the edges that the theory has propagated: see `Propagator::require_up_to_date`.
  [[nodiscard]] std::vector<Node> order() const;
  /// The work so far.
  [[nodiscard]] const Statistics& statistics() const;

  /// The hooks of `Propagator`, for the solver to call.
  void notify_assignment(LitSpan literals) override;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override;
  void propagate(PropagationContext& context) override;
  /// 1, plus the number of edges that the literal switches on.
  double weight(Lit literal) override;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft
