// The worked examples of "Generalizing CDCL with Graph Backtracking" (Coutelier, Hader and Kovács, SAT 2026).

#include <doctest/doctest.h>

#include <map>

#include "scripted.hpp"
#include "support/pigeons.hpp"

namespace graft::test {
namespace {

enum : int { a = 1, b, c, d, w, x, y, z, h1, h2 };
using Numbers = std::set<int>;
using Standing = ConflictReport::Standing;

/// The first conflict of figure 1. The paper does not minimise its learned clauses.
struct FigureOne {
  explicit FigureOne(Options options) : solver((options.minimize = false, options)) {
    add_clauses(solver,
                {{w, -a}, {x, -b}, {y, -w, -x}, {h1, -c}, {z, -d, -h1}, {h2, -z}, {a, -c, -d}, {-w, -y, -z, -h2}});
    solver.set_weight(Lit::from_dimacs(h1), 10);
    solver.set_weight(Lit::from_dimacs(h2), 10);
    REQUIRE(solver.solve() == Result::sat);
    report = script.reports.at(0);
    trail_after = script.trails_after.at(0);
  }

  [[nodiscard]] std::map<Numbers, std::pair<double, Standing>> candidates() const {
    std::map<Numbers, std::pair<double, Standing>> result;
    for (const auto& one : report.candidates) result[decisions_of(report, one.chunks)] = {one.weight, one.standing};
    return result;
  }

