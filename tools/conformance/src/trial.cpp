#include "trial.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "truth_table.hpp"

namespace graft::conformance {
namespace {

/// A subject has at most 2^16 assignments, so an honest search ends long before either limit.
constexpr std::uint64_t conflict_limit = 200'000;
constexpr double seconds_limit = 20;
constexpr std::uint64_t heaviest_weight = 16;

/// Follows a script through the decision hook, and judges the theory before each decision. It is attached
/// first, so that the theory's own decisions cannot crowd out the script. A fault is thrown as a `Finding`.
class Trial : public Propagator, public ProofListener {
 public:
  Trial(const MakeSubject& make, const Case& test)
      : Propagator("conformance kit"), test_(test), random_(test.seed), solver_(test.options) {
    solver_.attach(*this);
    subject_ = make_checked(make, solver_, test.seed);
    table_.emplace(subject_);
    for (const Var var : table_->variables()) observe(var);
    for (const Step& step : test.steps) require_playable(step);
    if (test.check_lemmas) solver_.add_proof_listener(*this);
  }

  void play() {
    do {
      if (!solve({})) return;
      if (next_ == test_.steps.size()) return;
      const Step& step = test_.steps[next_];
      if (step.kind == Step::Kind::assume) solve(step.literals);
    } while (++next_ < test_.steps.size());
  }

  [[nodiscard]] const std::vector<Lit>& assignment() const { return assignment_; }

 private:
  void require_playable(const Step& step) const {
    const bool takes_one = step.kind != Step::Kind::solve && step.kind != Step::Kind::assume;
    if (takes_one && step.literals.size() != 1) {
      throw UsageError("conformance: a decide, undo or fix step takes one literal, not " + listed(step.literals));
    }
    for (const Lit lit : step.literals) {
      if (!table_->is_atom(lit))
        throw UsageError("conformance: literal " + graft::to_string(lit) + " is not an atom");
    }
  }

  /// Returns whether there was a model.
  bool solve(LitSpan assumptions) {
    // The script never decides this variable, so the decision hook is asked until the script lets go.
    spares_.push_back(solver_.new_var());
    const Result result = solver_.solve(assumptions, {.conflicts = conflict_limit, .seconds = seconds_limit});
    if (result == Result::unknown) fail(Fault::no_progress, "the solve was stopped, or did not end");
    if (result == Result::sat) {
      if (!table_->solution(assignment_)) fail(Fault::missed_conflict, "accepted the model " + listed(assignment_));
    } else if (auto solution = table_->solution(solver_.failed_assumptions())) {
      assignment_ = std::move(*solution);
      fail(Fault::unsound, "the answer was unsat, but " + listed(assignment_) + " is a solution");
    }
    return result == Result::sat;
  }

  void notify_assignment(LitSpan literals) override {
    assignment_.insert(assignment_.end(), literals.begin(), literals.end());
  }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override {
    for (const Lit lit : literals) std::erase(assignment_, lit);
  }
  double weight(Lit /*literal*/) override { return static_cast<double>(random_() % heaviest_weight); }

  void lemma(LitSpan clause) override {
    std::vector<Lit> negation;
    for (const Lit lit : clause) {
      if (!table_->is_atom(lit)) return;
      negation.push_back(~lit);
    }
    if (const auto solution = table_->solution(negation)) {
      fail(Fault::unsound, "the clause " + listed(clause) + " excludes the solution " + listed(*solution));
    }
  }

  std::optional<Lit> decide(DecisionContext& context) override {
    check_implications(context);
    check_strength(context);
    for (; next_ < test_.steps.size(); ++next_) {
      const Step& step = test_.steps[next_];
      if (step.kind == Step::Kind::solve || step.kind == Step::Kind::assume) break;
      const Lit lit = step.literals.front();
      if (step.kind == Step::Kind::fix) {
        table_->fix(lit);
        solver_.add_clause({lit});
      } else if (step.kind == Step::Kind::decide && !context.is_assigned(lit)) {
        ++next_;
        return lit;
      } else if (const auto decision = decision_on(lit.var(), context); decision && step.kind == Step::Kind::undo) {
        ++next_;
        context.undo(*decision);
        break;
      }
    }
    return std::nullopt;
  }

  static std::optional<Lit> decision_on(Var var, const View& view) {
    const Lit lit(var, view.is_true(var));
    return view.is_true(lit) && view.is_decision(lit) ? std::optional(lit) : std::nullopt;
  }

  /// Every assigned atom must follow from the decisions.
  void check_implications(const View& view) {
    std::vector<Lit> decisions;
    for (std::uint32_t index = 0; index < view.num_vars(); ++index) {
      const auto decision = decision_on(Var(index), view);
      if (!decision || std::binary_search(spares_.begin(), spares_.end(), decision->var())) continue;
      // The check does not say what the theory's own variables mean.
      if (!table_->is_atom(*decision)) return;
      decisions.push_back(*decision);
    }
    for (const Lit lit : assignment_) {
      if (const auto solution = solution_with(decisions, ~lit)) {
        fail(Fault::unsound, graft::to_string(lit) + " was implied by the decisions " + listed(decisions) +
                                 ", but " + listed(*solution) + " is a solution");
      }
    }
  }

  void check_strength(const View& view) {
    if (test_.strength == Strength::final_check) return;
    if (!table_->solution(assignment_)) {
      fail(Fault::missed_conflict, "no solution extends " + listed(assignment_) + ", but there was no conflict");
    }
    if (test_.strength == Strength::conflicts) return;
    for (const Var var : table_->variables()) {
      for (const Lit lit : {Lit(var), ~var}) {
        if (!view.is_assigned(lit) && !solution_with(assignment_, ~lit)) {
          fail(Fault::missed_implication, graft::to_string(lit) + " follows from " + listed(assignment_));
        }
      }
    }
  }

  std::optional<std::vector<Lit>> solution_with(std::vector<Lit> literals, Lit lit) {
    literals.push_back(lit);
    return table_->solution(literals);
  }

  [[noreturn]] void fail(Fault fault, std::string message) const {
    throw Finding{fault, std::move(message), assignment_};
  }

  const Case& test_;
  std::mt19937_64 random_;
  Solver solver_;
  Subject subject_;
  std::optional<TruthTable> table_;
  std::vector<Lit> assignment_;
  std::vector<Var> spares_;
  std::size_t next_ = 0;
};

}  // namespace

Subject make_checked(const MakeSubject& make, Solver& solver, std::uint64_t seed) {
  if (!make) throw UsageError("conformance: the function that makes a subject is empty");
  Subject subject = make(solver, seed);
  if (!subject.holds) throw UsageError("conformance: the subject has no check");
  if (subject.atoms.size() > max_atoms) {
    throw UsageError("conformance: a subject may have " + std::to_string(max_atoms) + " atoms, not " +
                     std::to_string(subject.atoms.size()));
  }
  for (const Lit atom : subject.atoms) {
    if (atom.var().index() >= solver.num_vars()) {
      throw UsageError("conformance: the solver does not know the atom " + graft::to_string(atom));
    }
  }
  return subject;
}

std::optional<Finding> play(const MakeSubject& make, const Case& test) {
  Trial trial(make, test);
  try {
    trial.play();
  } catch (const Finding& finding) {
    return finding;
  } catch (const std::exception& error) {
    return Finding{Fault::exception, error.what(), trial.assignment()};
  }
  return std::nullopt;
}

std::string listed(LitSpan literals) {
  std::string text;
  for (const Lit lit : literals) text.append(text.empty() ? "" : " ").append(graft::to_string(lit));
  return "(" + text + ")";
}

}  // namespace graft::conformance
