#pragma once

#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "atoms.hpp"

namespace graft::euf {

using NodePair = std::pair<Node, Node>;

/// Collects the literals that make nodes equal, each once.
///
/// Some problems have no short proof over their own atoms: a chain of n choices between two paths needs 2^n
/// conflicts. So two steps that recur in long conflicts are proposed as a new atom, which the theory then implies
/// like any other, and conflicts are explained through such shortcuts wherever they are true.
class Explainer {
 public:
  Explainer(const CongruenceClosure& closure, const Atoms& atoms) : closure_(closure), atoms_(atoms) {}

  /// Starts an explanation.
  void clear();
  void add_literal(Lit lit) { premises_.push_back(lit); }
  /// The nodes must be in one class.
  void add_equal(Node left, Node right) {
    if (left != right) goals_.emplace_back(left, right);
  }
  /// Adds the reason of an equation that is not an edge.
  void add_reason(const Equation& equation);

  /// The premises of an implication, unless they lie so far away that finding them costs more than it saves.
  std::optional<LitSpan> finish();
  /// The premises of a conflict.
  LitSpan finish_conflict();

  /// The equalities proposed since the last call.
  std::vector<NodePair> take_proposals() { return std::exchange(proposals_, {}); }

 private:
  /// A node of a path, and the reason why it equals the one before.
  struct Step {
    Node node;
    Lit reason;
  };

  void trace_path(Node left, Node right);
  void take_shortcuts();
  void note_detours();
  void count_detours();

  const CongruenceClosure& closure_;
  const Atoms& atoms_;
  std::vector<Lit> premises_;
  std::vector<NodePair> goals_;
  std::vector<std::uint64_t> edge_marks_;
  std::uint64_t mark_ = 0;
  std::vector<Step> path_;
  std::vector<Node> descent_;
  std::vector<NodePair> detours_;  // the ends of each two steps of the conflict at hand
  std::unordered_map<std::uint64_t, std::uint32_t> detour_counts_;
  std::vector<NodePair> proposals_;
  std::uint64_t conflicts_ = 0;
  std::uint64_t proposed_ = 0;
};

}  // namespace graft::euf
