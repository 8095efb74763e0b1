// A theory that fires each rule only when it hears of a premise, and has no final check, is right in every mode.

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <graft/smt.hpp>
#include <map>
#include <random>

#include "support/modes.hpp"

namespace graft::smt::one_way {
namespace {

/// A formula, and the news that makes a theory look at it.
struct Premise {
  enum class News : std::uint8_t { truth, merge, separation, bound };

  News news;
  Term formula;
  Term subject{};  ///< The formula that is watched, one side of the equation, or the number.
};

struct Rule {
  std::vector<Premise> premises;
  Term conclusion;
};

/// How a theory states what it has found.
enum class Habit : std::uint8_t { imply, defer, learn };

class Rules final : public Theory {
 public:
  Rules(std::vector<Rule> rules, bool drops_queue, Habit habit)
      : rules_(std::move(rules)), habit_(habit), drops_queue_(drops_queue) {
    for (const Rule& rule : rules_) {
      for (const auto& [news, formula, subject] : rule.premises) {
        if (news == Premise::News::bound) watch_bounds(subject);
        // Without an atom, a model could have a disequality or a bound of which the solver knows nothing.
        if (news != Premise::News::merge) watch(news == Premise::News::truth ? subject : formula);
        if (news != Premise::News::merge && news != Premise::News::separation) continue;
        for (const Term& side : (news == Premise::News::merge ? formula : !formula).arguments()) watch(side);
      }
    }
  }

  void assigned(const Term& formula, bool /*value*/) override {
    queue_.emplace_back(Premise::News::truth, formula);
  }
  void merged(const Term& left, const Term& /*right*/) override { queue_.emplace_back(Premise::News::merge, left); }
  void separated(const Term& left, const Term& right) override {
    for (const Term& side : {left, right}) queue_.emplace_back(Premise::News::separation, side);
  }
  void bounds_changed(const Term& term) override { queue_.emplace_back(Premise::News::bound, term); }

  void propagate(TheoryContext& context) override {
    for (const auto& [news, subject] : std::exchange(queue_, {})) {
      for (const Rule& rule : rules_) {
        if (fire(context, rule, news, subject) && drops_queue_ && context.holds(!rule.conclusion)) return;
      }
    }
  }

  std::vector<Term> explain(const Term& /*formula*/, TermSpan premises) override {
    return {premises.begin() + 1, premises.end()};
  }

 private:
  bool fire(TheoryContext& context, const Rule& rule, Premise::News news, const Term& subject) const {
    const auto is_meant = [&](const Premise& premise) {
      if (premise.news != news) return false;
      return news == Premise::News::merge
                 ? context.representative(premise.subject).is(context.representative(subject))
                 : premise.subject.is(subject);
    };
    if (std::ranges::none_of(rule.premises, is_meant)) return false;
    std::vector<Term> premises;
    for (const Premise& premise : rule.premises) {
      if (!context.holds(premise.formula)) return false;
      premises.push_back(premise.formula);
    }
    if (habit_ == Habit::imply) context.imply(rule.conclusion, premises);
    if (habit_ == Habit::learn) context.learn(rule.conclusion, premises, Lifetime::forgettable);
    premises.insert(premises.begin(), premises.back() || !premises.back());
    if (habit_ == Habit::defer) context.imply_deferred({rule.conclusion}, premises);
    return true;
  }

  std::vector<Rule> rules_;
  Habit habit_;
  bool drops_queue_;
  std::vector<std::pair<Premise::News, Term>> queue_;
};

/// The same seed gives the same problem, with the rules in a theory or as assertions.
class Problem {
 public:
  Problem(unsigned seed, const Options& options, bool has_theory) : context({.options = options}), random_(seed) {
    kinds_ = 1 + pick(4);
    std::vector<Rule> rules(3 + pick(10));
    for (Rule& rule : rules) {
      std::vector<Term> clause;
      for (unsigned count = 1 + pick(2); count > 0; --count) {
        clause.push_back(!rule.premises.emplace_back(literal()).formula);
      }
      rule.conclusion = pick(8) == 0 ? context.truth(false) : literal().formula;
      axioms.push_back(context.any(clause) || rule.conclusion);
    }
    const bool drops_queue = pick(2) == 0;
    const auto habit = static_cast<Habit>(pick(3));
    if (has_theory) {
      context.attach(theory_.emplace(std::move(rules), drops_queue, habit));
    } else {
      context.add(context.all(axioms));
    }
  }

