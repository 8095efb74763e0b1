#include "explainer.hpp"

#include <algorithm>

namespace graft::euf {

namespace {

constexpr std::size_t shortest_counted_conflict = 8;
constexpr std::uint32_t uses_before_proposal = 16;
constexpr std::uint64_t free_proposals = 1000;
constexpr std::uint64_t conflicts_per_further_proposal = 4;
constexpr std::size_t most_counts = 1U << 18U;

}  // namespace

void Explainer::clear() {
  premises_.clear();
  goals_.clear();
  ++mark_;
  if (edge_marks_.size() < closure_.forest().size()) edge_marks_.resize(closure_.forest().size());
}

void Explainer::add_reason(const Equation& equation) {
  if (equation.reason != by_congruence) return add_literal(equation.reason);
  const Node* others = closure_.arguments(equation.right).data();
  for (const Node argument : closure_.arguments(equation.left)) add_equal(argument, *others++);
}

std::optional<LitSpan> Explainer::finish(std::size_t most_steps) {
  std::size_t steps = 0;
  const ProofForest& forest = closure_.forest();
  while (!goals_.empty()) {
    auto [lower, upper] = goals_.back();
    goals_.pop_back();
    GRAFT_ASSERT(forest.class_of(lower) == forest.class_of(upper));
    while (lower != upper) {
      if (++steps > most_steps) return std::nullopt;
      if (forest.is_higher(lower, upper)) std::swap(lower, upper);
      const Node parent = forest.parent(lower);
      if (std::exchange(edge_marks_[lower], mark_) != mark_) add_reason({lower, parent, forest.reason(lower)});
      lower = parent;
    }
  }
  return premises_;
}

LitSpan Explainer::finish_conflict() {
  ++conflicts_;
  transitive_pairs_.clear();
  const ProofForest& forest = closure_.forest();
  while (!goals_.empty()) {
    const auto [left, right] = goals_.back();
    goals_.pop_back();
    trace_path(left, right);
    contract_path();
    note_transitive_pairs();
    for (std::size_t i = 1; i < path_.size(); ++i) {
      const Equation step{path_[i - 1].node, path_[i].node, path_[i].reason};
      const Node lower = forest.parent(step.left) == step.right ? step.left : step.right;
      if (step.reason != by_congruence || std::exchange(edge_marks_[lower], mark_) != mark_) add_reason(step);
    }
  }
  std::sort(premises_.begin(), premises_.end());
  premises_.erase(std::unique(premises_.begin(), premises_.end()), premises_.end());
  if (premises_.size() >= shortest_counted_conflict) count_transitive_pairs();
  return premises_;
}

void Explainer::trace_path(Node left, Node right) {
  const ProofForest& forest = closure_.forest();
  path_.assign(1, {left, Lit()});
  descent_.clear();
  while (left != right) {
    if (!forest.is_higher(left, right)) {
      path_.push_back({forest.parent(left), forest.reason(left)});
      left = forest.parent(left);
    } else {
      descent_.push_back(std::exchange(right, forest.parent(right)));
    }
  }
  for (std::size_t i = descent_.size(); i-- > 0;) path_.push_back({descent_[i], forest.reason(descent_[i])});
}

// Replaces the steps a = b, b = c by the atom a = c wherever that is true.
void Explainer::contract_path() {
  std::size_t kept = 1;
  for (std::size_t i = 1; i < path_.size(); ++i) {
    Step step = path_[i];
    for (; kept >= 2; --kept) {
      const AtomId direct = atoms_.equality(path_[kept - 2].node, step.node);
      if (direct == no_atom || atoms_[direct].value != Value::is_true) break;
      step.reason = atoms_[direct].lit;
    }
    path_[kept++] = step;
  }
  path_.resize(kept);
}

void Explainer::note_transitive_pairs() {
  if (ProofForest::is_truth_value(closure_.class_of(path_[0].node))) return;  // Predicates have their atoms.
  for (std::size_t i = 2; i < path_.size(); ++i) transitive_pairs_.emplace_back(path_[i - 2].node, path_[i].node);
}

void Explainer::count_transitive_pairs() {
  if (pair_counts_.size() > most_counts) pair_counts_.clear();
  for (const auto& [from, to] : transitive_pairs_) {
    if (proposed_ >= free_proposals + conflicts_ / conflicts_per_further_proposal) return;
    if (++pair_counts_[pair_key(from, to)] == uses_before_proposal && atoms_.equality(from, to) == no_atom) {
      proposals_.emplace_back(from, to);
      ++proposed_;
    }
  }
}

}  // namespace graft::euf
