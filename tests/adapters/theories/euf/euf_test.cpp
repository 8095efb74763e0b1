#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <graft/conformance.hpp>
#include <graft/euf.hpp>
#include <graft/stack_facade.hpp>
#include <numeric>
#include <random>

#include "support/modes.hpp"

namespace graft {
namespace {

using Term = Euf::Term;

/// Random terms and atoms, given to the theory and kept for a naive closure.
class Instance {
 public:
  Instance(std::shared_ptr<Euf> theory, std::uint64_t seed) : theory_(std::move(theory)), random_(seed) {
    for (std::size_t i = 0; i < 4; ++i) {
      const bool is_value = i < seed % 4;
      nodes_.push_back({is_value ? theory_->new_value() : theory_->new_constant(), is_value});
    }
  }

  /// Adds an atom, and perhaps terms for it.
  void grow() {
    if (pick(3) != 0) application(pick(2));
    if (pick(5) == 0) {
      const std::size_t node = application(predicate_function);
      atoms_.push_back({node, 0, true});
      literals.push_back(theory_->predicate(nodes_[node].term));
    } else if (pick(8) == 0 && !literals.empty()) {
      literals.push_back(~literals[pick(literals.size())]);
      nodes_.push_back({theory_->boolean(literals.back())});
      atoms_.push_back({nodes_.size() - 1, 0, true});
    } else {
      atoms_.push_back({any_node(), any_node(), false});
      literals.push_back(theory_->equality(nodes_[atoms_.back().left].term, nodes_[atoms_.back().right].term));
    }
  }

  [[nodiscard]] bool holds(const std::vector<bool>& values) const {
    const std::vector<std::size_t> classes = closure(values);
    for (std::size_t i = 0; i < atoms_.size(); ++i) {
      if (!values[i] && classes[atoms_[i].left] == classes[atoms_[i].right]) return false;
    }
    return !any_pair([&](std::size_t a, std::size_t b) {
      return nodes_[a].is_value && nodes_[b].is_value && classes[a] == classes[b];
    });
  }

  /// Whether the theory's classes are exactly those of the closure.
  [[nodiscard]] bool has_classes_of(const std::vector<bool>& values) const {
    const std::vector<std::size_t> classes = closure(values);
    return !any_pair([&](std::size_t a, std::size_t b) {
      return (classes[a] == classes[b]) !=
             (theory_->representative(nodes_[a].term) == theory_->representative(nodes_[b].term));
    });
  }

  std::size_t pick(std::size_t count) { return random_() % count; }

  std::vector<Lit> literals;

 private:
  static constexpr std::size_t predicate_function = 2;

  struct Node {
    Term term;
    bool is_value = false;
    std::size_t function = 0;
    std::vector<std::size_t> arguments{};
  };
  struct Atom {
    std::size_t left;
    std::size_t right;
    bool is_predicate;
  };

  std::size_t any_node() { return 2 + pick(nodes_.size() - 2); }

  std::size_t application(std::size_t function) {
    Node node{.term = {}, .function = function};
    std::vector<Term> terms;
    for (std::size_t i = 0; i <= function % 2; ++i) {
      node.arguments.push_back(any_node());
      terms.push_back(nodes_[node.arguments.back()].term);
    }
    node.term = theory_->apply(functions_[function], terms);
    nodes_.push_back(node);
    return nodes_.size() - 1;
  }

  template <class Test>
  [[nodiscard]] bool any_pair(Test test) const {
    for (std::size_t a = 0; a < nodes_.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        if (test(a, b)) return true;
      }
    }
    return false;
  }

