#include "simplify/eliminator.hpp"

#include <algorithm>

namespace graft::core {
namespace {

constexpr std::uint64_t max_pairs = 2000;
constexpr std::size_t max_resolvent_size = 20;
/// The work that a run may do, for each literal of the formula.
constexpr std::int64_t steps_per_literal = 150;

}  // namespace

Eliminator::Eliminator(const Assignment& assignment, ProofLog& proof, ClauseList& removed)
    : assignment_(assignment), proof_(proof), removed_(removed), formula_(assignment.num_vars(), proof) {
  marked_.grow(assignment.num_vars(), 0);
}

void Eliminator::add(LitSpan clause) {
  clause_.clear();
  for (const Lit lit : clause) {
    if (assignment_.is_true(lit)) return;
    if (!assignment_.is_false(lit)) clause_.push_back(lit);
  }
  if (clause_.size() < clause.size()) proof_.derived(clause_);
  formula_.add(clause_);
  steps_ += steps_per_literal * static_cast<std::int64_t>(clause_.size());
}

void Eliminator::run(std::vector<Var> candidates, std::uint64_t earlier_runs,
                     const std::function<bool()>& should_stop) {
  extra_clauses_ = std::min<std::size_t>(4 * earlier_runs, 16);
  std::erase_if(candidates, [&](Var var) { return assignment_.is_assigned(var); });
  std::int64_t first_pass_steps = steps_ / 3;
  formula_.subsume(first_pass_steps);

  std::vector<std::pair<std::uint64_t, Var>> round;
  for (std::size_t before = ~std::size_t{0}; before != eliminated_.size();) {
    before = eliminated_.size();
    round.clear();
    for (const Var var : candidates) {
      if (formula_.take_touched(var))
        round.emplace_back(std::uint64_t{formula_.count(var)} * formula_.count(~var), var);
    }
    std::sort(round.begin(), round.end());
    steps_ -= static_cast<std::int64_t>(candidates.size());
    for (const auto& [pairs, var] : round) {
      if (steps_ <= 0 || formula_.refuted() || should_stop()) return;
      if (try_to_eliminate(var)) formula_.subsume(steps_);
    }
  }
}

bool Eliminator::try_to_eliminate(Var var) {
  const std::uint64_t positives = formula_.count(var);
  const std::uint64_t negatives = formula_.count(~var);
  if (positives + negatives == 0 || positives * negatives > max_pairs) return false;
  const auto gather = [&](Lit lit, std::vector<Side>& sides) {
    sides.clear();
    for (const Id id : formula_.occurrences(lit)) sides.push_back({id, false});
    // A unit is worth more to the search as a fixed literal.
    return std::none_of(sides.begin(), sides.end(), [&](Side side) { return formula_[side.id].size() == 1; });
  };
  if (!gather(var, positive_) || !gather(~var, negative_)) return false;
  const bool has_gate = find_and_gate(var, positive_, negative_) || find_and_gate(~var, negative_, positive_);
  if (!collect_resolvents(var, has_gate)) return false;

  for (const std::vector<Side>* sides : {&positive_, &negative_}) {
    for (const Side side : *sides) {
      clause_.assign(formula_[side.id].begin(), formula_[side.id].end());
      std::iter_swap(clause_.begin(),
                     std::find_if(clause_.begin(), clause_.end(), [&](Lit lit) { return lit.var() == var; }));
      removed_.add(clause_);
      formula_.remove(side.id);
    }
  }
  for (std::size_t i = 0; i < resolvents_.size(); ++i) {
    proof_.derived(resolvents_[i]);
    formula_.add(resolvents_[i]);
  }
  eliminated_.push_back(var);
  return true;
}

/// Looks for `output = a & b & ...`. Then only resolvents between the gate and the other clauses are needed.
bool Eliminator::find_and_gate(Lit output, std::vector<Side>& with_output, std::vector<Side>& with_negation) {
  constexpr std::uint8_t implied = 1;
  constexpr std::uint8_t input = 2;
  const auto for_each_binary = [&](auto visit) {
    for (Side& side : with_negation) {
      const LitSpan clause = formula_[side.id];
      if (clause.size() == 2) visit(side, clause[0] == ~output ? clause[1] : clause[0]);
    }
  };
  for_each_binary([&](Side&, Lit other) { marked_[other] = implied; });
  const auto base = std::find_if(with_output.begin(), with_output.end(), [&](Side side) {
    const LitSpan clause = formula_[side.id];
    return std::all_of(clause.begin(), clause.end(), [&](Lit lit) { return lit == output || marked_[~lit] != 0; });
  });
  if (base != with_output.end()) {
    base->in_gate = true;
    for (const Lit lit : formula_[base->id]) marked_[~lit] = lit == output ? 0 : input;
  }
  for_each_binary([&](Side& side, Lit other) { side.in_gate = std::exchange(marked_[other], 0) == input; });
  return base != with_output.end();
}

bool Eliminator::collect_resolvents(Var var, bool has_gate) {
  const std::size_t most = positive_.size() + negative_.size() + extra_clauses_;
  resolvents_.clear();
  bool within_bounds = true;
  for (auto first = positive_.begin(); within_bounds && first != positive_.end(); ++first) {
    clause_.assign(formula_[first->id].begin(), formula_[first->id].end());
    std::erase(clause_, Lit(var));
    const std::size_t own = clause_.size();
    for (const Lit lit : clause_) marked_[lit] = 1;
    for (auto second = negative_.begin(); within_bounds && second != negative_.end(); ++second) {
      if (has_gate && first->in_gate == second->in_gate) continue;
      const LitSpan other = formula_[second->id];
      steps_ -= static_cast<std::int64_t>(other.size());
      if (std::any_of(other.begin(), other.end(), [&](Lit lit) { return marked_[~lit] != 0; })) continue;
      for (const Lit lit : other) {
        if (marked_[lit] == 0 && lit != ~var) clause_.push_back(lit);
      }
      resolvents_.add(clause_);
      within_bounds = resolvents_.size() <= most && clause_.size() <= max_resolvent_size;
      clause_.resize(own);
    }
    for (const Lit lit : clause_) marked_[lit] = 0;
  }
  return within_bounds;
}

}  // namespace graft::core
