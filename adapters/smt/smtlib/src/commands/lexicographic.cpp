#include "commands/lexicographic.hpp"

#include <optional>

namespace graft::smt::smtlib {

namespace {

using Status = Optimum::Status;

constexpr int most_narrowings = 64;

/// An *open* goal has no best model, so it is held under a ceiling. A later goal's optimum under those ceilings is
/// final if each open goal can still reach its limit while that optimum is kept. Otherwise the ceiling drops below
/// what it can reach, which excludes that optimum. An optimum that moves with each drop is followed along its line.
class OrderedSearch {
 public:
  OrderedSearch(Context& context, std::vector<Term> assumptions, const Budget& budget)
      : context_(context), budget_(budget), settled_(std::move(assumptions)) {}

  Outcome run(std::span<Goal* const> goals) {
    bool has_fitting_model = true;
    Outcome outcome{};
    for (Goal* goal : goals) {
      // Another search would end the model that there is, and find none.
      if (goal != goals.front() && budget_.is_spent()) return {Result::unknown, outcome.has_model};
      has_fitting_model = open_.empty();
      outcome = settle(*goal);
      if (outcome.result != Result::sat) return outcome;
    }
    if (has_fitting_model) return {Result::sat, true};
    const Result result = context_.check(constraints(), budget_.left());
    return {result == Result::sat ? result : Result::unknown, result == Result::sat};
  }

 private:
  struct OpenGoal {
    const Goal* goal;
    Rational ceiling;
  };
  /// The optimum of a later goal under one ceiling of an open goal.
  struct Sample {
    const OpenGoal* open;
    Rational ceiling;
    Rational value;
  };

  [[nodiscard]] std::vector<Term> constraints(TermSpan more = {}) const {
    std::vector<Term> all = settled_;
    for (const auto& [goal, ceiling] : open_) all.push_back(goal->cost <= ceiling);
    all.insert(all.end(), more.begin(), more.end());
    return all;
  }

  Outcome settle(Goal& goal) {
    std::optional<Sample> previous;
    for (int round = 0; round < most_narrowings; ++round) {
      const Optimum found = goal.minimize(context_, constraints(), budget_.left());
      const Outcome outcome = Outcome::of(found.status);
      if (outcome.result != Result::sat) {
        if (open_.empty()) goal.optimum = found;
        return outcome;
      }
      const auto [held_back, reach] = first_held_back(goal, found);
      if (held_back == nullptr) {
        accept(goal, found);
        return outcome;
      }
      if (Outcome::of(reach.status).result == Result::unknown) return Outcome::of(reach.status);
      const Sample sample{held_back, held_back->ceiling, found.value};
      const bool has_line = previous && previous->open == held_back && previous->value < sample.value;
      if (has_line && !goal.cost.is_null() && found.status != Status::unbounded &&
          follow_line(goal, *previous, sample))
        return {Result::sat, false};
      previous = found.status == Status::unbounded ? std::nullopt : std::optional(sample);
      lower_ceiling(*held_back, reach);
    }
    return {Result::unknown, false};
  }

  /// The first open goal that cannot reach its limit while `goal` keeps what it has found, with what it can reach.
  std::pair<OpenGoal*, Optimum> first_held_back(const Goal& goal, const Optimum& found) {
    if (open_.empty()) return {};
    const Rational scale = found.status == Status::unbounded ? context_.model().number(goal.cost) : 0;
    std::vector<Term> kept{goal.at_most(context_, next_to(found, scale))};
    for (OpenGoal& open : open_) {
      const Optimum reach = reach_of(open, kept);
      if (!is_limit(open, reach)) return {&open, reach};
      // They must near their limits together, and not just each in models of its own.
      kept.push_back(open.goal->cost <= next_to(reach, open.ceiling));
    }
    return {};
  }

  /// A ceiling that stands for the optimum: 2^-64 from a limit, or 2^64 times beyond `scale`.
  static Rational next_to(const Optimum& optimum, const Rational& scale) {
    const Rational far = Rational(std::int64_t{1} << 32) * (std::int64_t{1} << 32);
    if (optimum.status == Status::unbounded) return -far * (1 + scale.abs());
    return optimum.status == Status::approached ? optimum.value + 1 / far : optimum.value;
  }

  Optimum reach_of(const OpenGoal& open, TermSpan conditions) {
    return open.goal->minimize(context_, constraints(conditions), budget_.left());
  }
  static bool is_limit(const OpenGoal& open, const Optimum& reach) {
    const Optimum& limit = open.goal->optimum;
    return reach.status == limit.status && (limit.status == Status::unbounded || reach.value == limit.value);
  }

  static void lower_ceiling(OpenGoal& open, const Optimum& reach) {
    const Optimum& limit = open.goal->optimum;
    const Rational& least = reach.status == Status::infeasible ? open.ceiling : reach.value;
    open.ceiling =
        limit.status == Status::unbounded ? (least - least.abs() - 1).floor() : (limit.value + least) / 2;
  }

  /// Settles the goal if no model lies under the line through two samples, and the line is followed to the limit.
  bool follow_line(Goal& goal, const Sample& first, const Sample& second) {
    const OpenGoal& open = *second.open;
    const bool is_unbounded = open.goal->optimum.status == Status::unbounded;
    // Towards infinity any rising line will do, and a flatter one stays under the steps that Ints make.
    const Rational slope = (second.value - first.value) / (second.ceiling - first.ceiling) / (is_unbounded ? 2 : 1);
    const Term line = first.value + slope * (open.goal->cost - first.ceiling);
    if (context_.check(constraints({goal.cost < line}), budget_.left()) != Result::unsat) return false;
    const Rational end = first.value + slope * (open.goal->optimum.value - first.ceiling);
    if (!is_unbounded) {
      if (!is_limit(open, reach_of(open, {goal.cost < end}))) return false;
      settled_.push_back(goal.cost < end);
    }
    goal.optimum = {is_unbounded ? Status::unbounded : Status::approached, end};
    goal.is_rising = true;
    return true;
  }

  void accept(Goal& goal, const Optimum& found) {
    goal.optimum = found;
    if (found.status == Status::optimal) return settled_.push_back(goal.at_most(context_, found.value));
    open_.push_back({&goal, found.status == Status::approached ? found.value + 1 : 0});
  }

  Context& context_;
  const Budget& budget_;
  std::vector<Term> settled_;  // the assumptions, and the optima that are reached
  std::vector<OpenGoal> open_;
};

}  // namespace

Outcome optimize_in_order(Context& context, std::span<Goal* const> goals, std::vector<Term> assumptions,
                          const Budget& budget) {
  return OrderedSearch(context, std::move(assumptions), budget).run(goals);
}

}  // namespace graft::smt::smtlib
