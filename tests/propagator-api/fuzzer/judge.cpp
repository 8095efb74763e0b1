#include "judge.hpp"

#include <graft/replay.hpp>
#include <utility>

#include "support/rup_checker.hpp"

namespace graft::fuzz {

void Judge::note_input(const Clause& clause) {
  inputs_.push_back(test::to_ints(clause));
  session_.told.push_back(inputs_.back());
  session_.binding.push_back(clause);
}

void Judge::check_sat(const Solver& solver, LitSpan assumptions) {
  ++session_.tally.sat;
  const auto is_true = [&](Lit lit) { return solver.value(lit); };
  for (const Lit lit : assumptions) require(is_true(lit), "the model falsifies the assumption", {lit});
  for (const Clause& clause : session_.binding) {
    require(std::any_of(clause.begin(), clause.end(), is_true), "the model falsifies the clause", clause);
  }

  std::vector<Lit> model;
  std::vector<Lit> changed;
  for (std::uint32_t index = 0; index < solver.num_vars(); ++index) {
    const Lit lit(Var(index), is_true(Var(index)));
    require(is_true(lit) && !is_true(~lit), "the model gives both signs one value:", {lit});
    model.push_back(lit);
    if (index >= model_.size() || model_[index] != lit) changed.push_back(lit);
  }
  const LitSpan reported = solver.changed_literals();
  require(std::is_permutation(changed.begin(), changed.end(), reported.begin(), reported.end()),
          "changed_literals should be", changed);
  model_ = std::move(model);
}

void Judge::check_model_kept(const Solver& solver) const {
  for (const Lit lit : model_) require(solver.value(lit), "the model changed between solves:", {lit});
}

void Judge::check_unsat(const Solver& solver, LitSpan assumptions) {
  ++session_.tally.unsat;
  const LitSpan failed = solver.failed_assumptions();
  for (const Lit lit : failed) {
    require(contains(assumptions, lit), "a failed assumption was not assumed:", {lit});
    require(std::count(failed.begin(), failed.end(), lit) == 1, "a failed assumption is listed twice:", {lit});
  }
  require(session_.refutes(failed), "unsat, but there is a model with the failed assumptions", failed);
  refuted_ = refuted_ || failed.empty();
}

void Judge::check_implied(const Solver& solver, LitSpan assumptions, LitSpan implied) const {
  for (const Lit lit : assumptions) require(contains(implied, lit), "propagate left out the assumption", {lit});
  Clause counterexample(assumptions.begin(), assumptions.end());
  for (const Lit lit : implied) {
    require(!contains(implied, ~lit), "propagate gave both signs of", {lit});
    if (contains(assumptions, lit)) continue;
    counterexample.push_back(~lit);
    require(session_.refutes(counterexample), "propagate gave a literal that does not follow:", {lit});
    counterexample.pop_back();
  }
  // Elimination replaces clauses by others that propagate differently.
  if (solver.statistics().eliminated_variables > 0) return;
  for (const Clause& clause : session_.binding) {
    Clause open;
    for (const Lit lit : clause) {
      if (!contains(implied, ~lit) && !contains(open, lit)) open.push_back(lit);
    }
    require(open.size() > 1 || (open.size() == 1 && contains(implied, open[0])),
            "propagate left a clause unit or false:", clause);
  }
}

void Judge::check_fixed(const Solver& solver) const {
  if (refuted_) return;
  for (std::uint32_t index = 0; index < 2 * solver.num_vars(); ++index) {
    const Lit lit = Lit::from_index(index);
    require(!solver.is_fixed(lit) || session_.refutes({~lit}), "a fixed literal does not follow:", {lit});
  }
}

void Judge::check_proof() {
  writer_.flush();
  std::stringstream lemmas;
  writer_.write_lemmas(lemmas);
  test::IntCnf formula = inputs_;
  std::string header;
  std::getline(lemmas, header);
  test::IntClause lemma;
  Clause negation;
  for (int number = 0; lemmas >> number;) {
    if (number != 0) {
      lemma.push_back(number);
      negation.push_back(Lit::from_dimacs(-number));
      continue;
    }
    if (std::find(formula.begin(), formula.end(), lemma) == formula.end()) {
      require(session_.refutes(negation), "the proof has a lemma that no theory gave, against", negation);
    }
    formula.push_back(std::exchange(lemma, {}));
    negation.clear();
  }
  session_.note("proof:\n", proof_.str());
  const std::string fault = test::check_proof(formula, proof_, refuted_);
  require(fault.empty(), "the proof fails: " + fault);
  session_.tally.refutations_checked += refuted_ ? 1 : 0;
}

void Judge::check_replay(const Solver& solver, std::string recording) const {
  session_.note("recording:\n", recording);
  const Replay again = replay(TextInput::from_string(std::move(recording)));
  require(again.divergence.empty(), "the replay diverges: " + again.divergence);
  for (const CounterInfo& counter : describe_counters()) {
    require(again.statistics.*counter.field == solver.statistics().*counter.field,
            "the replay has another count of " + std::string(counter.name));
  }
}

void Judge::check_report(const ConflictReport& report) {
  std::vector<Lit> trail;
  for (const ConflictReport::Assigned& assigned : report.trail) {
    for (const Lit premise : assigned.premises) {
      require(contains(trail, premise), "a report lists a consequence before its premise", {premise});
    }
    trail.push_back(assigned.literal);
  }
  for (const Clause& conflict : report.conflicts) {
    for (const Lit lit : conflict) require(contains(trail, ~lit), "a reported conflict is not false:", conflict);
  }
  for (const Lit lit : report.undone) require(contains(trail, lit), "a report undoes a literal not true:", {lit});
}

}  // namespace graft::fuzz
