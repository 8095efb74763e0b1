#include <doctest/doctest.h>

#include <cmath>
#include <graft/solver.hpp>
#include <graft/sync_meter.hpp>
#include <map>
#include <random>
#include <set>
#include <utility>

#include "support/modes.hpp"

using namespace graft;

namespace {

double uneven_weight(Lit literal) { return literal.index() % 7 - 1.5; }

/// The definitions, applied to whole snapshots. It observes every `stride`-th of the first `count` variables.
class NaiveMeter : public Propagator {
 public:
  NaiveMeter(SyncAt when, std::uint32_t count, std::uint32_t stride)
      : Propagator("naive", Notifications::exact, Role::monitor), when_(when), stride_(stride) {
    for (std::uint32_t index = 0; index < count; index += stride) observe(Var(index));
  }

  void notify_assignment(LitSpan literals) override {
    announced_.insert(literals.begin(), literals.end());
    if (when_ == SyncAt::notification) compare_with(announced_);
  }
  void notify_backtrack(const ChunkSet&, LitSpan literals) override {
    for (const Lit literal : literals) announced_.erase(literal);
    if (when_ == SyncAt::notification) compare_with(announced_);
  }
  void notify_sync(SyncPoint point) override {
    if (when_ == SyncAt::end_of_solve && point != SyncPoint::end_of_solve) return;
    std::set<Lit> snapshot;
    for (std::uint32_t index = 0; index < view().num_vars(); index += stride_) {
      if (view().is_assigned(Var(index))) snapshot.emplace(Var(index), view().is_true(Var(index)));
    }
    compare_with(snapshot);
  }

  SyncCounts counts;

 private:
  void compare_with(const std::set<Lit>& now) {
    for (const Lit literal : before_) {
      if (now.contains(literal)) continue;
      ++counts.retractions;
      counts.weighted_retractions += uneven_weight(literal);
    }
    for (const Lit literal : now) {
      if (last_[literal.var()] == literal) continue;
      last_[literal.var()] = literal;
      ++counts.syncs;
      counts.weighted_syncs += uneven_weight(literal);
    }
    before_ = now;
  }

  SyncAt when_;
  std::uint32_t stride_;
  std::set<Lit> announced_, before_;
  std::map<Var, Lit> last_;
};

/// Adds random clauses in rounds, with ten more variables each, and solves under an assumption after each round.
constexpr std::uint32_t rounds = 4, vars_per_round = 10;
void solve_in_rounds(Solver& solver, unsigned seed) {
  std::mt19937 random(seed);
  for (std::uint32_t round = 1; round <= rounds; ++round) {
    solver.ensure_vars(round * vars_per_round);
    const auto pick = [&] {
      const Var var(static_cast<std::uint32_t>(random() % solver.num_vars()));
      return Lit(var, random() % 2 == 0);
    };
    for (std::uint32_t i = 0; i < 16 * round; ++i) solver.add_clause({pick(), pick(), pick()});
    solver.solve({pick()});
  }
}

}  // namespace

TEST_CASE("a meter over all variables agrees with the solver's own counts") {
  for (const Options& options : test::all_modes()) {
    INFO(test::describe(options));
    std::uint64_t retractions = 0;
    for (unsigned seed = 0; seed < 10; ++seed) {
      Solver solver(options);
      SyncMeter meter;
      meter.observe_all();
      solver.attach(meter);
      solve_in_rounds(solver, seed);
      const Statistics& own = solver.statistics();
      CHECK(meter.counts() == SyncCounts{own.syncs, own.retractions, static_cast<double>(own.syncs),
                                         static_cast<double>(own.retractions)});
      retractions += own.retractions;
    }
    CHECK(retractions > 100);
  }
}

TEST_CASE("weighted counts follow the definitions at every kind of sync point") {
  constexpr std::uint32_t count = rounds * vars_per_round;
  for (const Options& options : test::all_modes()) {
    for (const SyncAt when : {SyncAt::decision, SyncAt::notification, SyncAt::end_of_solve}) {
      for (unsigned seed = 0; seed < 3; ++seed) {
        INFO(test::describe(options), " seed ", seed, " when ", static_cast<int>(when));
        Solver solver(options);
        solver.ensure_vars(count);
        SyncMeter by_function(when, uneven_weight), by_table(when, [](Lit) { return 1000; });
        NaiveMeter all(when, count, 1), some(when, count, 3);
        for (std::uint32_t index = 0; index < count; index += 3) {
          by_table.observe(Var(index));
          for (const Lit lit : {Lit(Var(index)), ~Var(index)}) by_table.set_weight(lit, uneven_weight(lit));
        }
        for (Propagator* monitor : std::vector<Propagator*>{&by_function, &by_table, &all, &some}) {
          solver.attach(*monitor);
        }
        by_function.observe_all();
        solve_in_rounds(solver, seed);
        CHECK(by_function.counts() == all.counts);
        CHECK(by_table.counts() == some.counts);
        CHECK(some.counts.syncs > 0);
      }
    }
  }
}

