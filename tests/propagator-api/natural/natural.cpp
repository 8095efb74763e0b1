#include "natural.hpp"

#include <graft/ipasir_up.hpp>
#include <graft/lazy_theory.hpp>
#include <graft/stack_facade.hpp>
#include <graft/stateful_propagator.hpp>
#include <memory>
#include <random>

#include "rules.hpp"
#include "support/modes.hpp"

namespace graft::test {
namespace {

struct Plain final : Propagator {
  explicit Plain(RuleEngine& shared)
      : Propagator("plain", shared.habits.net ? Notifications::net : Notifications::exact), engine(shared) {
    engine.observe_with(*this);
  }
  void notify_assignment(LitSpan literals) override {
    for (const Lit lit : literals) engine.hear(lit);
  }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override {
    for (const Lit lit : literals) engine.lose(lit);
  }
  void propagate(PropagationContext& context) override {
    std::set<Lit> implied;
    engine.work([&](const Rule& rule) {
      if (!context.is_true(rule.conclusion) && implied.insert(rule.conclusion).second)
        reasons[rule.conclusion] = &rule;
      return engine.fire(rule, context);
    });
  }
  void explain(Lit literal, ExplanationContext& context) override {
    const auto concludes = [&](const Rule& rule) {
      return rule.conclusion == literal &&
             std::ranges::all_of(rule.premises, [&](Lit premise) { return context.is_true(premise); });
    };
    if (context.is_true(literal) && !context.is_fixed(literal) && reasons.contains(literal) &&
        concludes(*reasons[literal]))
      return context.because(reasons[literal]->premises);
    const auto found = std::ranges::find_if(engine.rules, concludes);
    if (found != engine.rules.end()) context.because(found->premises);
  }

  RuleEngine& engine;
  std::map<Lit, const Rule*> reasons;
};

struct Stateful final : StatefulPropagator {
  explicit Stateful(RuleEngine& shared) : engine(shared) { engine.observe_with(*this); }
  void on_assignment(Lit literal) override { engine.hear(literal); }
  void on_unassignment(Lit literal) override { engine.lose(literal); }
  void on_propagate(PropagationContext& context) override {
    engine.work([&](const Rule& rule) { return engine.fire(rule, context); });
  }
  RuleEngine& engine;
};

/// The levels of a theory that pushes and pops.
struct Levels {
  void hear(Lit lit) {
    engine.hear(lit);
    literals.back().push_back(lit);
  }
  void pop(std::size_t kept) {
    for (; literals.size() > kept + 1; literals.pop_back()) {
      for (const Lit lit : literals.back()) engine.lose(lit);
    }
  }
  RuleEngine& engine;
  std::vector<std::vector<Lit>> literals = {{}};
};

struct Stacked final : StackFacade {
  explicit Stacked(RuleEngine& shared) : levels{shared} { shared.observe_with(*this); }
  void push() override { levels.literals.emplace_back(); }
  void assign(LitSpan literals) override {
    for (const Lit lit : literals) levels.hear(lit);
  }
  void pop(std::size_t levels_kept) override { levels.pop(levels_kept); }
  void propagate(PropagationContext& context) override {
    levels.engine.work([&](const Rule& rule) { return levels.engine.fire(rule, context); });
  }
  Levels levels;
};

struct Lazy final : LazyTheory {
  Lazy(RuleEngine& shared, const LazyOptions& options) : LazyTheory("lazy", options), engine(shared) {
    engine.habits.drops_batch = engine.habits.one_at_a_time = false;  // No stack would undo what a check is given.
    engine.observe_with(*this);
  }
  void assert_literal(Lit literal) override { engine.hear(literal); }
  void retract_literal(Lit literal) override { engine.lose(literal); }
  void check(LazyContext& context) override {
    engine.work([&](const Rule& rule) {
      context.imply(rule.conclusion, rule.premises);
      return std::pair(false, false);
    });
  }
  RuleEngine& engine;
};

struct Client final : ipasir::ExternalPropagator {
  explicit Client(RuleEngine& shared) : levels{shared} { are_reasons_forgettable = shared.habits.net; }
  void notify_assignment(const std::vector<int>& numbers) override {
    for (const int number : numbers) levels.hear(Lit::from_dimacs(number));
  }
  void notify_new_decision_level() override { levels.literals.emplace_back(); }
  void notify_backtrack(std::size_t kept) override {
    levels.pop(kept);
    due.clear();
  }
  bool cb_check_found_model(const std::vector<int>& /*model*/) override { return true; }
  int cb_propagate() override {
    levels.engine.habits.one_at_a_time = false;
    levels.engine.work([&](const Rule& rule) {
      due.push_back(&rule);
      return std::pair(false, false);
    });
    if (due.empty()) return 0;
    const Rule* rule = due.front();
    due.pop_front();
    // A literal that it holds keeps the reason that it may yet be asked for.
    latest = rule;
    if (!levels.engine.held.contains(rule->conclusion)) reasons[rule->conclusion] = rule;
    return rule->conclusion.to_dimacs();
  }
  int cb_add_reason_clause_lit(int number) override {
    if (reason.empty()) {
      const Lit lit = Lit::from_dimacs(number);
      reason = {0, number};
      const Rule* rule = is_answering(lit) ? latest : reasons.at(lit);
      for (const Lit premise : rule->premises) reason.push_back((~premise).to_dimacs());
    }
    const int next = reason.back();
    reason.pop_back();
    return next;
  }
  [[nodiscard]] bool is_answering(Lit lit) const {
    return !reasons.contains(lit) || !levels.engine.applies(*reasons.at(lit));
  }
  bool cb_has_external_clause(bool& /*forgettable*/) override { return false; }
  int cb_add_external_clause_lit() override { return 0; }

