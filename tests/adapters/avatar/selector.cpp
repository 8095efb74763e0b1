#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <graft/avatar.hpp>
#include <random>
#include <set>
#include <string>

#include "support/modes.hpp"
#include "support/oracle.hpp"
#include "support/resolution.hpp"

namespace graft::avatar {
namespace {

using Names = std::vector<Name>;

/// Random splits and conflicts, with each update checked against the plain list of all clauses.
class SelectorSession {
 public:
  SelectorSession(const SelectorOptions& options, unsigned seed)
      : selector_(options), minimize_(options.minimize_model), random_(seed) {}

  void run() {
    for (int round = 0; round < 40; ++round) {
      bool satisfied_already = true;
      for (unsigned count = pick(3); count > 0 || names_.size() < 3; count -= count > 0 ? 1 : 0) add_name();
      for (unsigned count = pick(4); count > 0; --count) satisfied_already &= add_clause();
      selector_.set_weight(any_name(), pick(3) == 0 ? 0 : pick(100));
      selector_.set_cost(any_name(), pick(5));
      if (pick(10) == 0) selector_.set_sticky(*sticky_.insert(any_name()).first);

      const Update update = selector_.update(pick(4) == 0 ? Limits{.conflicts = 0} : Limits{});
      if (update.outcome == Outcome::refuted) return check_refutation();
      if (update.outcome == Outcome::unknown) {
        REQUIRE(update.activated.size() + update.deactivated.size() == 0);
        REQUIRE(selector_.active() == Names(active_.begin(), active_.end()));
        REQUIRE(selector_.pending());
        unsettled_ = true;
        continue;
      }
      // Guarantee 3.
      if (satisfied_already && !unsettled_) REQUIRE(update.deactivated.empty());
      unsettled_ = false;
      check_diff(update);
      check_selection();
      if (pick(4) == 0) check_preference();
    }
  }

 private:
  unsigned pick(std::size_t count) { return static_cast<unsigned>(random_() % count); }
  Name any_name() { return names_[pick(names_.size())]; }

  void add_name() {
    if (names_.size() > 24) return;
    if (pick(2) == 0) return names_.push_back(selector_.new_name());
    const Lit literal(selector_.new_atom(), pick(2) == 0);
    names_.push_back(selector_.name_ground(literal));
    if (pick(3) != 0) names_.push_back(selector_.name_ground(~literal));
  }

  /// Returns whether the partial model satisfies the clause.
  bool add_clause() {
    const Names active(active_.begin(), active_.end());
    Names components(pick(3) == 0 ? 0 : 1 + pick(3));
    Names conditions(components.empty() ? 1 + pick(3) : pick(3));
    for (Name& name : components) name = any_name();
    for (Name& name : conditions) name = active.empty() || pick(5) == 0 ? any_name() : active[pick(active.size())];
    std::set<int> clause;
    for (const Name name : components) clause.insert(name.literal().to_dimacs());
    for (const Name name : conditions) clause.insert(-name.literal().to_dimacs());
    const test::IntClause sorted(clause.begin(), clause.end());
    const bool tautology =
        std::any_of(sorted.begin(), sorted.end(), [&](int lit) { return clause.contains(-lit); });
    const bool known = std::find(clauses_.begin(), clauses_.end(), sorted) != clauses_.end();

    const ClauseTag tag{clauses_.size()};
    const Addition addition = components.empty() ? selector_.add_conflict(conditions, tag)
                                                 : selector_.add_split(conditions, components, tag);
    REQUIRE(addition == (tautology ? Addition::tautology : known ? Addition::duplicate : Addition::added));
    if (addition != Addition::added) return true;
    REQUIRE(selector_.pending());
    clauses_.push_back(sorted);
    return holds(sorted);
  }

  [[nodiscard]] bool holds(const test::IntClause& clause) const {
    return std::any_of(clause.begin(), clause.end(),
                       [&](int lit) { return selector_.holds(Lit::from_dimacs(lit)); });
  }

