#include "explainer.hpp"

#include <algorithm>

namespace graft::euf {

namespace {

constexpr std::size_t shortest_counted_path = 6;
constexpr std::uint32_t uses_before_lemma = 8;
constexpr std::uint64_t free_lemmas = 1000;
constexpr std::uint64_t conflicts_per_further_lemma = 4;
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

LitSpan Explainer::finish() {
  const ProofForest& forest = closure_.forest();
  while (!goals_.empty()) {
    auto [lower, upper] = goals_.back();
    goals_.pop_back();
    while (lower != upper) {
      if (forest.depth(lower) < forest.depth(upper)) std::swap(lower, upper);
      const Node parent = forest.parent(lower);
      if (std::exchange(edge_marks_[lower], mark_) != mark_) add_reason({lower, parent, forest.reason(lower)});
      lower = parent;
    }
  }
  return premises_;
}

LitSpan Explainer::finish_conflict() {
  ++conflicts_;
  const ProofForest& forest = closure_.forest();
  while (!goals_.empty()) {
    const auto [left, right] = goals_.back();
    goals_.pop_back();
    trace_path(left, right);
    take_shortcuts();
    count_transitivities();
    for (std::size_t i = 1; i < path_.size(); ++i) {
      const Equation step{path_[i - 1].node, path_[i].node, path_[i].reason};
      const Node lower = forest.parent(step.left) == step.right ? step.left : step.right;
      if (step.reason != by_congruence || std::exchange(edge_marks_[lower], mark_) != mark_) add_reason(step);
    }
  }
  std::sort(premises_.begin(), premises_.end());
  premises_.erase(std::unique(premises_.begin(), premises_.end()), premises_.end());
  return premises_;
}

void Explainer::trace_path(Node left, Node right) {
  const ProofForest& forest = closure_.forest();
  path_.assign(1, {left, Lit()});
  descent_.clear();
  while (left != right) {
    if (forest.depth(left) >= forest.depth(right)) {
      path_.push_back({forest.parent(left), forest.reason(left)});
      left = forest.parent(left);
    } else {
      descent_.push_back(std::exchange(right, forest.parent(right)));
    }
  }
  for (std::size_t i = descent_.size(); i-- > 0;) path_.push_back({descent_[i], forest.reason(descent_[i])});
}

void Explainer::take_shortcuts() {
  std::size_t kept = 1;
  for (std::size_t i = 1; i < path_.size(); ++i) {
    Step step = path_[i];
    for (; kept >= 2; --kept) {
      const AtomId shortcut = atoms_.equality(path_[kept - 2].node, step.node);
      if (shortcut == no_atom || atoms_[shortcut].value != Value::is_true) break;
      step.reason = atoms_[shortcut].lit;
    }
    path_[kept++] = step;
  }
  path_.resize(kept);
}

void Explainer::count_transitivities() {
  if (path_.size() < shortest_counted_path) return;
  if (transitivity_counts_.size() > most_counts) transitivity_counts_.clear();
  for (std::size_t i = 2; i < path_.size(); ++i) {
    if (proposed_ >= free_lemmas + conflicts_ / conflicts_per_further_lemma) return;
    const Transitivity steps{path_[i - 1].reason, path_[i].reason, path_[i - 2].node, path_[i].node};
    if (steps.first == by_congruence || steps.second == by_congruence) continue;
    if (closure_.class_of(steps.to) <= false_node) return;  // a truth value has no use for new atoms
    if (++transitivity_counts_[pair_key(steps.first.index(), steps.second.index())] == uses_before_lemma) {
      lemmas_.push_back(steps);
      ++proposed_;
    }
  }
}

}  // namespace graft::euf
