#pragma once

#include <limits>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "atoms.hpp"

namespace graft::euf {

using NodePair = std::pair<Node, Node>;

/// Collects the literals that make nodes equal, each once.
///
/// It also does dynamic transitivity. Some problems have no short proof over their own atoms: a chain of n diamonds
/// needs 2^n conflicts. So where the two steps a = b and b = c recur in long conflicts, a = c is proposed as a new
/// atom. The theory then implies it like any other, and a conflict cites it instead of the steps wherever it is
/// true.
class Explainer {
 public:
  static constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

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

  /// The premises, unless finding them takes more than `most_steps` steps along the proof forest.
  std::optional<LitSpan> finish(std::size_t most_steps = unlimited);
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

  /// What has been explained, if the mark is that of the explanation at hand.
  struct Marks {
    std::uint64_t of_edge = 0;  // The congruence above the node.
    std::uint64_t of_run = 0;   // The run of congruences from the node to `end_of_run`.
    Node end_of_run = no_node;
  };

  LitSpan distinct_premises();
  bool trace_next_goal(std::size_t most_steps);
  void explain_path();
  void contract_path();
  void note_transitive_pairs();
  void count_transitive_pairs();

  const CongruenceClosure& closure_;
  const Atoms& atoms_;
  std::vector<Lit> premises_;
  std::vector<NodePair> goals_;
  std::vector<Marks> marks_;
  std::vector<std::uint64_t> literal_marks_;
  std::size_t contractions_ = 0;
  std::uint64_t mark_ = 0;
  std::vector<Step> path_;
  std::vector<Step> descent_;
  std::vector<NodePair> transitive_pairs_;  // (a, c) for all steps a = b, b = c of the conflict at hand.
  std::unordered_map<std::uint64_t, std::uint32_t> pair_counts_;
  std::vector<NodePair> proposals_;
  std::uint64_t conflicts_ = 0;
  std::uint64_t proposed_ = 0;
};

}  // namespace graft::euf