  /// Guarantee 2.
  void check_diff(const Update& update) {
    const std::set<Name> before = active_;
    for (const Name name : update.deactivated) REQUIRE(active_.erase(name) == 1);
    for (const Name name : update.activated) REQUIRE((!before.contains(name) && active_.insert(name).second));
    for (const Name name : active_) REQUIRE(!active_.contains(~name));
    for (const Name name : update.deactivated) REQUIRE(!fixed_.contains(name));
    REQUIRE(selector_.active() == Names(active_.begin(), active_.end()));
    REQUIRE(!selector_.pending());
  }

  /// Guarantee 1.
  void check_selection() {
    for (const test::IntClause& clause : clauses_) REQUIRE(holds(clause));
    for (const Name name : names_) {
      const Lit literal = name.literal();
      REQUIRE(!(selector_.holds(literal) && selector_.holds(~literal)));
      REQUIRE(selector_.is_active(name) == selector_.holds(literal));
      if (!minimize_ || sticky_.contains(name))
        REQUIRE(selector_.is_active(name) == selector_.solver().value(literal));
      if (selector_.is_fixed(name) && fixed_.insert(name).second) {
        REQUIRE(!test::satisfiable(clauses_, {-literal.to_dimacs()}));
      }
    }
  }

  void check_preference() {
    const Name name = any_name();
    const Lit wish = pick(2) == 0 ? name.literal() : ~name.literal();
    selector_.prefer(name, wish == name.literal());
    REQUIRE(selector_.pending());
    check_diff(selector_.update());
    check_selection();
    REQUIRE(selector_.holds(wish) == test::satisfiable(clauses_, {wish.to_dimacs()}));
  }

  void check_refutation() {
    REQUIRE(test::check_resolution(selector_.proof(), clauses_) == "");
    test::IntCnf core;
    for (const ClauseTag tag : selector_.core().tags) core.push_back(clauses_.at(static_cast<std::size_t>(tag)));
    REQUIRE(!test::satisfiable(core));
    REQUIRE(selector_.update().outcome == Outcome::refuted);
  }

  Selector selector_;
  bool minimize_;
  std::mt19937 random_;
  Names names_;
  test::IntCnf clauses_;
  std::set<Name> active_;
  std::set<Name> sticky_;
  std::set<Name> fixed_;
  bool unsettled_ = false;
};

/// Rejects the models in which all its literals are true.
class Exclusion : public Propagator {
 public:
  explicit Exclusion(std::vector<Lit> literals) : literals_(std::move(literals)) {
    for (const Lit literal : literals_) observe(literal.var());
  }

  bool check_model(LemmaContext& context) override {
    const bool violated =
        std::all_of(literals_.begin(), literals_.end(), [&](Lit lit) { return context.is_true(lit); });
    if (violated) context.conflict(literals_);
    return !violated;
  }

