#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>

#include "random_formulas.hpp"

namespace graft::smt::test {

/// A random theory: ground rules `premises => conclusion` over a predicate and a function of its own, equalities
/// and bounds. It enforces them in one of several styles, and checks all that it hears against the solver.
class RuleTheory : public Theory {
 public:
  enum class Style : std::uint8_t { implies_once, lemmas_in_search, lemmas_at_the_end, conflicts_at_the_end };

  struct Rule {
    std::vector<Term> premises;
    Term conclusion;
  };

  RuleTheory(Context& context, Dice& dice, const std::vector<Term>& things, const std::vector<Term>& numbers,
             const std::string& name)
      : Theory(name), context_(context), style_(static_cast<Style>(dice.between(0, 3))), forgets_(dice.one_in(2)) {
    const Sort sort = things[0].sort();
    const Function related = context.function(name + "_related", {sort, sort}, context.bool_sort());
    const Function size = context.function(name + "_size", {sort}, numbers[0].sort());
    interpret(related);
    interpret(size);
    for (int i = 0; i < 10; ++i) {
      const Term a = dice.pick(things);
      const Term b = dice.pick(things);
      const Term x = dice.one_in(3) ? size(a) : dice.pick(numbers);
      const Term y = dice.pick(numbers);
      const int limit = dice.between(-2, 2);
      atoms_.push_back(std::vector{related(a, b), related(b, a), a == b, x == y, x <= limit,
                                   x - y >= limit}[std::size_t(dice.between(0, 5))]);
      subscribe(atoms_.back());
    }
    for (int i = 0; i < 7; ++i) {
      const auto literal = [&] { return dice.one_in(3) ? !dice.pick(atoms_) : dice.pick(atoms_); };
      Rule rule{{literal()}, literal()};
      if (dice.one_in(2)) rule.premises.push_back(literal());
      if (dice.one_in(4)) rule.conclusion = rule.conclusion || size(dice.pick(things)) > 1;
      rules_.push_back(rule);
    }
  }

  [[nodiscard]] const std::vector<Term>& atoms() const { return atoms_; }
  /// The theory, instantiated up front.
  [[nodiscard]] Term axioms() const {
    std::vector<Term> all;
    all.reserve(rules_.size());
    for (const Rule& rule : rules_) all.push_back(as_formula(rule));
    return context_.all(all);
  }

  void created(const Term& term) override { CHECK(created_.insert(term).second); }
  void assigned(const Term& formula, bool value) override { CHECK(values_.emplace(formula, value).second); }
  void unassigned(const Term& formula, bool value) override {
    CHECK(values_.at(formula) == value);
    values_.erase(formula);
    // Only a rule whose premises have gone is applied again: the solver must keep up the others.
    std::erase_if(applied_, [&](std::size_t rule) { return !has_heard(rules_[rule].premises); });
  }
  void merged(const Term& left, const Term& right) override {
    CHECK_FALSE(connected(left, right));
    merges_.emplace_back(left, right);
  }
  void split(const Term& left, const Term& right) override { take_back(merges_, left, right); }
  void separated(const Term& left, const Term& right) override { separations_.emplace_back(left, right); }
  void unseparated(const Term& left, const Term& right) override { take_back(separations_, left, right); }

  void propagate(TheoryContext& context) override {
    check_mirror(context);
    for (std::size_t i = 0; i < rules_.size() && style_ <= Style::lemmas_in_search; ++i) {
      if (!has_heard(rules_[i].premises) || !applied_.insert(i).second) continue;
      if (style_ == Style::implies_once) context.imply(rules_[i].conclusion, rules_[i].premises);
      if (style_ == Style::lemmas_in_search) lemma(as_formula(rules_[i]));
    }
  }

  bool check_model(TheoryContext& context) override {
    check_mirror(context);
    for (const Term& left : compared_) {
      for (const Term& right : compared_) {
        if (!left.sort().is_numeric() || !right.sort().is_numeric()) continue;
        CHECK((context.value(left) == context.value(right)) == connected(left, right));
      }
    }
    for (const Rule& rule : rules_) {
      if (style_ <= Style::lemmas_in_search || !has_heard(rule.premises)) continue;
      if (style_ == Style::lemmas_at_the_end) {
        lemma(as_formula(rule));
      } else if (!context.holds(rule.conclusion)) {
        context.imply(rule.conclusion, rule.premises);
        return false;
      }
    }
    return true;
  }

  double weight(const Term& literal) override { return literal.kind() == Kind::negation ? 1 : 5; }

  // The rules speak only of terms that the search has met, so its values are the meaning.
  std::optional<Term> evaluate(const Function& /*function*/, TermSpan /*values*/) override { return std::nullopt; }

