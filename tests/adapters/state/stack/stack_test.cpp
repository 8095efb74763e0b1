#include <doctest/doctest.h>

#include <algorithm>
#include <graft/solver.hpp>
#include <graft/stack_facade.hpp>
#include <set>

#include "support/modes.hpp"
#include "support/pigeons.hpp"
#include "support/random_cnf.hpp"

namespace graft::test {
namespace {

/// Checks that `held` is exactly the assignment of every `stride`-th variable.
void check_held(const std::vector<Lit>& held, const View& view, std::uint32_t stride) {
  std::multiset<Lit> assignment;
  for (std::uint32_t index = 0; index < view.num_vars(); index += stride) {
    if (view.is_assigned(Var(index))) assignment.emplace(Var(index), view.is_true(Var(index)));
  }
  REQUIRE(std::multiset<Lit>(held.begin(), held.end()) == assignment);
}

/// Keeps the assignment the way a push/pop theory does.
class PlainStack : public StackFacade {
 public:
  PlainStack(Solver& solver, std::uint32_t stride) : stride_(stride) {
    solver.attach(*this);
    for (std::uint32_t index = 0; index < solver.num_vars(); index += stride) observe(Var(index));
  }

  void push() override { starts.push_back(held.size()); }
  void assign(LitSpan literals) override {
    for (const Lit lit : literals) REQUIRE((!starts.empty() || view().is_fixed(lit)));
    held.insert(held.end(), literals.begin(), literals.end());
    heard += literals.size();
  }
  void pop(std::size_t levels_kept) override {
    REQUIRE(levels_kept < starts.size());
    held.resize(starts[levels_kept]);
    starts.resize(levels_kept);
  }
  void add_clause(LemmaContext& context) override {
    if (stride_ != 0) check_held(held, context, stride_);
    CHECK(starts.size() == shadow_stack().depth());
  }
  void stop_checking() { stride_ = 0; }

  std::vector<Lit> held;
  std::vector<std::size_t> starts;
  std::size_t heard = 0;

 private:
  std::uint32_t stride_;
};

/// A native theory that insists on hearing undos in stack order, apart from fixed literals.
class OrderChecker : public Propagator {
 public:
  explicit OrderChecker(Solver& solver) {
    solver.attach(*this);
    for (std::uint32_t index = 0; index < solver.num_vars(); ++index) observe(Var(index));
  }

  void notify_assignment(LitSpan literals) override {
    loose_.insert(loose_.end(), literals.begin(), literals.end());
  }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override {
    for (const Lit lit : literals) {
      REQUIRE((!loose_.empty() && loose_.back() == lit));
      loose_.pop_back();
    }
  }
  void notify_fixed(LitSpan literals) override {
    for (const Lit lit : literals) REQUIRE(std::erase(loose_, lit) == 1);
    fixed_.insert(fixed_.end(), literals.begin(), literals.end());
  }
  void add_clause(LemmaContext& context) override {
    std::vector<Lit> held = fixed_;
    held.insert(held.end(), loose_.begin(), loose_.end());
    check_held(held, context, 1);
  }

 private:
  std::vector<Lit> loose_;
  std::vector<Lit> fixed_;
};

}  // namespace

TEST_CASE("a push that throws costs the stack no literal") {
  struct Flaky : PlainStack {
    using PlainStack::PlainStack;
    void push() override {
      PlainStack::push();
      if (++pushes % 7 == 0) throw std::logic_error("failed");
    }
    int pushes = 0;
  };
  Solver solver;
  add_clauses(solver, pigeons(5));
  const Flaky stack(solver, 1);
  int failures = 0;
  for (Result result = Result::unknown; result != Result::unsat;) {
    try {
      result = solver.solve();
    } catch (const std::logic_error&) {
      ++failures;
    }
  }
  CHECK(failures > 5);
}

TEST_CASE("the stack holds the assignment in every mode, and only out-of-order undos cost replay") {
  for (const Options& options : all_modes()) {
    INFO(describe(options));
    std::mt19937 random(1);
    StackStatistics total;
    for (std::uint32_t round = 0; round < 12; ++round) {
      Solver solver(options);
      add_clauses(solver, random_cnf(random, 50, 215));
      const PlainStack stack(solver, 1 + round % 3);
      const BehindStack<OrderChecker> behind(solver);
      REQUIRE(solver.solve() != Result::unknown);
      const StackStatistics& counts = stack.shadow_stack().statistics();
      CHECK(stack.heard == counts.assigned + counts.replayed);
      CHECK(stack.held.size() == counts.assigned - counts.undone);
      total.undone += counts.undone + behind.shadow_stack().statistics().undone;
      total.replayed += counts.replayed + behind.shadow_stack().statistics().replayed;
    }
    CHECK(total.undone > 1000);
    if (options.backtrack == Backtracking::ncb) CHECK(total.replayed * 100 <= total.undone);
    if (options.backtrack == Backtracking::graph) CHECK(total.replayed * 20 > total.undone);
  }
}

TEST_CASE("undoing the oldest decision replays the later ones, each on its own level") {
  const Lit a = Var(0);
  const Lit b = Var(1);
  const Lit c = Var(2);
  Solver solver;
  solver.ensure_vars(3);
  PlainStack stack(solver, 1);
  REQUIRE(solver.solve({a, b, c}) == Result::sat);
  CHECK(stack.shadow_stack().opener(1) == a);
  CHECK_THROWS_AS((void)stack.shadow_stack().opener(4), UsageError);

  REQUIRE(solver.solve({b, c, ~a}) == Result::sat);
  CHECK(stack.held == std::vector{b, c, ~a});
  CHECK(stack.starts == std::vector<std::size_t>{0, 1, 2});
  CHECK(stack.shadow_stack().level(c.var()) == 2);
  CHECK(stack.shadow_stack().statistics().replayed == 2);

  stack.stop_checking();
  stack.unobserve(c.var());
  REQUIRE(solver.solve({c, ~a, ~b}) == Result::sat);
  CHECK(stack.held == std::vector{~a, ~b});
}

}  // namespace graft::test