  Levels levels;
  std::deque<const Rule*> due;
  const Rule* latest = nullptr;
  std::map<Lit, const Rule*> reasons;
  std::vector<int> reason;
};

class Trial {
 public:
  explicit Trial(std::uint64_t seed) : random_(seed), variables_(4 + below(7)), engine_(rules(), habits()) {
    const std::vector<Options> modes = all_modes();
    options_ = modes[below(modes.size())];
    options_.seed = below(3);
    options_.default_phase = below(2) == 0;
    if (below(3) == 0) options_.upkeep_interval = 1 + below(4);
    for (std::uint32_t model = 0; model < 1U << variables_; ++model) models_.push_back(model);
    for (const Rule& rule : engine_.rules) {
      std::vector<Lit> clause = {rule.conclusion};
      for (const Lit premise : rule.premises) clause.push_back(~premise);
      restrict_to(clause);
    }
  }

  void run() {
    if (kind_ > 3) engine_.habits.reasons = Habits::Reasons::at_once;
    kind_ == 7 ? run_client() : run_native();
  }
  [[nodiscard]] std::string description() const {
    const Habits& has = engine_.habits;
    return " (kind " + std::to_string(kind_) + ", reasons " + std::to_string(static_cast<int>(has.reasons)) +
           (has.net ? ", net" : "") + (has.drops_batch ? ", drops" : "") +
           (has.one_at_a_time ? ", one at a time" : "") + (has.one_sign ? ", one sign" : "") + ")" +
           describe(options_);
  }

 private:
  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(random_() % bound); }
  /// Over different variables.
  std::vector<Lit> literals(std::size_t count) {
    std::vector<Lit> chosen;
    while (chosen.size() < count) {
      const Lit lit(Var(below(variables_)), below(2) == 0);
      if (std::ranges::count(chosen, lit.var(), &Lit::var) == 0) chosen.push_back(lit);
    }
    return chosen;
  }
  std::vector<Rule> rules() {
    std::vector<Rule> all(2 + below(2 * std::size_t{variables_}));
    for (Rule& rule : all) {
      rule.premises = literals(2 + below(3));
      rule.conclusion = rule.premises.back();
      rule.premises.pop_back();
    }
    return all;
  }
  Habits habits() {
    const auto coin = [&] { return below(2) == 0; };
    return {coin(), coin(), coin(), coin(), coin(), coin(), static_cast<Habits::Reasons>(below(3))};
  }

