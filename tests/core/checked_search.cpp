#include "checked_search.hpp"

#include <set>
#include <sstream>
#include <stdexcept>

#include "invariants.hpp"
#include "search/engine.hpp"
#include "support/literals.hpp"
#include "support/rup_checker.hpp"

namespace graft::test {
namespace {

int below(std::mt19937_64& random, int bound) {
  return static_cast<int>(random() % static_cast<std::uint64_t>(bound));
}

int random_literal(std::mt19937_64& random, int variables) {
  const int var = 1 + below(random, variables);
  return below(random, 2) == 0 ? var : -var;
}

void expect(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error(what);
}

/// Enforces clauses that the solver does not have, and checks its mirror whenever it is asked.
class MirroringTheory final : public Propagator {
 public:
  MirroringTheory(std::mt19937_64& random, int variables, int padding)
      : Propagator("mirror", below(random, 2) == 0 ? Notifications::exact : Notifications::net),
        random_(random),
        variables_(variables),
        padding_(padding),
        lowest_weight_(below(random, 6) == 0 ? -2 : 0) {
    for (int var = 1; var <= variables; ++var) {
      if (below(random, 3) == 0) watch(Lit::from_dimacs(var).var());
    }
  }

  void enforce(const IntClause& clause) {
    clauses_.push_back(from_ints(clause));
    for (const Lit lit : clauses_.back()) watch(lit.var());
  }

  void notify_assignment(LitSpan literals) override {
    for (const Lit lit : literals) expect(mirror_.insert(lit).second, "a literal is announced twice");
    if (below(random_, 4) == 0) weight_changed(literals.front());
  }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override {
    for (const Lit lit : literals) expect(mirror_.erase(lit) == 1, "an unannounced literal is taken back");
  }
  double weight(Lit /*literal*/) override { return lowest_weight_ + below(random_, 20); }

  void propagate(PropagationContext& context) override {
    check_mirror();
    for (const std::vector<Lit>& clause : clauses_) {
      std::vector<Lit> premises;
      Lit open = clause.front();
      for (const Lit lit : clause) {
        if (!context.is_false(lit)) open = lit;
      }
      for (const Lit lit : clause) {
        if (lit != open && context.is_false(lit)) premises.push_back(~lit);
      }
      if (premises.size() + 1 == clause.size()) context.imply(open, premises);
    }
  }
  void add_clause(LemmaContext& /*context*/) override { check_mirror(); }
  bool check_model(LemmaContext& /*context*/) override {
    check_mirror();
    return true;
  }
  std::optional<Lit> decide(DecisionContext& context) override {
    check_mirror();
    for (int var = variables_ + 1; var <= variables_ + padding_; ++var) {
      if (!context.is_assigned(Lit::from_dimacs(var))) return Lit::from_dimacs(var);
    }
    return std::nullopt;
  }

 private:
  void watch(Var var) {
    observe(var);
    observed_.insert(var);
  }
  void check_mirror() const {
    for (const Var var : observed_) {
      for (const Lit lit : {Lit(var), ~var})
        expect(mirror_.contains(lit) == view().is_true(lit), "the mirror rule is broken");
    }
  }

  std::mt19937_64& random_;
  int variables_;
  int padding_;
  int lowest_weight_;
  std::vector<std::vector<Lit>> clauses_;
  std::set<Var> observed_;
  std::set<Lit> mirror_;
};

struct LemmaList final : ProofListener {
  void lemma(LitSpan clause) override { clauses.push_back(to_ints(clause)); }
  IntCnf clauses;
};

class CheckedSearch {
 public:
  CheckedSearch(std::uint64_t seed, const Options& options, int padding)
      : random_(seed), variables_(8 + below(random_, 30)), engine_(options), theory_(random_, variables_, padding) {
    engine_.state().proof.listeners() = {&writer_, &lemmas_};
    engine_.inbox().ensure_vars(static_cast<std::size_t>(variables_) + static_cast<std::size_t>(padding));
    if (padding > 0 || below(random_, 3) > 0) engine_.theories().attach(theory_);
  }

