// What a host with a propagator relies on.

#include <doctest/doctest.h>

#include <random>

#include "strict_host.hpp"
#include "support/pigeons.hpp"
#include "support/random_cnf.hpp"

namespace graft::test {
namespace {

/// The first leaves the mode to the solver.
const std::vector<std::vector<const char*>> modes{{},
                                                  {"--backtrack=ncb"},
                                                  {"--backtrack=cb"},
                                                  {"--backtrack=lscb"},
                                                  {"--backtrack=graph"},
                                                  {"--backtrack=graph", "--merge=eager"},
                                                  {"--backtrack=graph", "--merge=lazy"}};

void in_each_mode(const std::function<void(CaDiCaL::Solver&)>& body) {
  for (std::size_t mode = 0; mode < modes.size(); ++mode) {
    CAPTURE(mode);
    CaDiCaL::Solver solver;
    for (const char* option : modes[mode]) REQUIRE(solver.set_long_option(option));
    body(solver);
  }
}

void check_query(CaDiCaL::Solver& solver, StrictHost& host, IntCnf all, IntClause assumptions,
                 const IntCnf& constraint) {
  for (const IntClause& clause : constraint) {
    for (const int lit : clause) solver.constrain(lit);
    solver.constrain(0);
  }
  const bool sat = host.solve(assumptions) == CaDiCaL::SATISFIABLE;
  if (sat || solver.constraint_failed()) all.insert(all.end(), constraint.begin(), constraint.end());
  if (!sat) {
    std::erase_if(assumptions, [&](int lit) { return !solver.failed(lit); });
    REQUIRE_FALSE(satisfiable(all, assumptions));
    return;
  }
  const auto is_true = [&](int lit) { return solver.val(lit) == lit; };
  const auto is_satisfied = [&](const IntClause& clause) {
    return std::any_of(clause.begin(), clause.end(), is_true);
  };
  REQUIRE(std::all_of(assumptions.begin(), assumptions.end(), is_true));
  REQUIRE(std::all_of(all.begin(), all.end(), is_satisfied));
}

void run_random_session(CaDiCaL::Solver& solver, std::mt19937& random) {
  constexpr unsigned variables = 24;
  const int observed = random() % 2 == 0 ? 16 : 24;
  REQUIRE(solver.set("upkeep-interval", static_cast<int>(random() % 4)));
  IntCnf all = random_cnf(random, variables, 30);
  for (const IntClause& clause : all) solver.clause(clause);
  if (random() % 4 == 0) solver.solve();
  const IntCnf theory = without_repeats(random_cnf(random, static_cast<unsigned>(observed), 30));
  all.insert(all.end(), theory.begin(), theory.end());
  StrictHost host(solver, observed, theory);
  host.are_reasons_forgettable = random() % 2 == 0;
  host.propagates = random() % 5 != 0;
  if (random() % 2 == 0) solver.connect_fixed_listener(&host);
  host.on_decide = [&, backtracks = 10]() mutable {
    if (random() % 8 == 0 && backtracks-- > 0) host.backtrack(random() % 6);
    return random() % 2 == 0 ? 0 : static_cast<int>(random() % 33) - 16;
  };
  for (int query = 0; query < 6; ++query) {
    for (const IntClause& clause : random_cnf(random, variables, 6)) solver.clause(all.emplace_back(clause));
    if (random() % 4 == 0) CHECK((solver.fixed(1) == 0 || !satisfiable(all, {-solver.fixed(1)})));
    const IntClause assumptions = random() % 4 == 0 ? IntClause() : random_cnf(random, variables, 1).front();
    check_query(solver, host, all, assumptions, random_cnf(random, variables, random() % 2));
  }
  for (const int lit : host.fixed) CHECK_FALSE(satisfiable(all, {-lit}));
}

TEST_CASE("a strict host gets the oracle's answers, and the order that it relies on") {
  std::mt19937 random(7);
  const char* const rounds = std::getenv("GRAFT_TEST_ROUNDS");
  for (int round = 0; round < 30 * (rounds == nullptr ? 1 : std::atoi(rounds)); ++round) {
    CAPTURE(round);
    in_each_mode([&](CaDiCaL::Solver& solver) { run_random_session(solver, random); });
  }
}

TEST_CASE("with one level open per assumption, all assumptions are true") {
  std::mt19937 random(3);
  for (int round = 0; round < 20; ++round) {
    in_each_mode([&](CaDiCaL::Solver& solver) {
      // Most conflicts involve one assumption and not the other, so graph backtracking undoes it alone.
      IntCnf cnf = random_cnf(random, 12, 42);
      for (std::size_t i = 0; i < cnf.size(); ++i) {
        if (i % 3 != 0) cnf[i].push_back(-12 - static_cast<int>(i % 3));
        solver.clause(cnf[i]);
      }
      const IntCnf theory{{2, -1, -13, -14}, {4, -3, -13, -14}, {6, -5, -13, -14}};
      cnf.insert(cnf.end(), theory.begin(), theory.end());
      StrictHost host(solver, 14, theory);
      check_query(solver, host, cnf, {13, 14}, {});
    });
  }
}

TEST_CASE("between solves there is one pop, to level 0, and it comes before the opposite sign is fixed") {
  in_each_mode([](CaDiCaL::Solver& solver) {
    StrictHost host(solver, 3);
    solver.connect_fixed_listener(&host);
    REQUIRE(host.solve({1, 2, 3}) == 10);
    solver.clause(-2);
    CHECK(solver.fixed(2) == -1);
    REQUIRE(host.solve({1, 3}) == 10);
    CHECK(host.transcript() == "push 1 push 2 push 3 check answer:10 pop-to-0 -2 push 1 push 3 check answer:10 ");
    CHECK(host.fixed == std::set{-2});
  });
}

TEST_CASE("no clause is polled after an accepted model, so an enumerator can queue its blocking clause") {
  in_each_mode([](CaDiCaL::Solver& solver) {
    StrictHost host(solver, 3);
    std::set<IntClause> models;
    host.on_check = [&](const IntClause& model) {
      host.waiting.push_back({-model[0], -model[1], -model[2]});
      return models.insert(model).second;
    };
    int answers = 0;
    while (host.solve() == 10) ++answers;
    CHECK(answers == 8);
  });
}

TEST_CASE("force_backtrack pops inside the call, and cb_decide chooses from the new state") {
  in_each_mode([](CaDiCaL::Solver& solver) {
    solver.resize(4);
    StrictHost host(solver, 3);
    IntClause choices{1, 4, 2, -2, 3, 0};
    host.on_decide = [&, next = std::size_t{0}]() mutable {
      if (next == 3) host.backtrack(1);
      if (next == 3) CHECK((solver.is_decision(1) && !solver.is_decision(2)));
      return choices.at(next++);
    };
    REQUIRE(host.solve() == 10);
    CHECK(host.transcript().starts_with("decide push 1 decide push "));
    CHECK(host.transcript().find("2 decide pop-to-1 push -2 decide push 3 ") != std::string::npos);
  });
}

TEST_CASE("a reason is fetched only when an analysis needs it, and is then kept") {
  CaDiCaL::Solver solver;
  solver.clause(-3, -4);
  {
    StrictHost host(solver, 5, {{-1, 2}, {-1, -5, 3}});
    REQUIRE(host.solve({1, 5}) == 10);
    CHECK((host.propagations == 2 && host.reasons_given == 0));
    REQUIRE(host.solve({1, 5, 4}) == 20);
    CHECK(host.reasons_given == 1);
    REQUIRE(host.solve({-1}) == 10);
  }
  for (const int lit : {1, 5, 4}) solver.assume(lit);
  CHECK(solver.solve() == 20);
}

TEST_CASE("a propagator brings a stack mode, unless it is lazy or a mode was chosen") {
  CaDiCaL::Solver solver;
  const int graph = solver.get("backtrack");
  solver.clause(1, 2);
  solver.clause(-1);
  REQUIRE(solver.solve() == 10);
  StrictHost host(solver, 2);
  CHECK(solver.get("backtrack") != graph);
  CHECK((solver.val(2) == 2 && solver.fixed(2) == 1));
  CHECK(host.solve({-2}) == 20);

  CaDiCaL::Solver chosen;
  chosen.set("backtrack", graph);
  StrictHost other(chosen, 2);
  CHECK(chosen.get("backtrack") == graph);

  CaDiCaL::Solver for_lazy;
  other.is_lazy = true;
  for_lazy.connect_external_propagator(&other);
  CHECK(for_lazy.get("backtrack") == graph);
}

TEST_CASE("unobserved variables are eliminated") {
  CaDiCaL::Solver solver;
  solver.set("upkeep-interval", 20);
  for (const IntClause& clause : pigeons(6)) solver.clause(clause);
  StrictHost host(solver, 1);
  CHECK((solver.fixed(1) == 0 && solver.simplify() == 0));
  CHECK(host.solve() == 20);
  CHECK(solver.get_statistic_value("eliminated_variables") > 0);
}

TEST_CASE("solves with a constraint leave nothing behind that later solves pay for") {
  CaDiCaL::Solver solver;
  solver.resize(6);
  StrictHost host(solver, 6);
  std::vector<std::int64_t> totals;
  for (int round = 0; round < 400; ++round) {
    if (round % 100 == 99) totals.push_back(solver.get_statistic_value("propagations"));
    for (const int lit : {-1, 2 + round % 5, 0}) solver.constrain(lit);
    REQUIRE(host.solve({1}) == 10);
  }
  CHECK(solver.vars() == 6);
  CHECK(solver.irredundant() == 0);
  CHECK(totals[3] - totals[2] == totals[1] - totals[0]);
}

TEST_CASE("propagate asks the theory, and decides only the assumptions") {
  in_each_mode([](CaDiCaL::Solver& solver) {
    solver.clause(-2, 3);
    solver.clause(4, 5);
    StrictHost host(solver, 3, {{-1, 2}});
    solver.assume(1);
    REQUIRE(solver.propagate() == 0);
    IntClause implied;
    solver.implied(implied);
    CHECK(implied == IntClause{1, 2, 3});
    CHECK(host.transcript().find("decide") == std::string::npos);
    CHECK(host.solve({-3}) == 10);
  });
}

TEST_CASE("an exception from a callback passes through, and the solver goes on") {
  in_each_mode([](CaDiCaL::Solver& solver) {
    StrictHost host(solver, 3);
    host.on_decide = [&]() -> int {
      CHECK(solver.state() == CaDiCaL::SOLVING);
      CHECK_THROWS_WITH(solver.add(1), "add is not allowed in the state SOLVING");
      throw std::range_error("from the host");
    };
    CHECK_THROWS_AS(host.solve({1}), std::range_error);
    host.on_decide = [] { return 0; };
    CHECK(host.solve({-1}) == 10);
  });
}

}  // namespace
}  // namespace graft::test
