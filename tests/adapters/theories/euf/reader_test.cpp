// Other propagators that read from `Euf`, and add to it, during the search.

#include <doctest/doctest.h>

#include <graft/euf.hpp>
#include <map>
#include <set>

#include "adapters/theory_checks.hpp"
#include "instance.hpp"

namespace graft {
namespace {

using test::Bystander;
using test::Hook;
using test::Instance;
using Term = Euf::Term;

/// Keeps what a watch has reported, and compares that with the theory's classes.
class WatchChecker {
 public:
  explicit WatchChecker(Euf& euf) : euf_(euf), watch_(euf) {}

  void add(Term term) {
    watch_.add(term);
    watched_.insert(term);
  }

  void check_changes() {
    bool merging = false;
    for (const auto [left, right, equal] : watch_.take_changes()) {
      REQUIRE(euf_.are_equal(left, right) == equal);
      REQUIRE((equal ? edges_.emplace(left, right).second : !merging && edges_.erase({left, right}) == 1));
      merging = equal;
      taken_back += equal ? 0 : 1;
    }
    std::map<Term, Term> above;
    const auto top = [&](Term term) {
      while (above.contains(term)) term = above[term];
      return term;
    };
    for (const auto& [left, right] : edges_) {
      REQUIRE((euf_.are_equal(left, right) && watched_.contains(left) && watched_.contains(right)));
      REQUIRE(top(left) != top(right));
      above.emplace(top(left), top(right));
    }
    std::set<Term> classes;
    for (const Term term : watched_) classes.insert(euf_.representative(term));
    REQUIRE(edges_.size() + classes.size() == watched_.size());
  }

  void check_moved() {
    const std::span<const Term> moved = watch_.take_moved();
    REQUIRE(std::set(moved.begin(), moved.end()).size() == moved.size());
    for (const Term term : moved) representatives_[term] = euf_.representative(term);
    REQUIRE(representatives_.size() == watched_.size());
    for (const Term term : watched_) REQUIRE(representatives_.at(term) == euf_.representative(term));
  }

  std::size_t taken_back = 0;

 private:
  Euf& euf_;
  Euf::Watch watch_;
  std::set<Term> watched_;
  std::set<std::pair<Term, Term>> edges_;
  std::map<Term, Term> representatives_;
};

/// A random problem that another propagator extends and reads.
struct Scene {
  Scene(std::uint64_t seed, bool reader_is_first)
      : solver(test::all_modes()[seed % test::all_modes().size()]), instance(euf, seed / 2) {
    if (reader_is_first) solver.attach(reader);
    solver.attach(*euf);
    if (!reader_is_first) solver.attach(reader);
  }

  void grow() {
    instance.grow();
    reader.observe(instance.literals.back().var());
  }

  /// Returns whether there was a model.
  bool solve_and_check() {
    std::vector<Lit> assumptions;
    for (const Lit lit : instance.literals) {
      if (instance.pick(6) == 0) assumptions.push_back(instance.pick(3) == 0 ? ~lit : lit);
    }
    if (solver.solve(assumptions) != Result::sat) return false;
    std::vector<bool> values;
    for (const Lit lit : instance.literals) values.push_back(solver.value(lit));
    REQUIRE(instance.holds(values));
    REQUIRE(instance.has_classes_of(values));
    return true;
  }

  /// Returns whether two random terms were equal or distinct.
  bool check_explanation() {
    const std::size_t a = instance.pick(instance.num_terms());
    const std::size_t b = instance.pick(instance.num_terms());
    std::vector<Lit> premises;
    const bool equal = euf->are_equal(instance.term(a), instance.term(b));
    if (equal) euf->explain_equal(instance.term(a), instance.term(b), premises);
    if (!equal && !euf->explain_distinct(instance.term(a), instance.term(b), premises)) {
      REQUIRE(premises.empty());
      for (const Lit lit : instance.literals) {
        if (reader.view().is_assigned(lit)) premises.push_back(reader.view().is_true(lit) ? lit : ~lit);
      }
      REQUIRE_FALSE((instance.entails(premises, a, b, true) || instance.entails(premises, a, b, false)));
      return false;
    }
    for (const Lit premise : premises) REQUIRE(reader.view().is_true(premise));
    REQUIRE(instance.entails(premises, a, b, equal));
    return true;
  }

