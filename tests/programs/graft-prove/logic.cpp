// The ordering, the indexes and the subsumption test against their definitions, on random terms.

#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <set>

#include "cnf/clausify.hpp"
#include "in_memory.hpp"
#include "index/discrimination_tree.hpp"
#include "index/fingerprint_index.hpp"
#include "logic/ordering.hpp"
#include "logic/unifier.hpp"
#include "search/subsumption.hpp"

namespace graft::prover {
namespace {

/// Symbols 1 to 6 are functions of arity 0, 0, 1, 1, 2 and 2; 7 and 8 are predicates of arity 1 and 2.
struct RandomTerms {
  const Term* term(int depth, std::uint32_t variables = 3) {
    if (variables != 0 && random() % 3 == 0) return bank.variable(static_cast<std::uint32_t>(random() % variables));
    const auto symbol = static_cast<std::uint32_t>(random() % (depth == 0 ? 2 : 6));
    std::vector<const Term*> args(symbol / 2);
    for (const Term*& arg : args) arg = term(depth - 1, variables);
    return bank.make(Symbol{symbol + 1}, args);
  }

  Literals clause(std::size_t length, int depth) {
    Literals literals;
    while (literals.size() < length) {
      const std::array args{term(depth), term(depth)};
      const Symbol symbol = std::array{Symbol::equality, Symbol{7}, Symbol{8}}[random() % 3];
      literals.push_back(
          {bank.make(symbol, std::span(args).first(symbol == Symbol{7} ? 1 : 2)), random() % 2 == 0});
    }
    return literals;
  }

  const Term* instance(const Term* term, const std::array<const Term*, 3>& values) {
    return bank.map_variables(term, [&](std::uint32_t variable) { return values.at(variable); });
  }