  bool forget() override {
    CHECK(values_.size() + merges_.size() + separations_.size() == 0);
    if (forgets_) created_.clear();
    return forgets_;
  }

 private:
  using Pairs = std::vector<std::pair<Term, Term>>;

  void subscribe(const Term& atom) {
    watch(atom);
    if (atom.kind() == Kind::application) return;
    for (const Term& side : atom.arguments()) {
      if (atom.kind() == Kind::equal) {
        watch(side);
        compared_.insert(side);
      } else if (side.kind() == Kind::application) {
        watch_bounds(side);
        bounded_.insert(side);
      }
    }
  }

  [[nodiscard]] Term as_formula(const Rule& rule) const {
    return implies(context_.all(rule.premises), rule.conclusion);
  }

  [[nodiscard]] bool has_heard(const std::vector<Term>& literals) const {
    return std::all_of(literals.begin(), literals.end(), [&](const Term& literal) {
      const bool negative = literal.kind() == Kind::negation;
      const auto known = values_.find(negative ? !literal : literal);
      return known != values_.end() && known->second != negative;
    });
  }

  [[nodiscard]] bool connected(const Term& left, const Term& right) const {
    std::set<Term> reached{left};
    for (std::size_t round = 0; round < merges_.size(); ++round) {
      for (const auto& [a, b] : merges_) {
        if (reached.contains(a) || reached.contains(b)) reached.insert({a, b});
      }
    }
    return reached.contains(right);
  }

  static void take_back(Pairs& pairs, const Term& left, const Term& right) {
    const auto found = std::find_if(pairs.begin(), pairs.end(),
                                    [&](const auto& pair) { return pair.first.is(left) && pair.second.is(right); });
    REQUIRE(found != pairs.end());
    pairs.erase(found);
  }

  void check_mirror(TheoryContext& context) {
    for (const auto& [formula, value] : values_) CHECK(context.holds(value ? formula : !formula));
    for (const auto& [left, right] : separations_) CHECK(context.holds(left != right));
    for (const Term& left : compared_) {
      for (const Term& right : compared_) {
        CHECK(connected(left, right) == context.representative(left).is(context.representative(right)));
      }
    }
    // These implications are valid only if the solver explains equalities and bounds rightly.
    for (const auto& [left, right] : merges_) context.imply(left == right, {left == right});
    for (const Term& term : bounded_) {
      const std::optional<TermBound> lower = context.lower(term);
      if (!lower || lower->value.abs() > 3 || !lower->value.is_integer()) continue;
      const Term bound = lower->strict ? term > lower->value : term >= lower->value;
      context.imply(bound, {bound});
    }
  }

  Context& context_;
  Style style_;
  bool forgets_;
  std::vector<Term> atoms_;
  std::vector<Rule> rules_;
  std::set<Term> compared_;
  std::set<Term> bounded_;
  std::set<Term> created_;
  std::map<Term, bool> values_;
  Pairs merges_;
  Pairs separations_;
  std::set<std::size_t> applied_;
};

/// A context with two rule theories over shared terms. The same seed gives the same terms in any context.
struct RuleProblem {
  RuleProblem(unsigned seed, const Options& options, bool attaches)
      : dice(seed), context({.options = options, .check_models = true}) {
    const Sort sort = context.sort("Thing");
    const Function next = context.function("next", {sort}, sort);
    std::vector<Term> things{context.constant("a", sort), context.constant("b", sort), context.constant("c", sort)};
    things.push_back(next(things[0]));
    things.push_back(next(things[1]));
    const Sort number = seed % 3 == 0 ? context.real_sort() : context.int_sort();
    const std::vector<Term> numbers{context.constant("x", number), context.constant("y", number),
                                    context.constant("z", number)};
    for (const char* name : {"first", "second"}) {
      RuleTheory& theory =
          *theories.emplace_back(std::make_unique<RuleTheory>(context, dice, things, numbers, name));
      atoms.insert(atoms.end(), theory.atoms().begin(), theory.atoms().end());
      if (attaches) {
        context.attach(theory);
      } else {
        context.detach(theory);
        context.add(theory.axioms());
      }
    }
    atoms.push_back(numbers[0] == numbers[1] + 1);
  }

  /// Changes the assertions at random, and returns an assumption.
  Term step() {
    if (context.num_scopes() > 0 && dice.one_in(3)) context.pop();
    if (context.num_scopes() == 0 || dice.one_in(2)) context.push();
    context.add(dice.clause(context, atoms));
    return dice.one_in(2) ? context.truth(true) : dice.clause(context, atoms);
  }

  Dice dice;
  Context context;
  std::vector<std::unique_ptr<RuleTheory>> theories;
  std::vector<Term> atoms;
};

}  // namespace graft::smt::test