  Solver solver;
  std::shared_ptr<Euf> euf = std::make_shared<Euf>(solver);
  Instance instance;
  Bystander reader;
};

TEST_CASE("terms and atoms made in any hook hold in the answer") {
  std::map<Hook, int> models;
  for (std::uint64_t seed = 0; seed < 72; ++seed) {
    CAPTURE(seed);
    Scene scene(seed, seed % 5 < 2);
    scene.grow();
    for (int round = 0; round < 24; ++round) {
      const auto hook = static_cast<Hook>(scene.instance.pick(test::num_hooks));
      const std::size_t before = scene.instance.literals.size();
      scene.reader.in_next(hook, [&] { scene.grow(); });
      if (scene.solve_and_check() && scene.instance.literals.size() > before) ++models[hook];
    }
  }
  CHECK(models.size() == test::num_hooks);
  for (const auto& entry : models) CHECK(entry.second > 10);
}

TEST_CASE("watches and explanations agree with the classes throughout the search") {
  std::size_t taken_back = 0;
  std::size_t explained = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Scene scene(seed, false);
    Instance& instance = scene.instance;
    WatchChecker eager(*scene.euf);
    WatchChecker lazy(*scene.euf);
    scene.reader.action = [&](Hook hook) {
      if (hook == Hook::notify_backtrack || hook == Hook::notify_assignment) return eager.check_changes();
      explained += scene.check_explanation() ? 1 : 0;
      if (instance.pick(8) == 0) eager.add(instance.term(instance.pick(instance.num_terms())));
      if (instance.pick(30) == 0) lazy.add(instance.term(instance.pick(instance.num_terms())));
      eager.check_moved();
      if (instance.pick(20) == 0) lazy.check_changes();
      if (instance.pick(20) == 0) lazy.check_moved();
    };
    for (int round = 0; round < 30; ++round) {
      scene.grow();
      scene.solve_and_check();
    }
    taken_back += eager.taken_back + lazy.taken_back;
  }
  CHECK(taken_back > 500);
  CHECK(explained > 500);
}

struct ReaderFixture {
  Solver solver;
  std::unique_ptr<Euf> euf = std::make_unique<Euf>(solver);
  Bystander reader;
  Term a = euf->new_constant();
  Term b = euf->new_constant();
  Term c = euf->new_constant();
};

TEST_CASE_FIXTURE(ReaderFixture, "a congruence that arrives with an accepted model is found") {
  solver.attach(*euf);
  solver.attach(reader);
  solver.add_clause({euf->equality(a, b)});
  const Euf::Function f = euf->new_function();
  const Term fa = euf->apply(f, std::span(&a, 1));
  Term fb{};
  reader.in_next(Hook::check_model, [&] {
    fb = euf->apply(f, std::span(&b, 1));
    CHECK(euf->representative(fb) == fb);
  });
  REQUIRE(solver.solve() == Result::sat);
  CHECK(euf->are_equal(fa, fb));
}

TEST_CASE_FIXTURE(ReaderFixture, "an atom between terms that are equal already is implied") {
  solver.attach(*euf);
  solver.attach(reader);
  Lit late;
  reader.in_next(Hook::check_model, [&] {
    late = euf->equality(a, c);
    solver.force_phase(~late);
  });
  REQUIRE(solver.solve({euf->equality(a, b), euf->equality(b, c)}) == Result::sat);
  CHECK(solver.value(late));
  CHECK(solver.statistics().conflicts == 0);
}

TEST_CASE_FIXTURE(ReaderFixture, "a read before the theory has heard the news is refused") {
  solver.attach(reader);
  solver.attach(*euf);
  Euf::Watch watch(*euf);
  std::vector<Lit> premises;
  solver.add_clause({euf->equality(a, b)});
  int reads = 0;
  reader.action = [&](Hook hook) {
    if (hook == Hook::check_model) CHECK(euf->are_equal(a, b));
    if (hook != Hook::propagate) return;
    ++reads;
    CHECK_THROWS_AS((void)euf->representative(a), UsageError);
    CHECK_THROWS_AS((void)euf->are_equal(a, b), UsageError);
    CHECK_THROWS_AS(euf->explain_equal(a, a, premises), UsageError);
    CHECK_THROWS_AS(euf->explain_distinct(a, b, premises), UsageError);
    CHECK_THROWS_AS(watch.take_changes(), UsageError);
    CHECK_THROWS_AS(watch.take_moved(), UsageError);
  };
  REQUIRE(solver.solve() == Result::sat);
  CHECK(reads > 0);
  CHECK_THROWS_AS(euf->explain_equal(a, c, premises), UsageError);
}

TEST_CASE_FIXTURE(ReaderFixture, "a watch and its theory die in either order") {
  solver.attach(*euf);
  Euf::Watch survivor(*euf);
  survivor.add(a);
  CHECK_THROWS_AS(survivor.add(Term{99}), UsageError);
  std::make_unique<Euf::Watch>(*euf)->add(a);
  REQUIRE(solver.solve({euf->equality(a, b)}) == Result::sat);
  euf.reset();
  CHECK(survivor.take_changes().empty());
  CHECK(survivor.take_moved().empty());
  CHECK_THROWS_AS(survivor.add(b), UsageError);
}

}  // namespace
}  // namespace graft
