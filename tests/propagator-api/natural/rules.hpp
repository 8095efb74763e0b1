#pragma once

#include <algorithm>
#include <deque>
#include <graft/solver.hpp>
#include <map>
#include <set>
#include <stdexcept>
#include <vector>

namespace graft::test {

struct Rule {
  std::vector<Lit> premises;
  Lit conclusion;
};

/// The ways in which theories are written that are all right on a stack.
struct Habits {
  bool net = false;
  bool drops_batch = false;
  bool skips_fixed = false;       ///< It says nothing of a conclusion that is fixed.
  bool one_at_a_time = false;     ///< It returns after each literal, and keeps its queue.
  bool raises_conflicts = false;  ///< It calls `conflict` for a false conclusion.
  bool one_sign = false;
  enum class Reasons : std::uint8_t { at_once, deferred, loosely_deferred } reasons = Reasons::at_once;
};

/// The part that all kinds of theory share: a queue of what was heard, and the rules that fire on it.
class RuleEngine {
 public:
  RuleEngine(std::vector<Rule> all, Habits chosen) : rules(std::move(all)), habits(chosen) {}

  void hear(Lit lit) {
    if (!held.insert(lit).second) throw std::logic_error("a literal was announced twice");
    queue_.push_back(lit);
  }
  void lose(Lit lit) {
    if (held.erase(lit) == 0) throw std::logic_error("a literal that was not announced was taken back");
    std::erase(queue_, lit);
  }

  /// Calls `fire` with the rules that have become due. It returns whether it found a conflict.
  template <class Fire>
  void work(Fire fire) {
    bool has_fired = false;
    while (!queue_.empty() && !(habits.one_at_a_time && has_fired)) {
      const Lit lit = queue_.front();
      queue_.pop_front();
      for (const Rule& rule : rules) {
        if (std::ranges::count(rule.premises, lit) == 0 || !applies(rule)) continue;
        const auto [is_conflict, is_news] = fire(rule);
        if (is_conflict && habits.drops_batch) return queue_.clear();
        has_fired = has_fired || is_news;
      }
    }
  }
  [[nodiscard]] bool applies(const Rule& rule) const {
    return std::ranges::all_of(rule.premises, [&](Lit premise) { return held.contains(premise); });
  }

  /// Fires a rule through a context of the solver.
  [[nodiscard]] std::pair<bool, bool> fire(const Rule& rule, PropagationContext& context) const {
    const Lit lit = rule.conclusion;
    std::vector<Lit> literals = rule.premises;
    if (context.is_false(lit) && habits.raises_conflicts) {
      literals.push_back(~lit);
      context.conflict(literals);
    } else if (habits.reasons != Habits::Reasons::at_once) {
      if (habits.reasons == Habits::Reasons::loosely_deferred) literals.assign(held.begin(), held.end());
      context.imply_deferred(lit, context.chunks(literals));
    } else if (!habits.skips_fixed || !context.is_fixed(lit)) {
      context.imply(lit, literals);
    }
    return {context.is_false(lit), !context.is_true(lit)};
  }

  void observe_with(Propagator& theory) const {
    for (const Rule& rule : rules) {
      for (const Lit premise : rule.premises)
        habits.one_sign ? theory.observe_literal(premise) : theory.observe(premise.var());
    }
  }

  std::vector<Rule> rules;
  Habits habits;
  std::set<Lit> held;

 private:
  std::deque<Lit> queue_;
};

}  // namespace graft::test