  Solver solver;
  Script script{solver, {a, b, c, d}};
  ConflictReport report;
  IntClause trail_after;
};

TEST_CASE("figure 1a: the trail and its chunks at the conflict") {
  const FigureOne run({.best_chunk = false});
  std::vector<std::pair<int, Numbers>> trail;
  for (const auto& entry : run.report.trail)
    trail.emplace_back(entry.literal.to_dimacs(), decisions_of(run.report, entry.chunks));
  const decltype(trail) expected = {{a, {a}}, {w, {a}},  {b, {b}}, {x, {b}},    {y, {a, b}},
                                    {c, {c}}, {h1, {c}}, {d, {d}}, {z, {c, d}}, {h2, {c, d}}};
  CHECK(trail == expected);
  CHECK(numbers(run.report.conflicts.at(0)) == Numbers{-w, -y, -z, -h2});
  CHECK(run.report.backjump_level == 2);
}

TEST_CASE("figure 1b: GB undoes the chunk of a, and keeps both heavy literals") {
  const FigureOne run({.best_chunk = false});
  const decltype(run.candidates()) expected = {{{a}, {3, Standing::eligible}},
                                               {{b}, {3, Standing::learns_nothing}},
                                               {{c}, {22, Standing::eligible}},
                                               {{d}, {12, Standing::eligible}}};
  CHECK(run.candidates() == expected);
  CHECK(numbers(run.report.undone) == Numbers{a, w, y});
  CHECK(numbers(run.report.learned.at(0)) == Numbers{-w, -x, -z, -h2});
  CHECK(run.trail_after == IntClause{b, x, c, h1, d, z, h2, -w});
}

TEST_CASE("figure 1c: NCB jumps back to b") {
  for (const Options& options : {Options{.backtrack = Backtracking::ncb}, Options{.heuristic = Heuristic::ncb}}) {
    const FigureOne run(options);
    CHECK(numbers(run.report.learned.at(0)) == Numbers{-w, -y, -z});
    CHECK(run.trail_after == IntClause{a, w, b, x, y, -z});
  }
}

TEST_CASE("figure 1d: CB undoes only the level of d") {
  for (const Options& options : {Options{.backtrack = Backtracking::cb}, Options{.backtrack = Backtracking::lscb},
                                 Options{.heuristic = Heuristic::cb}}) {
    const FigureOne run(options);
    CHECK(numbers(run.report.learned.at(0)) == Numbers{-w, -y, -z});
    CHECK(run.trail_after == IntClause{a, w, b, x, y, c, h1, -z});
  }
}

TEST_CASE("section 6.3: eager merging dissolves the chunk of a, and reorders the trail") {
  const FigureOne run({.merge = Merging::eager, .best_chunk = false});
  std::map<int, Numbers> chunks;
  IntClause order;
  for (const auto& entry : run.report.trail) {
    chunks[entry.literal.to_dimacs()] = decisions_of(run.report, entry.chunks);
    order.push_back(entry.literal.to_dimacs());
  }
  CHECK(order == IntClause{b, x, c, h1, d, z, a, w, y, h2});
  CHECK(chunks[a] == Numbers{c, d});
  CHECK(chunks[y] == Numbers{b, c, d});
  CHECK(numbers(run.report.undone) == Numbers{d, z, h2, a, w, y});
}

TEST_CASE("section 6.3: lazy merging offers a with c or d, and both are subsumed") {
  const FigureOne run({.merge = Merging::lazy, .best_chunk = false});
  const decltype(run.candidates()) expected = {{{a, c}, {25, Standing::subsumed}},
                                               {{a, d}, {15, Standing::subsumed}},
                                               {{b}, {3, Standing::learns_nothing}},
                                               {{c}, {22, Standing::eligible}},
                                               {{d}, {12, Standing::eligible}}};
  CHECK(run.candidates() == expected);
  CHECK(numbers(run.report.undone) == Numbers{d, z, h2});
}

TEST_CASE("section 6.4: the clause is learned from d, and b is undone") {
  const FigureOne run({.merge = Merging::lazy, .best_chunk = true});
  CHECK(decisions_of(run.report, run.report.analysed) == Numbers{d});
  CHECK(numbers(run.report.learned.at(0)) == Numbers{-w, -y, -z});
  CHECK(numbers(run.report.undone) == Numbers{b, x, y});
  CHECK(run.trail_after == IntClause{a, w, c, h1, d, z, h2, -y});
}

TEST_CASE("section 6.3: lazy merging learns through the missed implication") {
  // c implies the earlier decision a, and has no literal in the conflict, which is between a and d.
  Solver solver({.merge = Merging::lazy, .best_chunk = false, .minimize = false});
  add_clauses(solver, {{w, -a}, {a, -c}, {x, -d}, {y, -d}, {-w, -x, -y}});
  solver.set_weight(Lit::from_dimacs(d), 100);
  const Script script(solver, {a, c, d});
  REQUIRE(solver.solve() == Result::sat);
  CHECK(numbers(script.reports.at(0).undone) == Numbers{a, w, c});
  CHECK(numbers(script.reports.at(0).learned.at(0)) == Numbers{-c, -x, -y});
}

TEST_CASE("figure 2: the safeguard breaks the loop") {
  // The chunk of a is by far the lighter, but D1 is already a UIP there.
  Solver solver({.best_chunk = false, .minimize = false});
  add_clauses(solver, {{w, -a}, {-a, -w, z}, {x, -b}, {y, -b}, {-x, -y, -z}});
  solver.set_weight(Lit::from_dimacs(b), 100);
  const Script script(solver, {a, b});
  REQUIRE(solver.solve() == Result::sat);
  REQUIRE(script.reports.size() == 1);
  const ConflictReport& report = script.reports[0];
  CHECK(numbers(report.conflicts.at(0)) == Numbers{-x, -y, -z});
  CHECK(numbers(report.learned.at(0)) == Numbers{-b, -z});
  CHECK(script.trails_after[0] == IntClause{a, w, z, -b});
}

TEST_CASE("figure 2: with the best chunk, the new clause breaks the loop") {
  Solver solver({.best_chunk = true, .minimize = false});
  add_clauses(solver, {{w, -a}, {-a, -w, z}, {x, -b}, {y, -b}, {-x, -y, -z}});
  solver.set_weight(Lit::from_dimacs(b), 100);
  const Script script(solver, {a, b});
  REQUIRE(solver.solve() == Result::sat);
  REQUIRE(script.reports.size() == 2);
  CHECK(script.trails_after[0] == IntClause{b, x, y, -z});
  CHECK(numbers(script.reports[1].learned.at(0)) == Numbers{-a, z});
  CHECK(script.trails_after[1] == IntClause{b, x, y, -z, -a});
}

}  // namespace
}  // namespace graft::test