TEST_CASE("a meter does not change the search") {
  for (const Options& options : test::all_modes()) {
    INFO(test::describe(options));
    Solver plain(options), measured(options);
    SyncMeter meter(SyncAt::decision, uneven_weight);
    meter.observe_all();
    measured.attach(meter);
    solve_in_rounds(plain, 5);
    solve_in_rounds(measured, 5);
    CHECK(measured.statistics().propagations == plain.statistics().propagations);
    CHECK(measured.statistics().syncs == plain.statistics().syncs);
  }
}

TEST_CASE("a meter refuses weights that are not finite") {
  Solver solver;
  const Var var = solver.new_var();
  SyncMeter meter(SyncAt::decision, [](Lit) { return std::nan(""); });
  CHECK_THROWS_AS(meter.set_weight(var, HUGE_VAL), UsageError);
  CHECK_THROWS_AS(meter.set_weight(Lit(), 1), UsageError);
  meter.observe(var);
  solver.attach(meter);
  solver.add_clause({var});
  CHECK_THROWS_AS(solver.solve(), ContractError);
  meter.set_weight(var, 4);
  CHECK(solver.solve() == Result::sat);
  CHECK(meter.counts() == SyncCounts{1, 0, 4, 0});
}

namespace {

/// Neighbours in a random graph have different colours, of three. It implies, and counts what it loses.
struct Colours : Propagator {
  Colours(Solver& solver, std::uint32_t vertices) : neighbours(vertices) {
    solver.ensure_vars(3 * vertices);
    for (std::uint32_t v = 0; v < vertices; ++v) solver.add_clause({Var(3 * v), Var(3 * v + 1), Var(3 * v + 2)});
    for (std::uint32_t index = 0; index < 3 * vertices; ++index) observe(Var(index));
    std::mt19937 random(vertices);
    for (std::uint32_t edge = 0; edge < vertices * 5 / 2; ++edge) {
      const auto a = static_cast<std::uint32_t>(random() % vertices);
      const auto b = static_cast<std::uint32_t>((a + 1 + random() % (vertices - 1)) % vertices);
      neighbours[a].push_back(b);
      neighbours[b].push_back(a);
    }
  }
  void notify_assignment(LitSpan literals) override { fresh.assign(literals.begin(), literals.end()); }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override { lost += literals.size(); }
  void propagate(PropagationContext& context) override {
    for (const Lit literal : std::exchange(fresh, {})) {
      if (!literal.positive()) continue;
      const std::uint32_t index = literal.var().index();
      for (const std::uint32_t other : neighbours[index / 3]) context.imply(~Var(3 * other + index % 3), {literal});
    }
  }

  std::vector<std::vector<std::uint32_t>> neighbours;
  std::vector<Lit> fresh;
  std::size_t lost = 0;
};

}  // namespace

TEST_CASE("a meter of notifications counts what an implying theory hears, whatever the order of attachment") {
  for (const Options& options : test::all_modes()) {
    INFO(test::describe(options));
    Solver solver(options);
    Colours theory(solver, 80);
    SyncMeter before(SyncAt::notification), after(SyncAt::notification);
    solver.attach(before);
    solver.attach(theory);
    solver.attach(after);
    before.observe_all();
    after.observe_all();
    solver.solve();
    CHECK(theory.lost > solver.statistics().retractions);
    CHECK(after.counts() == before.counts());
    // A monitor also hears the last backtrack of the solve.
    CHECK(after.counts().retractions >= theory.lost);
    CHECK(after.counts().retractions <= theory.lost + solver.num_vars());
  }
}

TEST_CASE("a meter that observes nothing says so") {
  Solver solver;
  SyncMeter idle, through_base;
  solver.attach(idle);
  solver.attach(through_base);
  REQUIRE(solver.solve() == Result::sat);
  CHECK(idle.counts() == SyncCounts{});
  static_cast<Propagator&>(through_base).observe(solver.new_var());
  REQUIRE(solver.solve() == Result::sat);
  CHECK_THROWS_WITH_AS(static_cast<void>(idle.counts()), doctest::Contains("observes no variable"), UsageError);
  CHECK(through_base.counts().syncs == 1);
}
