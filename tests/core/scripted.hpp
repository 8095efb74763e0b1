#pragma once

#include <graft/solver.hpp>
#include <set>
#include <utility>
#include <vector>

#include "support/oracle.hpp"

namespace graft::test {

inline std::set<int> numbers(LitSpan literals) {
  std::set<int> result;
  for (const Lit lit : literals) result.insert(lit.to_dimacs());
  return result;
}

/// Makes the given decisions whenever it can, in order, and keeps the conflicts.
class Script final : public Propagator {
 public:
  Script(Solver& solver, IntClause decisions) : decisions_(std::move(decisions)) {
    solver.attach(*this);
    solver.inspect_conflicts(1, [this](const ConflictReport& report) {
      reports.push_back(report);
      std::vector<Lit> trail;
      for (std::uint32_t i = 0; i < view().num_vars(); ++i) {
        if (view().is_assigned(Var(i))) trail.emplace_back(Var(i), view().is_true(Var(i)));
      }
      std::sort(trail.begin(), trail.end(), [&](Lit a, Lit b) { return view().stamp(a) < view().stamp(b); });
      IntClause& after = trails_after.emplace_back();
      for (const Lit lit : trail) after.push_back(lit.to_dimacs());
    });
  }

  std::optional<Lit> decide(DecisionContext& context) override {
    for (const int number : decisions_) {
      if (!context.is_assigned(Lit::from_dimacs(number))) return Lit::from_dimacs(number);
    }
    return std::nullopt;
  }

  std::vector<ConflictReport> reports;
  /// The trail just after each repair, before propagation resumes.
  std::vector<IntClause> trails_after;

 private:
  IntClause decisions_;
};

/// The decisions of some chunks of a report.
inline std::set<int> decisions_of(const ConflictReport& report, const ChunkSet& chunks) {
  std::set<int> result;
  for (const auto& entry : report.trail) {
    if (entry.decision && chunks.includes(entry.chunks)) result.insert(entry.literal.to_dimacs());
  }
  return result;
}

}  // namespace graft::test