  static bool holds(std::uint32_t model, Lit lit) {
    return (model >> lit.var().index() & 1U) == (lit.positive() ? 1U : 0U);
  }
  void restrict_to(LitSpan clause) {
    std::erase_if(models_, [&](std::uint32_t model) {
      return std::ranges::none_of(clause, [&](Lit lit) { return holds(model, lit); });
    });
  }

  /// `solve` takes the assumptions, and `value` a variable.
  template <class Add, class Solve, class Value>
  void play(Add add, Solve solve, Value value) {
    for (int round = 0; round < 8 && !models_.empty(); ++round) {
      for (std::uint32_t left = below(round == 0 ? variables_ : 3); left > 0; --left) {
        const std::vector<Lit> clause = literals(below(6) == 0 ? 1 : 2 + below(2));
        restrict_to(clause);
        add(clause);
      }
      const std::vector<Lit> assumptions = literals(below(2) * below(4));
      const auto fits = [&](std::uint32_t model) {
        return std::ranges::all_of(assumptions, [&](Lit lit) { return holds(model, lit); });
      };
      if (!solve(assumptions)) {
        if (std::ranges::any_of(models_, fits)) throw std::logic_error("unsat, but there is a model");
        continue;
      }
      std::uint32_t model = 0;
      for (std::uint32_t index = 0; index < variables_; ++index) model |= (value(Var(index)) ? 1U : 0U) << index;
      if (!fits(model) || !std::ranges::binary_search(models_, model)) throw std::logic_error("the model is wrong");
    }
  }

  void run_native() {
    Solver solver(options_);
    solver.ensure_vars(variables_);
    std::unique_ptr<Propagator> theory;
    if (kind_ <= 3) {
      theory = std::make_unique<Plain>(engine_);
    } else if (kind_ == 4) {
      theory = std::make_unique<Stateful>(engine_);
    } else if (kind_ == 5) {
      theory = std::make_unique<Stacked>(engine_);
    } else {
      theory = std::make_unique<Lazy>(engine_, LazyOptions{static_cast<Checking>(below(3)), 1, below(2) == 0});
    }
    // It may arrive when all is assigned.
    if (below(4) == 0) solver.solve();
    solver.attach(*theory);
    play([&](LitSpan clause) { solver.add_clause(clause); },
         [&](LitSpan assumptions) { return solver.solve(assumptions) == Result::sat; },
         [&](Var var) { return solver.value(var); });
  }

  void run_client() {
    ipasir::Solver solver(options_);
    Client client(engine_);
    solver.connect_external_propagator(&client);
    for (std::uint32_t index = 0; index < variables_; ++index) solver.add_observed_var(Lit(Var(index)).to_dimacs());
    const auto add = [&](LitSpan clause) {
      for (const Lit lit : clause) solver.add(lit.to_dimacs());
      solver.add(0);
    };
    const auto solve = [&](LitSpan assumptions) {
      for (const Lit lit : assumptions) solver.assume(lit.to_dimacs());
      return solver.solve() == 10;
    };
    play(add, solve, [&](Var var) { return solver.val(Lit(var).to_dimacs()) > 0; });
    solver.disconnect_external_propagator();
  }

  std::mt19937_64 random_;
  std::uint32_t variables_;
  RuleEngine engine_;
  std::uint32_t kind_ = below(8);
  Options options_;
  /// Of the rules and the clauses so far, ascending.
  std::vector<std::uint32_t> models_;
};

}  // namespace

std::string run_natural_theory(std::uint64_t seed) {
  Trial trial(seed);
  try {
    trial.run();
  } catch (const std::exception& error) {
    return error.what() + trial.description();
  }
  return "";
}

}  // namespace graft::test