 private:
  std::vector<Lit> literals_;
};

TEST_CASE("guarantees 1 to 3 hold on random streams") {
  for (const Options& mode : test::all_modes()) {
    for (unsigned seed = 0; seed < 40; ++seed) {
      INFO(test::describe(mode), " seed ", seed);
      SelectorSession({.solver = mode, .minimize_model = seed % 4 != 0}, seed).run();
    }
  }
}

TEST_CASE("guarantee 7: an update does not get slower with the number of names") {
  struct Work {
    std::uint64_t steps;
    std::clock_t clock;
  };
  const auto work_at = [](std::size_t splits) {
    Selector selector;
    Bookkeeper bookkeeper(selector);
    for (std::size_t split = 0; split < splits; ++split) {
      selector.add_split({}, {selector.new_name(), selector.new_name()}, {});
    }
    const Names active = bookkeeper.update().activated;
    const auto steps = [&] {
      const Statistics& statistics = selector.solver().statistics();
      return statistics.propagations + statistics.decisions + statistics.trail_visits;
    };
    Work start{};
    for (std::size_t round = 0; round < 200; ++round) {
      if (round == 1) start = {steps(), std::clock()};  // The first repair links the whole trail, once.
      selector.add_conflict({active[round * splits / 400], active[splits - 1 - round]}, {});
      REQUIRE(bookkeeper.update().deactivated.size() == 1);
    }
    return Work{steps() - start.steps, std::clock() - start.clock};
  };
  const Work few = work_at(400);
  const Work many = work_at(60'000);
  CHECK(many.steps <= 2 * few.steps);
  CHECK(many.clock <= 15 * few.clock + CLOCKS_PER_SEC / 200);
}

TEST_CASE("clauses that the selection satisfies change nothing, 1000 times running") {
  for (const Options& mode : test::all_modes()) {
    INFO(test::describe(mode));
    Selector selector({.solver = mode});
    Names names(60);
    for (Name& name : names) name = selector.new_name();
    for (std::size_t at = 0; at < names.size(); at += 3)
      selector.add_split({}, {names[at], names[at + 1], names[at + 2]}, {});
    const Names first = selector.update().activated;
    for (std::size_t at = 0; at + 1 < first.size(); at += 2) selector.add_conflict({first[at], first[at + 1]}, {});
    selector.update();
    const Names active = selector.active();
    std::mt19937 random(1);
    for (int round = 0; round < 1000; ++round) {
      REQUIRE(selector.add_split({}, {names[2], names[1], names[0]}, {}) == Addition::duplicate);
      const Name other = round % 5 == 0 ? selector.new_name() : names[random() % names.size()];
      selector.add_split({names[random() % names.size()]}, {active[random() % active.size()], other}, {});
      if (round % 100 == 0) selector.add_split({}, {active[random() % active.size()]}, {});
      const Update update = selector.update();
      REQUIRE(update.outcome == Outcome::selected);
      REQUIRE(update.activated.size() + update.deactivated.size() == 0);
    }
  }
}

TEST_CASE("a split whose parts have one name is cited by its own tag") {
  for (const Options& mode : test::all_modes()) {
    INFO(test::describe(mode));
    Selector selector({.solver = mode});
    Naming<std::string> naming(selector);
    const Named first = naming.name("p(_)");
    const Named second = naming.name("p(_)");
    CHECK((first.is_new && !second.is_new && first.name == second.name));
    selector.add_split({}, {naming.name("q(_)").name, naming.name("r(_)").name}, ClauseTag{5});
    selector.add_split({}, {first.name, second.name}, ClauseTag{17});
    selector.update();
    CHECK(selector.is_fixed(first.name));
    selector.add_conflict({first.name}, ClauseTag{42});
    REQUIRE(selector.update().outcome == Outcome::refuted);
    CHECK(selector.core().tags == std::vector{ClauseTag{17}, ClauseTag{42}});
  }
}

TEST_CASE("the partial model satisfies a theory's lemmas") {
  for (const Options& mode : test::all_modes()) {
    INFO(test::describe(mode));
    Selector selector({.solver = mode});
    Naming<std::string> naming(selector);
    const Name ab = naming.ground_name("a=b", true).name;
    const Name bc = naming.ground_name("b=c", true).name;
    const Name not_ac = naming.ground_name("a=c", false, /*with_complement=*/true).name;
    const Name q = naming.ground_name("q", true).name;
    Exclusion transitivity({ab.literal(), bc.literal(), not_ac.literal()});
    selector.attach(transitivity);
    selector.add_split({}, {ab}, {});
    selector.add_split({}, {bc}, {});
    selector.add_split({}, {not_ac, q}, {});
    REQUIRE(selector.update().outcome == Outcome::selected);
    CHECK(selector.active() == Names{ab, bc, ~not_ac, q});
    selector.add_conflict({q}, {});
    CHECK(selector.update().outcome == Outcome::refuted);
    CHECK(selector.core().result == Result::unsat);
  }
}

TEST_CASE("a conflict that a theory has found before is still an input") {
  Selector selector;
  const Name p = selector.name_ground(selector.new_atom()), q = selector.name_ground(selector.new_atom());
  Exclusion not_both({p.literal(), q.literal()});
  selector.attach(not_both);
  REQUIRE(selector.update().outcome == Outcome::selected);
  REQUIRE(selector.solver().statistics().theory_lemmas == 1);
  CHECK(selector.add_conflict({p, q}, {}) == Addition::added);
  CHECK(selector.add_conflict({p, q}, {}) == Addition::duplicate);
}

TEST_CASE("a selector lets go of a theory and of a proof listener") {
  struct Inputs : ProofListener {
    void input(LitSpan /*clause*/) override { ++count; }
    int count = 0;
  } inputs;
  Selector selector;
  const Name p = selector.name_ground(selector.new_atom()), q = selector.name_ground(selector.new_atom());
  Exclusion not_both({p.literal(), q.literal()});
  selector.attach(not_both);
  selector.add_proof_listener(inputs);
  selector.add_split({}, {p}, {});
  selector.detach(not_both);
  selector.remove_proof_listener(inputs);
  selector.add_split({}, {q}, {});
  CHECK(selector.update().outcome == Outcome::selected);
  CHECK(inputs.count == 1);
}

TEST_CASE("a conflict costs the lightest component, wherever it stands") {
  for (std::size_t lightest = 0; lightest < 4; ++lightest) {
    Selector selector;
    for (int split = 0; split < 4; ++split) selector.add_split({}, {selector.new_name(), selector.new_name()}, {});
    const Names active = selector.update().activated;
    for (std::size_t at = 0; at < 4; ++at) selector.set_weight(active.at(at), at == lightest ? 3 : 10);
    selector.add_conflict(active, {});
    CHECK(selector.update().deactivated == Names{active[lightest]});
    CHECK(selector.statistics().weight_lost == 3);
    CHECK(selector.statistics().model_changes == 1);
  }
}

TEST_CASE("supports are chosen by shared cost, and kept") {
  Selector selector;
  const Name dear = selector.new_name();
  const Name cheap = selector.new_name();
  const Name shared = selector.new_name();
  selector.set_cost(dear, 9);
  selector.add_split({}, {dear, cheap}, {});
  CHECK(selector.update().activated == Names{cheap});
  selector.set_cost(shared, 2);
  for (int split = 0; split < 3; ++split) selector.add_split({}, {selector.new_name(), shared}, {});
  CHECK(selector.update().activated == Names{shared});
  selector.add_split({}, {dear}, {});
  selector.update();
  CHECK(selector.active() == Names{dear, cheap, shared});
}

TEST_CASE("naming ground literals") {
  Selector selector;
  Naming<std::string> naming(selector);
  CHECK(!naming.find_ground("p", true));
  const Name p = naming.ground_name("p", true).name;
  CHECK(!naming.find_ground("p", false));
  CHECK(!naming.find("p"));
  selector.add_conflict({p}, {});
  CHECK(selector.update().activated.empty());
  const Named complement = naming.ground_name("p", false);
  CHECK((complement.is_new && complement.name == ~p && naming.find_ground("p", false) == ~p));
  CHECK(selector.pending());
  CHECK(selector.update().activated == Names{~p});
}

TEST_CASE("a preferred sign is tried first") {
  Selector selector({.minimize_model = false});
  const Name wanted = selector.new_name();
  selector.set_phase(selector.new_name(), false);
  CHECK(selector.update().activated == Names{wanted});
}

TEST_CASE("the newer of two preferences wins, and the others stand") {
  Selector selector;
  const Names names{selector.new_name(), selector.new_name(), selector.new_name()};
  selector.add_conflict({names[0], names[1]}, {});
  selector.update();
  for (const Name name : {names[2], names[0], names[1]}) selector.prefer(name, true);
  CHECK(selector.update().outcome == Outcome::selected);
  CHECK(selector.active() == Names{names[1], names[2]});
  selector.prefer(names[0], true);
  const Update update = selector.update();
  CHECK((update.deactivated == Names{names[1]} && update.activated == Names{names[0]}));
  CHECK_THROWS_WITH(selector.prefer(Name(), true), doctest::Contains("unknown name"));
  CHECK_THROWS_WITH((void)selector.proof(), doctest::Contains("did not end in a refutation"));
}

TEST_CASE("a theory's lemma is a step of the proof without a tag") {
  Selector selector;
  const Names names{selector.name_ground(selector.new_atom()), selector.name_ground(selector.new_atom())};
  Exclusion theory({names[0].literal(), names[1].literal()});
  selector.attach(theory);
  selector.add_split({}, {names[0]}, ClauseTag{0});
  selector.add_split({names[0]}, {names[1]}, ClauseTag{1});
  REQUIRE(selector.update().outcome == Outcome::refuted);
  CHECK(test::check_resolution(selector.proof(), {{1}, {-1, 2}}, {{-1, -2}}) == "");
  CHECK(test::check_resolution(selector.proof(), {{1}, {-1, 2}}) != "");
}

TEST_CASE("misuse of a selector is refused and changes nothing") {
  Selector selector;
  const Name name = selector.new_name();
  selector.add_split({}, {name}, {});
  selector.update();
  for (const Name unknown : {Name(), ~name, Name(Var(7))}) {
    CHECK_THROWS_WITH_AS(selector.add_split({name}, {unknown}, {}), doctest::Contains("unknown name"), UsageError);
    CHECK_THROWS_AS(selector.add_conflict({name, unknown}, {}), UsageError);
    CHECK_THROWS_AS(selector.set_weight(unknown, 1), UsageError);
    CHECK_THROWS_AS(selector.set_cost(unknown, 1), UsageError);
    CHECK_THROWS_AS(selector.set_phase(unknown, true), UsageError);
    CHECK_THROWS_AS(selector.set_sticky(unknown), UsageError);
    CHECK_THROWS_AS(selector.name_ground(unknown.literal()), UsageError);
    CHECK_THROWS_AS(static_cast<void>(selector.is_active(unknown)), UsageError);
  }
  for (const double price : {-1.0, std::nan(""), HUGE_VAL}) {
    CHECK_THROWS_WITH_AS(selector.set_weight(name, price), doctest::Contains("set_weight"), UsageError);
    CHECK_THROWS_AS(selector.set_cost(name, price), UsageError);
  }
  CHECK_THROWS_AS(static_cast<void>(selector.core()), UsageError);
  CHECK(!selector.pending());
  CHECK(selector.update().outcome == Outcome::selected);
  CHECK(selector.active() == Names{name});
  selector.add_conflict({}, ClauseTag{3});
  CHECK(selector.update().outcome == Outcome::refuted);
  CHECK(selector.core().tags == std::vector{ClauseTag{3}});
}

TEST_CASE("a wide split that keeps losing its component takes one that is active, or else the cheapest") {
  constexpr std::size_t size = 601;
  Selector selector;
  Names names(size);
  for (Name& name : names) name = selector.new_name();
  selector.add_split({}, names, {});
  Names by_cost;
  for (std::size_t rank = 0; rank < size; ++rank) {
    by_cost.push_back(names[rank * 77 % size]);
    selector.set_cost(by_cost.back(), static_cast<double>(rank + 2));
  }
  const auto expect_and_refute = [&](Name name) {
    REQUIRE(selector.update().outcome == Outcome::selected);
    REQUIRE(selector.active() == Names{name});
    selector.add_conflict({name}, {});
    std::erase(by_cost, name);
  };
  while (by_cost.size() > 500) expect_and_refute(by_cost.front());
  selector.set_cost(by_cost.back(), 1);
  expect_and_refute(by_cost.back());
  selector.set_sticky(by_cost.back());
  expect_and_refute(by_cost.back());
  while (!by_cost.empty()) expect_and_refute(by_cost.front());
  CHECK(selector.update().outcome == Outcome::refuted);
}

}  // namespace
}  // namespace graft::avatar