  Result step() {
    if (pick(3) == 0 && context.num_scopes() > 0) context.pop();
    if (pick(2) == 0) context.push();
    for (unsigned count = pick(4); count > 0; --count) context.add(context.any(literals(2 + pick(2))));
    return context.check(literals(pick(3)));
  }

  Context context;
  std::vector<Term> axioms;

 private:
  unsigned pick(unsigned count) { return static_cast<unsigned>(random_() % count); }

  std::vector<Term> literals(unsigned count) {
    std::vector<Term> list;
    while (list.size() < count) list.push_back(literal().formula);
    return list;
  }

  Premise literal() {
    const auto news = static_cast<Premise::News>(pick(kinds_));
    const bool sign = pick(2) == 0;
    const unsigned first = pick(5);
    if (news == Premise::News::truth) {
      const Term flag = context.boolean("p" + std::to_string(first + 5 * pick(2)));
      return {news, sign ? flag : !flag, flag};
    }
    if (news == Premise::News::bound) {
      const Term number = context.integer("x" + std::to_string(first % 3));
      const unsigned limit = pick(4);
      return {news, sign ? number <= limit : number > limit, number};
    }
    const auto thing = [&](unsigned index) {
      return context.constant("a" + std::to_string(index), context.sort("U"));
    };
    const Term equation = thing(first) == thing((first + 1 + pick(4)) % 5);
    return {news, news == Premise::News::merge ? equation : !equation, thing(first)};
  }

  std::mt19937 random_;
  unsigned kinds_ = 1;
  std::optional<Rules> theory_;
};

TEST_CASE("one-way rules on terms agree with the same rules as formulas") {
  const char* const wanted = std::getenv("GRAFT_TEST_ROUNDS");
  const unsigned runs = wanted != nullptr ? static_cast<unsigned>(std::stoul(wanted)) : 400;
  const std::vector<Options> modes = graft::test::all_modes();
  std::map<Result, unsigned> answers;
  for (unsigned seed = 0; seed < runs; ++seed) {
    CAPTURE(seed);
    Problem tested(seed, modes[seed % modes.size()], true);
    Problem reference(seed, {.backtrack = Backtracking::ncb}, false);
    for (int step = 0; step < 6; ++step) {
      CAPTURE(step);
      const Result result = tested.step();
      REQUIRE(result == reference.step());
      ++answers[result];
      if (result == Result::sat) REQUIRE(tested.context.model().is_true(tested.context.all(tested.axioms)));
    }
  }
  CHECK(answers[Result::sat] > runs);
  CHECK(answers[Result::unsat] > runs / 2);
}

TEST_CASE("a theory that was made for a context must be attached before a check") {
  Context context;
  const Term flag = context.boolean("p");
  std::optional<Theory> theory(std::in_place, "rules");
  CHECK(context.check() == Result::sat);
  theory->lemma(!flag);
  CHECK_THROWS_WITH_AS(context.check({flag}), doctest::Contains("'rules' was made for this context"), UsageError);
  CHECK_THROWS_AS(context.minimize(context.integer("x")), UsageError);
  context.attach(*theory);
  CHECK(context.check({flag}) == Result::unsat);
  context.detach(*theory);
  CHECK(context.check({flag}) == Result::sat);
  theory.emplace().watch(flag);
  theory.reset();
  CHECK(context.check() == Result::sat);
}

}  // namespace
}  // namespace graft::smt::one_way
