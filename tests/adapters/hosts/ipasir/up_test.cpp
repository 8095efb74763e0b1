#include <graft/errors.hpp>
#include <numeric>
#include <set>
#include <utility>

#include "client.hpp"
#include "support/random_cnf.hpp"

namespace graft::test {
namespace {

/// A client whose constraint is a list of clauses. It gives them out in every way that IPASIR-UP allows, observes
/// some variables late, and now and then forces a backtrack.
class HidingClient : public Client {
 public:
  HidingClient(CaDiCaL::Solver& solver, IntCnf hidden, int variables, std::mt19937& random)
      : Client(solver, {}, random() % 5 == 0), hidden_(std::move(hidden)) {
    are_reasons_forgettable = random() % 2 == 0;
    forgettable = random() % 2 == 0;
    for (int var = 1; var <= variables; ++var)
      random() % 4 == 0 ? late_.push_back(var) : solver.add_observed_var(var);
    if (random() % 3 != 0) on_propagate = [this] { return propagation(); };
    if (random() % 2 == 0) on_poll = [this] { queue_falsified(trail); };
    on_decide = [&, variables] {
      if (!late_.empty() && random() % 4 == 0) solver.add_observed_var(take_literal(late_));
      if (random() % 8 == 0 && backtracks_left_-- > 0) solver.force_backtrack(random() % 4);
      return static_cast<int>(random() % static_cast<unsigned>(2 * variables + 1)) - variables;
    };
    on_check = [&](const IntClause& model) {
      if (late_.empty()) return !queue_falsified(model);
      solver.add_observed_var(take_literal(late_));
      return false;
    };
  }

 private:
  bool queue_falsified(const IntClause& assignment) {
    for (const IntClause& clause : hidden_) {
      const auto is_false = [&](int lit) { return std::count(assignment.begin(), assignment.end(), -lit) > 0; };
      if (!std::all_of(clause.begin(), clause.end(), is_false)) continue;
      clauses.push_back(clause);
      return true;
    }
    return false;
  }

  int propagation() {
    for (const IntClause& clause : hidden_) {
      IntClause open = clause;
      std::erase_if(open, [&](int lit) { return holds(-lit); });
      const int lit = open.empty() ? clause.front() : open.front();
      if (open.size() > 1 || holds(lit) || std::count(late_.begin(), late_.end(), std::abs(lit)) > 0) continue;
      reason = clause;
      return lit;
    }
    return 0;
  }

