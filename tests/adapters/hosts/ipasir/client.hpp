#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <functional>
#include <graft/ipasir_up.hpp>
#include <map>
#include <vector>

#include "support/modes.hpp"
#include "support/oracle.hpp"

namespace CaDiCaL = graft::ipasir;

namespace graft::test {

/// An IPASIR-UP propagator that keeps a stack and checks the protocol. A test sets what it answers.
struct Client : CaDiCaL::ExternalPropagator {
  Client(CaDiCaL::Solver& solver, const IntClause& observed, bool lazy = false) {
    is_lazy = lazy;
    solver.connect_external_propagator(this);
    for (const int var : observed) solver.add_observed_var(var);
  }

  [[nodiscard]] bool holds(int lit) const { return std::find(trail.begin(), trail.end(), lit) != trail.end(); }

  void notify_assignment(const std::vector<int>& lits) override {
    for (const int lit : lits) {
      REQUIRE_FALSE((is_lazy || holds(lit) || holds(-lit)));
      trail.push_back(lit);
      ++announcements[lit];
    }
  }
  void notify_new_decision_level() override { starts.push_back(trail.size()); }
  void notify_backtrack(std::size_t new_level) override {
    REQUIRE(new_level < starts.size());
    trail.resize(starts[new_level]);
    starts.resize(new_level);
    reason.clear();
  }
  bool cb_check_found_model(const std::vector<int>& model) override {
    CHECK(std::is_sorted(model.begin(), model.end(), [](int l, int r) { return std::abs(l) < std::abs(r); }));
    if (!is_lazy) REQUIRE(std::is_permutation(model.begin(), model.end(), trail.begin(), trail.end()));
    ++checks;
    return on_check(model);
  }
  int cb_decide() override { return on_decide(); }
  int cb_propagate() override { return on_propagate(); }
  int cb_add_reason_clause_lit(int /*propagated_lit*/) override { return take_literal(reason); }
  bool cb_has_external_clause(bool& is_forgettable) override {
    CHECK_FALSE(is_forgettable);
    is_forgettable = forgettable;
    if (clauses.empty()) on_poll();
    return !clauses.empty();
  }
  int cb_add_external_clause_lit() override {
    const int lit = take_literal(clauses.front());
    if (lit == 0) clauses.pop_front();
    return lit;
  }

  static int take_literal(IntClause& clause) {
    if (clause.empty()) return 0;
    const int lit = clause.back();
    clause.pop_back();
    return lit;
  }

  std::function<bool(const IntClause&)> on_check = [](auto&) { return true; };
  std::function<int()> on_decide = [] { return 0; };
  std::function<int()> on_propagate = [] { return 0; };
  std::function<void()> on_poll = [] {};
  IntClause reason;
  std::deque<IntClause> clauses;
  bool forgettable = false;

  IntClause trail;
  std::vector<std::size_t> starts;
  std::map<int, int> announcements;
  int checks = 0;
};

/// Runs `body` on a fresh solver of each mode.
inline void with_each_solver(const std::function<void(CaDiCaL::Solver&)>& body) {
  for (const Options& options : all_modes()) {
    INFO(describe(options));
    CaDiCaL::Solver solver(options);
    body(solver);
  }
}

}  // namespace graft::test
