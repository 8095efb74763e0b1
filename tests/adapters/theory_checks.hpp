#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <functional>
#include <graft/conformance.hpp>
#include <graft/solver.hpp>
#include <memory>
#include <random>
#include <utility>
#include <vector>

#include "support/modes.hpp"

// Checks that serve any theory, given a way to make small random instances of it.

namespace graft::test {

/// The same numbers on every platform.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  int between(int low, int high) { return low + static_cast<int>(below(static_cast<std::size_t>(high - low) + 1)); }
  std::size_t below(std::size_t count) { return engine_() % count; }
  bool coin() { return below(2) == 0; }
  template <class Item>
  Item pick(const std::vector<Item>& items) {
    return items[below(items.size())];
  }
  Lit signed_pick(const std::vector<Lit>& literals) {
    const Lit literal = pick(literals);
    return coin() ? literal : ~literal;
  }

 private:
  std::mt19937_64 engine_;
};

/// The hooks from which a theory can be given something new.
enum class Hook : std::uint8_t { notify_assignment, notify_backtrack, propagate, add_clause, check_model, decide };
inline constexpr std::size_t num_hooks = 6;

/// Calls `action` in each of those hooks, and accepts every model.
class Bystander : public Propagator {
 public:
  void notify_assignment(LitSpan /*literals*/) override { action(Hook::notify_assignment); }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan /*literals*/) override {
    action(Hook::notify_backtrack);
  }
  void propagate(PropagationContext& /*context*/) override { action(Hook::propagate); }
  void add_clause(LemmaContext& /*context*/) override { action(Hook::add_clause); }
  bool check_model(LemmaContext& /*context*/) override {
    action(Hook::check_model);
    return true;
  }
  std::optional<Lit> decide(DecisionContext& /*context*/) override {
    action(Hook::decide);
    return std::nullopt;
  }
  using Propagator::view;

  /// Does `once` in the next call of `hook`, and nothing else.
  void in_next(Hook hook, std::function<void()> once) {
    action = [hook, once = std::move(once)](Hook now) mutable {
      if (now == hook && once) std::exchange(once, {})();
    };
  }

  std::function<void(Hook)> action = [](Hook /*hook*/) {};
};

/// A theory attached to a solver, beside a stateless account of what it means.
class TheoryInstance {
 public:
  virtual ~TheoryInstance() = default;
  /// Adds up to three atoms, and constraints.
  virtual void grow(Dice& dice) = 0;
  /// Whether the atoms can have these values.
  [[nodiscard]] virtual bool holds(const std::vector<bool>& values) const = 0;
  /// Checks the theory's own model against the values that the solver gave the atoms.
  virtual void check_model(const std::vector<bool>& values) const = 0;

  std::vector<Lit> atoms;
};

using MakeInstance = std::function<std::shared_ptr<TheoryInstance>(Solver&)>;

inline void check_conformance(const MakeInstance& make, conformance::Strength strength) {
  const auto subject = [&](Solver& solver, std::uint64_t seed) {
    const std::shared_ptr<TheoryInstance> instance = make(solver);
    Dice dice(seed);
    for (int round = 0; round < 3; ++round) instance->grow(dice);
    return conformance::Subject{instance, instance->atoms, [raw = instance.get()](const std::vector<bool>& values) {
                                  return raw->holds(values);
                                }};
  };
  const auto failure = conformance::check(subject, {.runs = 36, .strength = strength, .solvers = all_modes()});
  CHECK_MESSAGE(!failure, (failure ? to_string(*failure) : ""));
}

/// Clauses over the positions of atoms: `n` asks for atom `n - 1` to be true, and `-n` for it to be false.
using AtomClauses = std::vector<std::vector<int>>;

