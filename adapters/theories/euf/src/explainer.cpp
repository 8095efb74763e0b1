#include "explainer.hpp"

#include <algorithm>
#include <graft/detail/invariant.hpp>

namespace graft::euf {

namespace {

// A run of congruences may be explained more than once, so this keeps an explanation linear.
constexpr std::size_t most_contractions = 1000;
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
  contractions_ = 0;
  if (marks_.size() < closure_.forest().size()) marks_.resize(closure_.forest().size());
}

void Explainer::add_reason(const Equation& equation) {
  if (equation.reason != by_congruence) return add_literal(equation.reason);
  const Node* others = closure_.arguments(equation.right).data();
  for (const Node argument : closure_.arguments(equation.left)) add_equal(argument, *others++);
}

std::optional<LitSpan> Explainer::finish(std::size_t most_steps) {
  for (std::size_t steps = 0; !goals_.empty(); steps += path_.size() - 1) {
    if (!trace_next_goal(most_steps - steps)) return std::nullopt;
    explain_path();
  }
  return distinct_premises();
}

LitSpan Explainer::finish_conflict() {
  ++conflicts_;
  transitive_pairs_.clear();
  while (!goals_.empty()) {
    trace_next_goal(unlimited);
    contract_path();
    note_transitive_pairs();
    explain_path();
  }
  if (distinct_premises().size() >= shortest_counted_conflict) count_transitive_pairs();
  return premises_;
}

LitSpan Explainer::distinct_premises() {
  if (premises_.size() < 2) return premises_;
  std::erase_if(premises_, [&](Lit lit) {
    if (lit.index() >= literal_marks_.size()) literal_marks_.resize(lit.index() + 1);
    return std::exchange(literal_marks_[lit.index()], mark_) == mark_;
  });
  return premises_;
}

// Fills `path_`, unless it has more than `most_steps` steps. A true atom that gives a node the value at the other
// end stands for the rest of the way.
bool Explainer::trace_next_goal(std::size_t most_steps) {
  const ProofForest& forest = closure_.forest();
  auto [left, right] = goals_.back();
  goals_.pop_back();
  GRAFT_ASSERT(forest.class_of(left) == forest.class_of(right));
  path_.assign(1, {left, Lit()});
  descent_.clear();
  const auto step_up = [&](Node node, Node other) {
    const Atom* const direct = atoms_.value_atom(node, other);
    return direct != nullptr ? Step{other, direct->lit} : Step{forest.parent(node), forest.reason(node)};
  };
  for (std::size_t steps = 0; left != right; ++steps) {
    if (steps == most_steps) return false;
    if (forest.is_higher(left, right)) {
      const Step step = step_up(right, left);
      descent_.push_back({std::exchange(right, step.node), step.reason});
    } else {
      left = path_.emplace_back(step_up(left, right)).node;
    }
  }
  path_.insert(path_.end(), descent_.rbegin(), descent_.rend());
  return true;
}

// A run of congruences f(a) = f(b) = f(c) is explained by a = c alone. In a tree, that path is part of those of a =
// b and b = c, so the explanation only shrinks.
void Explainer::explain_path() {
  const ProofForest& forest = closure_.forest();
  for (std::size_t end = 1; end < path_.size(); ++end) {
    if (path_[end].reason != by_congruence) {
      add_literal(path_[end].reason);
      continue;
    }
    const std::size_t start = end - 1;
    while (end + 1 < path_.size() && path_[end + 1].reason == by_congruence && contractions_ < most_contractions)
      ++end;
    const Equation step{path_[start].node, path_[end].node, by_congruence};
    if (end == start + 1) {
      const Node lower = forest.parent(step.left) == step.right ? step.left : step.right;
      if (std::exchange(marks_[lower].of_edge, mark_) == mark_) continue;
    } else {
      Marks& marks = marks_[std::max(step.left, step.right)];
      const Node other = std::min(step.left, step.right);
      if (marks.of_run == mark_ && marks.end_of_run == other) continue;
      marks.of_run = mark_;
      marks.end_of_run = other;
      ++contractions_;
    }
    add_reason(step);
  }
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