  [[nodiscard]] std::vector<std::size_t> closure(const std::vector<bool>& values) const {
    std::vector<std::size_t> classes(nodes_.size());
    std::iota(classes.begin(), classes.end(), 0);
    const auto unite = [&](std::size_t a, std::size_t b) {
      std::replace(classes.begin(), classes.end(), std::size_t{classes[a]}, std::size_t{classes[b]});
      return true;
    };
    for (std::size_t i = 0; i < atoms_.size(); ++i) {
      if (values[i] || atoms_[i].is_predicate) unite(atoms_[i].left, values[i] ? atoms_[i].right : 1);
    }
    const auto merge_if_congruent = [&](std::size_t a, std::size_t b) {
      const Node& left = nodes_[a];
      const Node& right = nodes_[b];
      if (classes[a] == classes[b]) return false;
      const bool congruent =
          !left.arguments.empty() && left.function == right.function &&
          std::equal(left.arguments.begin(), left.arguments.end(), right.arguments.begin(), right.arguments.end(),
                     [&](auto x, auto y) { return classes[x] == classes[y]; });
      return (congruent || left.term == right.term) && unite(a, b);
    };
    while (any_pair(merge_if_congruent)) continue;
    return classes;
  }

  std::shared_ptr<Euf> theory_;
  std::mt19937_64 random_;
  std::vector<Euf::Function> functions_{theory_->new_function(), theory_->new_function(), theory_->new_function()};
  std::vector<Node> nodes_{{Euf::true_term, true}, {Euf::false_term, true}};
  std::vector<Atom> atoms_;
};

template <class Theory>
std::shared_ptr<Instance> attach_instance(Solver& solver, std::uint64_t seed) {
  const auto theory = std::make_shared<Theory>(solver);
  solver.attach(*theory);
  return std::make_shared<Instance>(theory, seed);
}

TEST_CASE_TEMPLATE("EUF passes the conformance kit", Theory, Euf, BehindStack<Euf>) {
  const auto failure = conformance::check(
      [](Solver& solver, std::uint64_t seed) {
        const auto instance = attach_instance<Theory>(solver, seed);
        while (instance->literals.size() < 8) instance->grow();
        return conformance::Subject{instance, instance->literals, [instance](const std::vector<bool>& values) {
                                      return instance->holds(values);
                                    }};
      },
      {.runs = 100});
  if (failure) FAIL(to_string(*failure));
}

TEST_CASE("the classes are those of a fresh closure after any undos and new terms") {
  std::size_t models = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Solver solver(test::all_modes()[seed % test::all_modes().size()]);
    const auto instance = attach_instance<Euf>(solver, seed / 2);
    for (int round = 0; round < 30; ++round) {
      instance->grow();
      std::vector<Lit> assumptions;
      for (const Lit lit : instance->literals) {
        if (instance->pick(5) == 0) assumptions.push_back(instance->pick(3) == 0 ? ~lit : lit);
      }
      if (solver.solve(assumptions) != Result::sat) continue;
      std::vector<bool> values;
      for (const Lit lit : instance->literals) values.push_back(solver.value(lit));
      REQUIRE(instance->holds(values));
      REQUIRE(instance->has_classes_of(values));
      ++models;
    }
  }
  CHECK(models > 1500);
}

struct Fixture {
  Fixture() { solver.attach(euf); }
  Term image(Term argument) { return euf.apply(function, std::span(&argument, 1)); }
  bool implies(LitSpan assumptions, Lit lit) {
    const std::vector<Lit> implied = solver.propagate(assumptions).value();
    return std::find(implied.begin(), implied.end(), lit) != implied.end();
  }

  Solver solver;
  Euf euf{solver};
  Euf::Function function = euf.new_function();
  Term a = euf.new_constant();
  Term b = euf.new_constant();
  Term c = euf.new_constant();
};

TEST_CASE_FIXTURE(Fixture, "equalities, disequalities and predicates are propagated") {
  const Lit ab = euf.equality(a, b);
  const Lit bc = euf.equality(b, c);
  const Lit images = euf.equality(image(a), image(c));
  CHECK(implies({ab, bc}, images));
  CHECK_FALSE(implies({ab}, images));
  CHECK(implies({ab, ~euf.equality(a, c)}, ~bc));
  const Lit other_value = euf.equality(b, euf.new_value());
  CHECK(implies({ab, euf.equality(a, euf.new_value())}, ~other_value));
  CHECK(implies({ab, ~euf.predicate(image(a))}, ~euf.predicate(image(b))));
}