inline bool satisfies(const std::vector<bool>& values, const AtomClauses& clauses) {
  const auto is_true = [&](int number) {
    return values[static_cast<std::size_t>(std::abs(number) - 1)] == (number > 0);
  };
  return std::all_of(clauses.begin(), clauses.end(),
                     [&](const auto& clause) { return std::any_of(clause.begin(), clause.end(), is_true); });
}

inline bool has_solution(const TheoryInstance& instance, const AtomClauses& clauses) {
  std::vector<bool> values(instance.atoms.size());
  for (std::size_t bits = 0; bits < std::size_t{1} << values.size(); ++bits) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = (bits >> i & 1U) != 0;
    if (satisfies(values, clauses) && instance.holds(values)) return true;
  }
  return false;
}

/// Solves under two random assumptions, and checks the answer.
inline Result check_one_solve(Solver& solver, const TheoryInstance& instance, AtomClauses& clauses, Dice& dice) {
  const auto draw = [&](int size) {
    std::vector<Lit> literals;
    clauses.emplace_back();
    for (int i = 0; i < size; ++i) {
      const std::size_t atom = dice.below(instance.atoms.size());
      const bool positive = dice.coin();
      clauses.back().push_back((positive ? 1 : -1) * static_cast<int>(atom + 1));
      literals.push_back(positive ? instance.atoms[atom] : ~instance.atoms[atom]);
    }
    return literals;
  };
  solver.add_clause(draw(dice.between(2, 3)));
  const Result result = solver.solve({draw(1).front(), draw(1).front()});
  if (result == Result::sat) {
    std::vector<bool> values(instance.atoms.size());
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = solver.value(instance.atoms[i]);
    CHECK(satisfies(values, clauses));
    instance.check_model(values);
  } else {
    CHECK_FALSE(has_solution(instance, clauses));
  }
  clauses.resize(clauses.size() - 2);
  return result;
}

/// Grows instances between solves, in every mode, and compares the answers with brute force.
inline void check_incremental_solves(const MakeInstance& make) {
  std::vector<Result> results;
  std::uint64_t seed = 0;
  for (const Options& options : all_modes()) {
    for (int run = 0; run < 10; ++run) {
      INFO("seed ", seed, describe(options));
      Dice dice(seed++);
      Solver solver(options);
      const std::shared_ptr<TheoryInstance> instance = make(solver);
      AtomClauses clauses;
      for (int step = 0; step < 9; ++step) {
        if (step % 3 == 0) instance->grow(dice);
        results.push_back(check_one_solve(solver, *instance, clauses, dice));
      }
    }
  }
  CHECK(std::count(results.begin(), results.end(), Result::sat) > 50);
  CHECK(std::count(results.begin(), results.end(), Result::unsat) > 50);
}

/// Grows instances inside each hook of another propagator, which is attached before or after the theory.
inline void check_growth_during_search(const MakeInstance& make) {
  std::array<int, num_hooks> models{};
  const std::vector<Options> modes = all_modes();
  for (std::uint64_t seed = 0; seed < 4 * num_hooks * modes.size(); ++seed) {
    INFO("seed ", seed);
    const std::size_t hook = seed % num_hooks;
    Dice dice(seed);
    Solver solver(modes[seed / num_hooks % modes.size()]);
    Bystander bystander;
    if (dice.coin()) solver.attach(bystander);
    const std::shared_ptr<TheoryInstance> instance = make(solver);
    if (!bystander.attached()) solver.attach(bystander);
    instance->grow(dice);
    for (const Lit atom : instance->atoms) bystander.observe(atom.var());
    AtomClauses clauses;
    for (int step = 0, growths = 0; step < 6 && growths < 2; ++step) {
      const int before = growths;
      bystander.in_next(static_cast<Hook>(hook), [&] {
        instance->grow(dice);
        ++growths;
      });
      if (check_one_solve(solver, *instance, clauses, dice) == Result::sat) models[hook] += growths - before;
    }
  }
  for (const int count : models) CHECK(count > 5);
}

}  // namespace graft::test