  std::mt19937 random{1};
  Budget budget;
  TermBank bank{budget};
};

struct Stored {
  const Term* term;
  const bool* present;
  [[nodiscard]] bool current() const { return *present; }
};

TEST_CASE("both orderings are simplification orderings, total on ground terms") {
  for (const TermOrder kind : {TermOrder::knuth_bendix, TermOrder::path}) {
    RandomTerms random;
    Ordering ordering(random.bank, {0, 4, 1, 6, 2, 3, 5, 7, 8}, kind, AtomOrder::as_terms);
    for (int round = 0; round < 3000; ++round) {
      const Term* a = random.term(3);
      const Term* b = random.term(3);
      const Term* c = random.term(2);
      const std::array ground{random.term(2, 0), random.term(2, 0), random.term(2, 0)};
      REQUIRE(ordering.compare(random.instance(a, ground), random.instance(b, ground)) != Order::incomparable);
      for (const Term* arg : a->args()) REQUIRE(ordering.greater(a, arg));
      if (!ordering.greater(a, b)) continue;
      REQUIRE(!ordering.greater(b, a));
      REQUIRE(ordering.greater(random.instance(a, ground), random.instance(b, ground)));
      REQUIRE(ordering.greater(random.bank.make(Symbol{5}, std::array{c, a}),
                               random.bank.make(Symbol{5}, std::array{c, b})));
      if (ordering.greater(b, c)) REQUIRE(ordering.greater(a, c));
    }
  }
}

TEST_CASE("the indexes find what a scan finds, as entries come and go") {
  RandomTerms random;
  Matcher matcher(random.bank);
  Unifier unifier(random.bank);
  DiscriminationTree<Stored> tree(random.budget);
  FingerprintIndex<Stored> fingerprints(random.budget);
  std::deque<bool> present;
  std::vector<Stored> all;
  for (int round = 0; round < 300; ++round) {
    all.push_back({random.term(3), &present.emplace_back(true)});
    tree.insert(all.back().term, all.back());
    fingerprints.insert(all.back());
    present[random.random() % present.size()] = false;

    const Term* query = random.term(3);
    const auto scan = [&](const auto& test) {
      std::multiset<const bool*> found;
      for (const Stored& entry : all) {
        if (entry.current() && test(entry.term)) found.insert(entry.present);
      }
      return found;
    };
    const auto retrieve = [&](Relation relation, const auto& test) {
      std::multiset<const bool*> found;
      fingerprints.find(query, relation, test, [&](std::span<const Stored> entries) {
        for (const Stored& entry : entries) found.insert(entry.present);
      });
      return found;
    };
    const auto is_instance = [&](const Term* term) { return matcher.match(query, term); };
    const auto unifies = [&](const Term* term) {
      if (!unifier.unify({query, Scope::first}, {term, Scope::second})) return false;
      REQUIRE(unifier.apply({query, Scope::first}) == unifier.apply({term, Scope::second}));
      return true;
    };
    REQUIRE(retrieve(Relation::instance, is_instance) == scan(is_instance));
    REQUIRE(retrieve(Relation::unifiable, unifies) == scan(unifies));
    std::multiset<const bool*> general;
    tree.find(query, [&](const Stored& entry) {
      if (entry.current()) general.insert(entry.present);
      return false;
    });
    REQUIRE(general == scan([&](const Term* term) { return matcher.match(term, query); }));
  }
}

TEST_CASE("subsumption agrees with trying every substitution") {
  RandomTerms random;
  SubsumptionTest test(random.bank);
  const std::array domain{random.bank.variable(0), random.bank.variable(1), random.bank.variable(2),
                          random.bank.make(Symbol{1}, {}), random.bank.make(Symbol{2}, {})};
  std::set<Subsumption::Kind> kinds;
  for (int round = 0; round < 300; ++round) {
    const Literals general = random.clause(2, 0);
    Literals special = random.clause(6, 0);
    if (!normalize(special)) continue;
    const auto fits = [&](const Literals& target, bool injective) {
      for (std::size_t choice = 0; choice < 125; ++choice) {
        Literals image = general;
        for (Literal& literal : image) {
          literal.atom =
              random.instance(literal.atom, {domain[choice % 5], domain[choice / 5 % 5], domain[choice / 25]});
        }
        const auto in_target = [&](const Literal& literal) {
          return std::count(target.begin(), target.end(), literal) != 0;
        };
        if (in_target(image[0]) && in_target(image[1]) && !(injective && image[0] == image[1])) return true;
      }
      return false;
    };
    const Subsumption found = test.run(general, special);
    kinds.insert(found.kind);
    REQUIRE((found.kind == Subsumption::Kind::subsumes) == fits(special, true));
    if (found.kind != Subsumption::Kind::cuts) continue;
    special[found.literal].positive = !special[found.literal].positive;
    REQUIRE(fits(special, false));
  }
  CHECK(kinds.size() == 3);
}

TEST_CASE("the clause form stays linear where multiplying out is exponential") {
  for (const std::string connective : {"|", "<=>"}) {
    std::string formula = "(p(0) <=> ~p(1))";
    for (int step = 0; step < 200; ++step) {
      const std::string number = std::to_string(step);
      formula.insert(0, "(").append(connective).append("(p(a" + number).append(") & ~p(b" + number).append(")))");
    }
    Budget budget;
    Problem problem(budget);
    read_text("fof(f,axiom," + formula + ").", problem);
    clausify(problem);
    CHECK(problem.clauses.size() > 200);
    CHECK(problem.clauses.size() < 200 * 16);
  }
}

TEST_CASE("miniscoping turns Skolem functions into constants") {
  Budget budget;
  Problem problem(budget);
  read_text("fof(f,axiom,![X]: ?[Y]: (p(X) & ~p(Y))).", problem);
  clausify(problem);
  REQUIRE(problem.clauses.size() == 2);
  CHECK(problem.clauses[1].literals[0].atom->is_ground());
}

}  // namespace
}  // namespace graft::prover