  IntCnf hidden_;
  IntClause late_;
  int backtracks_left_ = 10;
};

struct FixedLiterals : CaDiCaL::FixedAssignmentListener {
  void notify_fixed_assignment(int lit) override { CHECK(literals.insert(lit).second); }
  std::set<int> literals;
};

void check_answer(CaDiCaL::Solver& solver, const IntCnf& all, const IntClause& assumptions) {
  for (const int lit : assumptions) solver.assume(lit);
  if (solver.solve() == CaDiCaL::UNSATISFIABLE) {
    IntClause failed = assumptions;
    std::erase_if(failed, [&](int lit) { return !solver.failed(lit); });
    CHECK_FALSE(satisfiable(all, failed));
    return;
  }
  const auto is_true = [&](int lit) { return solver.val(lit) == lit; };
  CHECK(std::all_of(assumptions.begin(), assumptions.end(), is_true));
  for (const IntClause& clause : all) CHECK(std::any_of(clause.begin(), clause.end(), is_true));
}

}  // namespace

TEST_CASE("clients that hide clauses get the oracle's answers") {
  constexpr int variables = 14;
  std::mt19937 random(5);
  for (std::uint64_t round = 0; round < 240; ++round) {
    Options options = all_modes()[round % all_modes().size()];
    options.upkeep_interval = random() % 3;
    INFO(round, describe(options));
    CaDiCaL::Solver solver(options);
    solver.resize(variables);
    IntCnf all = random_cnf(random, variables, 30);
    HidingClient client(solver, all, variables, random);
    FixedLiterals fixed;
    solver.connect_fixed_listener(&fixed);
    for (int query = 0; query < 4; ++query) {
      for (const IntClause& clause : random_cnf(random, variables, 10)) {
        solver.clause(clause);
        all.push_back(clause);
      }
      check_answer(solver, all, query % 2 == 0 ? IntClause{} : random_cnf(random, variables, 1).front());
    }
    for (const int lit : fixed.literals) CHECK((solver.fixed(lit) == 1 && !satisfiable(all, {-lit})));
  }
}

TEST_CASE("a fixed literal is announced again after its level is popped") {
  with_each_solver([](CaDiCaL::Solver& solver) {
    solver.clause(-1, 2);
    Client client(solver, {1, 2, 3});
    FixedLiterals fixed;
    solver.connect_fixed_listener(&fixed);
    client.on_decide = [&] { return 1; };
    client.on_poll = [&, given = false]() mutable {
      if (client.holds(2) && !std::exchange(given, true)) client.clauses = {{2}, {-1}};
    };
    REQUIRE(solver.solve() == 10);
    CHECK(client.holds(2));
    CHECK(client.announcements[2] == 2);
    CHECK(fixed.literals == std::set{-1, 2});
  });
}

TEST_CASE("a variable that is observed late is announced on its own level") {
  with_each_solver([](CaDiCaL::Solver& solver) {
    solver.clause(1);
    solver.resize(4);
    Client client(solver, {3});
    client.on_decide = [&] {
      if (client.holds(3)) solver.add_observed_var(1), solver.add_observed_var(2);
      return 0;
    };
    solver.assume(2);
    solver.assume(3);
    REQUIRE(solver.solve() == 10);
    CHECK(client.trail == IntClause{1, 2, 3});
    CHECK(client.starts == std::vector<std::size_t>{1, 2, 3});
    CHECK((solver.is_decision(-2) && !solver.is_decision(1)));

    client.on_decide = [] { return 0; };
    solver.remove_observed_var(2);
    REQUIRE(solver.solve() == 10);
    CHECK(client.trail.size() == 2);
  });
}

TEST_CASE("force_backtrack undoes unobserved decisions too, and the chosen literal follows") {
  with_each_solver([](CaDiCaL::Solver& solver) {
    solver.resize(5);
    Client client(solver, {1, 3, 4});
    IntClause choices{4, 3, 2, 1};
    client.on_decide = [&] {
      if (choices.size() == 1) solver.force_backtrack(1);
      return Client::take_literal(choices);
    };
    bool chosen_on_level_two = false;
    client.on_poll = [&] {
      if (client.holds(4) && client.starts.size() == 2) chosen_on_level_two = true;
      solver.force_backtrack(0);  // does nothing outside cb_decide
    };
    REQUIRE(solver.solve() == 10);
    CHECK(chosen_on_level_two);
    CHECK(IntClause(client.trail.begin(), client.trail.begin() + 2) == IntClause{1, 4});
  });
}

TEST_CASE("each assumption has its own level, also if it is true already") {
  with_each_solver([](CaDiCaL::Solver& solver) {
    solver.clause(-1, 2);
    solver.clause(-3, 4);
    Client client(solver, {1, 2, 3, 4, 5, 6});
    client.on_decide = [&, forced = false]() mutable {
      if (!client.holds(5) || std::exchange(forced, true)) return 5;
      solver.force_backtrack(4);
      CHECK_FALSE(client.holds(5));
      return 6;
    };
    for (const int lit : {1, 2, 3, 4}) solver.assume(lit);
    REQUIRE(solver.solve() == 10);
    CHECK(client.trail == IntClause{1, 2, 3, 4, 6, 5});
    CHECK(client.starts == std::vector<std::size_t>{0, 2, 2, 4, 4, 5});
    CHECK(client.announcements[3] == 1);
  });
}

TEST_CASE("a reason that is not forgettable outlives its propagator") {
  with_each_solver([](CaDiCaL::Solver& solver) {
    Client client(solver, {1, 2});
    client.on_propagate = [&] {
      client.reason = {-1, 2};
      return client.holds(1) && !client.holds(2) ? 2 : 0;
    };
    solver.assume(1);
    REQUIRE(solver.solve() == 10);
    solver.disconnect_external_propagator();
    solver.assume(1);
    solver.assume(-2);
    CHECK(solver.solve() == 20);
  });
}

TEST_CASE("a deferred reason is not asked for after force_backtrack, or once the solve has ended") {
  for (const bool backtracks : {true, false}) {
    CaDiCaL::Solver solver;
    solver.defer_reasons(true);
    solver.resize(4);
    Client client(solver, {});
    // No literal prompts it, so the solver wants the reason before it undoes the level. The client has none.
    client.on_propagate = [&, spoke = false]() mutable {
      return client.starts.size() == 2 && !std::exchange(spoke, true) ? 4 : 0;
    };
    client.on_decide = [&, due = backtracks]() mutable {
      if (client.starts.size() == 2 && std::exchange(due, false)) solver.force_backtrack(1);
      return static_cast<int>(client.starts.size()) + 1;
    };
    CHECK(solver.solve() == 10);
    CHECK(solver.solve() == 10);
  }
}

TEST_CASE("a variable that is observed before the propagator is connected is announced to it") {
  CaDiCaL::Solver solver;
  for (const int var : {1, 2}) solver.add_observed_var(var);
  solver.remove_observed_var(2);
  solver.clause(1);
  Client client(solver, {});
  REQUIRE(solver.solve() == 10);
  CHECK(client.trail == IntClause{1});
}

TEST_CASE("a propagator that stops being lazy is refused, as it has heard nothing") {
  CaDiCaL::Solver solver;
  Client client(solver, {1}, true);
  client.is_lazy = false;
  CHECK_THROWS_WITH_AS(solver.solve(), doctest::Contains("is_lazy"), ContractError);
}

TEST_CASE("an option that is set after connecting keeps the propagator") {
  CaDiCaL::Solver solver;
  Client client(solver, {});
  REQUIRE(solver.set("seed", 1));
  solver.add_observed_var(1);
  solver.assume(1);
  CHECK(solver.solve() == 10);
  CHECK(client.holds(1));
}

TEST_CASE("a broken reason is an error that names the literal") {
  const std::vector<std::pair<IntClause, int>> reasons{{{-1}, 2}, {{2, -3}, -3}, {{2, 1}, 1}, {{}, 2}};
  for (const auto& broken : reasons) {
    with_each_solver([&](CaDiCaL::Solver& solver) {
      solver.clause(1);
      Client client(solver, {1, 2, 3});
      client.on_propagate = [&] {
        client.reason = broken.first;
        return 2;
      };
      const std::string start = "propagator 'IPASIR-UP', literal " + std::to_string(broken.second) + ":";
      CHECK_THROWS_WITH_AS(solver.solve(), doctest::Contains(start.c_str()), ContractError);
    });
  }
}

TEST_CASE("a client that repeats itself gets an error, not a hang or a verdict") {
  CaDiCaL::Solver solver;
  solver.clause(1);
  Client client(solver, {1, 2});
  SUBCASE("a true propagation") {
    client.on_propagate = [] { return 1; };
  }
  SUBCASE("a bare rejection") {
    client.on_check = [](auto&) { return false; };
  }
  SUBCASE("a rejection with a satisfied clause") {
    client.on_check = [&](auto&) { return client.clauses.push_back({1, 2}), false; };
  }
  SUBCASE("an unknown decision") {
    client.on_decide = [] { return 3; };
  }
  CHECK_THROWS_AS(solver.solve(), ContractError);
  CHECK(solver.status() == 0);
  solver.disconnect_external_propagator();
  CHECK(solver.solve() == 10);
}

TEST_CASE("an accepting check may add a clause, and a rejecting one a variable") {
  with_each_solver([](CaDiCaL::Solver& solver) {
    Client client(solver, {1, 2});
    client.on_check = [&](const IntClause& model) {
      if (model.size() == 2) solver.add_observed_var(solver.declare_one_more_variable());
      client.clauses.push_back({1, 2});
      return model.size() == 3;
    };
    solver.assume(1);
    CHECK(solver.solve() == 10);
    CHECK(client.checks == 2);
  });
}

TEST_CASE("blocking the decisions enumerates every model") {
  with_each_solver([](CaDiCaL::Solver& solver) {
    Client client(solver, {1, 2, 3});
    std::set<IntClause> models;
    client.on_check = [&](const IntClause& model) {
      REQUIRE(models.insert(model).second);
      IntClause& blocker = client.clauses.emplace_back();
      for (const int lit : model) {
        if (solver.is_decision(lit)) blocker.push_back(-lit);
      }
      return false;
    };
    CHECK(solver.solve() == 20);
    CHECK(models.size() == 8);
  });
}

TEST_CASE("an endless stream of clauses can be terminated, and calls out of turn are refused") {
  CaDiCaL::Solver solver;
  Client client(solver, {1, 2});
  int polls = 0;
  client.on_poll = [&] {
    client.clauses.push_back({1, -1});
    if (++polls < 50) return;
    CHECK_THROWS_AS(solver.add(1), UsageError);
    CHECK_THROWS_AS(solver.solve(), UsageError);
    CHECK_THROWS_AS(solver.disconnect_external_propagator(), UsageError);
    solver.terminate();
  };
  CHECK(solver.solve() == 0);
  client.on_poll = [] {};
  CHECK(solver.solve() == 10);
}

TEST_CASE("observed variables, phases and the fixed listener can be given up") {
  with_each_solver([](CaDiCaL::Solver& solver) {
    Client client(solver, {1, 2});
    FixedLiterals fixed;
    solver.connect_fixed_listener(&fixed);
    solver.phase(2);
    solver.unphase(2);
    solver.reset_observed_vars();
    solver.disconnect_fixed_listener();
    solver.clause(IntClause{1});
    REQUIRE(solver.solve() == 10);
    CHECK(solver.val(2) == -2);
    CHECK(client.announcements.empty());
    CHECK(fixed.literals.empty());
  });
}

}  // namespace graft::test