TEST_CASE_FIXTURE(Fixture, "a congruence does not keep itself alive") {
  const Lit cause = euf.equality(a, b);
  const Lit left_loop = euf.equality(image(a), a);
  const Lit right_loop = euf.equality(image(b), b);
  REQUIRE(solver.solve({cause, left_loop, right_loop}) == Result::sat);
  REQUIRE(solver.solve({left_loop, right_loop, ~cause}) == Result::sat);
  CHECK(euf.representative(image(a)) != euf.representative(image(b)));
}

TEST_CASE_FIXTURE(Fixture, "retracting the oldest equality leaves the other classes alone") {
  std::vector<Lit> pairs;
  for (int i = 0; i < 500; ++i) {
    const Term left = euf.new_constant();
    const Term right = euf.new_constant();
    image(left);
    image(right);
    pairs.push_back(euf.equality(left, right));
  }
  REQUIRE(solver.solve(pairs) == Result::sat);
  const Euf::Statistics before = euf.statistics();
  pairs[0] = ~pairs[0];
  REQUIRE(solver.solve(pairs) == Result::sat);
  CHECK(euf.statistics().splits - before.splits == 2);
  CHECK(euf.statistics().moves - before.moves == 2);
  CHECK(euf.statistics().merges == before.merges);
}

TEST_CASE("a chain of diamonds takes few conflicts") {
  for (const Options& options : test::all_modes()) {
    Solver solver(options);
    Euf euf(solver);
    solver.attach(euf);
    const Term first = euf.new_constant();
    Term last = first;
    for (int i = 0; i < 40; ++i) {
      const Term next = euf.new_constant();
      const Lit upper = solver.new_var();
      for (const Lit side : {upper, ~upper}) {
        const Term middle = euf.new_constant();
        solver.add_clause({side, euf.equality(last, middle)});
        solver.add_clause({side, euf.equality(middle, next)});
      }
      last = next;
    }
    CHECK_MESSAGE(solver.solve({~euf.equality(first, last)}, {.conflicts = 50'000}) == Result::unsat,
                  test::describe(options));
  }
}

TEST_CASE_FIXTURE(Fixture, "choices that meet again under a function take few conflicts") {
  const Euf::Function pair = euf.new_function();
  Term chosen = a;
  Term expected = a;
  for (int i = 0; i < 40; ++i) {
    const std::array<Term, 4> terms{euf.new_constant(), euf.new_constant(), euf.new_constant(), euf.new_constant()};
    const auto [choice, first, second, result] = terms;
    solver.add_clause({euf.equality(choice, first), euf.equality(choice, second)});
    solver.add_clause({euf.equality(image(first), result)});
    solver.add_clause({euf.equality(image(second), result)});
    chosen = euf.apply(pair, std::array{image(choice), chosen});
    expected = euf.apply(pair, std::array{result, expected});
  }
  CHECK(solver.solve({~euf.equality(chosen, expected)}, {.conflicts = 50'000}) == Result::unsat);
  CHECK(euf.statistics().shortcuts > 0);
}

TEST_CASE_FIXTURE(Fixture, "terms and atoms are made once, and strangers are refused") {
  CHECK(image(a) == image(a));
  CHECK(euf.equality(a, b) == euf.equality(b, a));
  CHECK(euf.boolean(euf.predicate(image(a))) == image(a));
  CHECK_THROWS_AS(euf.equality(a, Term{99}), UsageError);
  CHECK_THROWS_AS(euf.apply(Euf::Function{7}, std::span(&a, 1)), UsageError);
  CHECK_THROWS_AS(euf.apply(function, {}), UsageError);
  CHECK_THROWS_AS(euf.boolean(Var(99)), UsageError);
  CHECK_THROWS_AS((void)euf.representative(a), UsageError);
  REQUIRE(solver.solve({euf.equality(a, b)}) == Result::sat);
  CHECK(euf.representative(a) == euf.representative(b));
  CHECK(solver.solve({~euf.equality(a, a)}) == Result::unsat);
  CHECK_THROWS_AS((void)euf.representative(a), UsageError);
}

}  // namespace
}  // namespace graft