  void run() {
    const int instalments = 1 + below(random_, 4);
    const int theory_share = below(random_, 3) * 10;
    for (const IntClause& clause : mixed_cnf(random_, variables_)) {
      add(clause, below(random_, 100) < theory_share);
      if (below(random_, 4 * variables_) < instalments - 1) solve(below(random_, 9));
    }
    const bool refuted = solve(0) == Result::unsat;
    cnf_.insert(cnf_.end(), lemmas_.clauses.begin(), lemmas_.clauses.end());
    std::istringstream proof(proof_.str());
    const std::string fault = check_proof(cnf_, proof, refuted);
    expect(fault.empty(), fault);
  }

  [[nodiscard]] const Statistics& statistics() { return engine_.state().stats; }

 private:
  void add(const IntClause& clause, bool to_theory) {
    cnf_.push_back(clause);
    if (to_theory && !theory_.attached() && engine_.state().stats.conflicts > 0) engine_.theories().attach(theory_);
    if (to_theory && theory_.attached()) return theory_.enforce(clause);
    inputs_.push_back(clause);
    engine_.inbox().add_input(from_ints(clause));
  }

  Result solve(int num_assumptions) {
    IntClause assumptions;
    for (int i = 0; i < num_assumptions; ++i) assumptions.push_back(random_literal(random_, variables_));
    const Limits limits;
    engine_.budget().begin_solve(limits);
    std::optional<Result> result;
    search_.begin(core::Search::Goal::model, from_ints(assumptions));
    while (!result) {
      result = search_.step();
      const std::string fault = broken_invariant(engine_);
      expect(fault.empty(), fault);
    }
    search_.end(*result);
    engine_.budget().end_solve();
    expect((result == Result::sat) == satisfiable(cnf_, assumptions), "the verdict is wrong");
    if (result == Result::sat) {
      check_model(assumptions);
    } else {
      IntClause failed;
      for (const Lit lit : search_.failed_assumptions()) failed.push_back(lit.to_dimacs());
      expect(!satisfiable(cnf_, failed), "the failed assumptions do not suffice");
    }
    return *result;
  }

  void check_model(const IntClause& assumptions) {
    const auto holds = [&](int number) { return engine_.syncs().model_value(Lit::from_dimacs(number)); };
    expect(std::all_of(assumptions.begin(), assumptions.end(), holds), "the model breaks an assumption");
    for (const IntClause& clause : cnf_)
      expect(std::any_of(clause.begin(), clause.end(), holds), "the model breaks a clause");
    const core::Assignment& assignment = engine_.state().assignment;
    for (const IntClause& clause : inputs_) {
      std::vector<Lit> left = from_ints(clause);
      std::erase_if(left, [&](Lit lit) { return assignment.is_fixed(~lit); });
      expect(left.size() > 1 || assignment.is_fixed(left.at(0)), "a literal follows from units but is not fixed");
    }
  }

  std::mt19937_64 random_;
  int variables_;
  IntCnf cnf_;
  /// The clauses that the solver has, and not the theory.
  IntCnf inputs_;
  std::ostringstream proof_;
  DratWriter writer_{proof_};
  LemmaList lemmas_;
  core::Engine engine_;
  core::Search& search_ = engine_.search();
  MirroringTheory theory_;
};

}  // namespace

IntCnf mixed_cnf(std::mt19937_64& random, int variables) {
  IntCnf cnf;
  for (int left = variables * (38 + below(random, 10)) / 10; left > 0; --left) {
    const int roll = below(random, 200);
    const std::size_t size = roll == 0 ? 1 : roll < 12 ? 2 : roll < 180 ? 3 : 5;
    std::set<int> used;
    IntClause& clause = cnf.emplace_back();
    while (clause.size() < size) {
      const int lit = random_literal(random, variables);
      if (used.insert(std::abs(lit)).second) clause.push_back(lit);
    }
  }
  return cnf;
}

Options random_options(std::mt19937_64& random) {
  Options options;
  for (const OptionInfo& info : describe_options()) {
    const std::uint64_t roll = random();
    set_option(
        options, info.name,
        info.choices.empty() ? std::to_string(roll % 6) : std::string(info.choices[roll % info.choices.size()]));
  }
  if (below(random, 2) == 0) options.heuristic = Heuristic::user;
  return options;
}

std::string run_checked_search(std::uint64_t seed, const Options& options, int padding, Statistics& totals) {
  CheckedSearch search(seed, options, padding);
  try {
    search.run();
  } catch (const std::exception& error) {
    return error.what();
  }
  totals += search.statistics();
  return "";
}

}  // namespace graft::test
