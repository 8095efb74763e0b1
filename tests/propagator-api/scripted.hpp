#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <graft/solver.hpp>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "support/modes.hpp"

namespace graft::test {

/// A propagator whose hooks are set by a test. It checks the mirror rule, and that hooks never nest.
class Scripted : public Propagator {
 public:
  /// Attaches itself and observes `variables`.
  Scripted(Solver& solver, LitSpan variables) : Propagator("scripted") {
    solver.attach(*this);
    for (const Lit lit : variables) subscribe(lit.var());
  }

  void subscribe(Var var) {
    observe(var);
    observed_.insert(var);
  }
  /// Makes the decision hook choose the first of `literals` that is unassigned.
  void prefer(LitSpan literals) {
    on_decide = [wanted = std::vector(literals.begin(), literals.end())](DecisionContext& context) {
      const auto open =
          std::find_if(wanted.begin(), wanted.end(), [&](Lit lit) { return !context.is_assigned(lit); });
      return open == wanted.end() ? std::nullopt : std::optional(*open);
    };
  }

  std::function<void(PropagationContext&)> on_propagate = [](auto&) {};
  std::function<void(LemmaContext&)> on_add_clause = [](auto&) {};
  std::function<bool(LemmaContext&)> on_check = [](auto&) { return true; };
  std::function<std::optional<Lit>(DecisionContext&)> on_decide = [](auto&) { return std::nullopt; };
  std::function<void(Lit, ExplanationContext&)> on_explain = [](Lit, auto&) {};
  std::function<double(Lit)> on_weight = [](Lit) { return 1; };
  /// Called at the end of every hook, with its name.
  std::function<void(const std::string&)> after_hook = [](auto&) {};

  std::set<Lit> mirror;
  std::multiset<Lit> announced;
  std::multiset<Lit> undone;
  std::multiset<Lit> fixed;

  void notify_assignment(LitSpan literals) override {
    const Hook hook(*this);
    for (const Lit lit : literals) CHECK(mirror.insert(lit).second);
    announced.insert(literals.begin(), literals.end());
    after_hook("notify_assignment");
  }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override {
    const Hook hook(*this);
    for (const Lit lit : literals) CHECK(mirror.erase(lit) == 1);
    undone.insert(literals.begin(), literals.end());
    after_hook("notify_backtrack");
  }
  void notify_fixed(LitSpan literals) override {
    const Hook hook(*this);
    fixed.insert(literals.begin(), literals.end());
    after_hook("notify_fixed");
  }
  void propagate(PropagationContext& context) override {
    const Hook hook(*this, &context);
    on_propagate(context);
    after_hook("propagate");
  }
  void add_clause(LemmaContext& context) override {
    const Hook hook(*this, &context);
    on_add_clause(context);
    after_hook("add_clause");
  }
  bool check_model(LemmaContext& context) override {
    const Hook hook(*this, &context);
    after_hook("check_model");
    return on_check(context);
  }
  std::optional<Lit> decide(DecisionContext& context) override {
    const Hook hook(*this, &context);
    after_hook("decide");
    return on_decide(context);
  }
  void explain(Lit literal, ExplanationContext& context) override {
    const Hook hook(*this);
    on_explain(literal, context);
    after_hook("explain");
  }
  double weight(Lit literal) override {
    const Hook hook(*this);
    after_hook("weight");
    return on_weight(literal);
  }

 private:
  struct Hook {
    explicit Hook(Scripted& theory, const View* view = nullptr) : running(theory.running_) {
      CHECK_FALSE(std::exchange(running, true));
      if (view == nullptr) return;
      std::set<Lit> assignment;
      for (const Var var : theory.observed_) {
        if (view->is_assigned(var)) assignment.emplace(var, view->is_true(var));
      }
      CHECK(theory.mirror == assignment);
    }
    ~Hook() { running = false; }
    Hook(const Hook&) = delete;
    Hook& operator=(const Hook&) = delete;

    bool& running;
  };

  std::set<Var> observed_;
  bool running_ = false;
};

// The variables that `in_every_mode` creates.
inline constexpr Lit a = Var(0);
inline constexpr Lit b = Var(1);
inline constexpr Lit c = Var(2);
inline constexpr Lit g = Var(3);
inline constexpr Lit x = Var(4);
inline constexpr Lit y = Var(5);

/// Runs `body` on a fresh solver of each mode.
inline void in_every_mode(const std::function<void(Solver&)>& body, std::size_t variables = 6) {
  for (const Options& options : all_modes()) {
    INFO(describe(options));
    Solver solver(options);
    solver.ensure_vars(variables);
    body(solver);
  }
}

/// Checks that `call` throws a `ContractError` which names the scripted propagator, `literal` and a rule.
inline void check_refused(const std::function<void()>& call, std::optional<Lit> literal) {
  try {
    call();
    FAIL_CHECK("there was no error");
  } catch (const ContractError& error) {
    INFO(std::string(error.what()));
    CHECK(error.propagator() == "scripted");
    CHECK(error.literal() == literal);
    CHECK_FALSE(error.rule().empty());
  }
}

inline std::set<Lit> as_set(LitSpan literals) { return {literals.begin(), literals.end()}; }

}  // namespace graft::test
