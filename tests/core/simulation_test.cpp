// Theorems 2 and 3 of the paper, against a textbook analysis that knows only the report's trail.

#include <doctest/doctest.h>

#include <map>

#include "checked_search.hpp"
#include "scripted.hpp"
#include "support/pigeons.hpp"

namespace graft::test {
namespace {

struct StackRepair {
  std::set<int> learned;
  std::set<int> undone;
};

StackRepair textbook_repair(const ConflictReport& report, Heuristic simulated) {
  std::map<int, std::size_t> level_of_false;
  std::size_t decisions = 0;
  for (const auto& entry : report.trail) {
    std::size_t level = entry.decision ? ++decisions : 0;
    for (const Lit premise : entry.premises) level = std::max(level, level_of_false.at(-premise.to_dimacs()));
    level_of_false[-entry.literal.to_dimacs()] = level;
  }
  std::set<int> clause = numbers(report.conflicts.at(0));
  std::size_t top = 0;
  for (const int lit : clause) top = std::max(top, level_of_false.at(lit));
  const auto is_top = [&](int lit) { return level_of_false.at(lit) == top; };
  for (auto entry = report.trail.rbegin(); std::count_if(clause.begin(), clause.end(), is_top) > 1; ++entry) {
    if (!is_top(-entry->literal.to_dimacs()) || clause.erase(-entry->literal.to_dimacs()) == 0) continue;
    for (const Lit premise : entry->premises) clause.insert(-premise.to_dimacs());
  }
  std::erase_if(clause, [&](int lit) { return level_of_false.at(lit) == 0; });

  std::size_t second = 0;
  for (const int lit : clause) second = std::max(second, is_top(lit) ? 0 : level_of_false.at(lit));
  StackRepair repair = {clause, {}};
  for (const auto& [lit, level] : level_of_false) {
    if (level > (simulated == Heuristic::cb ? top - 1 : second)) repair.undone.insert(-lit);
  }
  return repair;
}

TEST_CASE("under the weights of section 5, GB undoes and learns what CB and NCB would") {
  std::size_t conflicts = 0;
  std::size_t multi_chunk_undos = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    std::mt19937_64 random(seed);
    const Heuristic simulated = seed % 2 == 0 ? Heuristic::cb : Heuristic::ncb;
    Solver solver({.best_chunk = seed % 4 < 2, .heuristic = simulated, .minimize = false});
    add_clauses(solver, mixed_cnf(random, 50));
    solver.inspect_conflicts(1, [&](const ConflictReport& report) {
      const StackRepair expected = textbook_repair(report, simulated);
      REQUIRE(numbers(report.learned.at(0)) == expected.learned);
      REQUIRE(numbers(report.undone) == expected.undone);
      ++conflicts;
      multi_chunk_undos += report.undone_chunks.size() > 1 ? 1 : 0;
    });
    solver.solve();
  }
  CHECK(conflicts > 2000);
  CHECK(multi_chunk_undos > 300);
}

}  // namespace
}  // namespace graft::test
