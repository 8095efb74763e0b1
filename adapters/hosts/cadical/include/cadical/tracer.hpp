#pragma once

#include <cstdint>
#include <vector>

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)

/// What an unsatisfiable answer rests on.
enum ConclusionType { CONFLICT = 1, ASSUMPTIONS = 2, CONSTRAINT = 4 };

/// Hears of a proof. Clauses are numbered 1, 2, 3, ... as they come. It must not call the solver.
///
/// CaDiCaL 2.1 had unsigned ids, and no witness. Override either form of a hook: the newer calls the older.
class Tracer {
 public:
  virtual ~Tracer() = default;

  /// A clause from `Solver::add`, during that call; or, during a solve, a clause or reason of the propagator.
  virtual void add_original_clause(std::int64_t id, bool redundant, const std::vector<int>& clause,
                                   bool restored = false) {
    add_original_clause(static_cast<std::uint64_t>(id), redundant, clause, restored);
  }
  /// A clause that follows from `antecedents`, in LRAT order. The witness is always 0.
  virtual void add_derived_clause(std::int64_t id, bool redundant, int /*witness*/, const std::vector<int>& clause,
                                  const std::vector<std::int64_t>& antecedents) {
    add_derived_clause(id, redundant, clause, antecedents);
  }
  /// A clause that no later step cites.
  virtual void delete_clause(std::int64_t id, bool redundant, const std::vector<int>& clause) {
    delete_clause(static_cast<std::uint64_t>(id), redundant, clause);
  }

  /// A call of `Solver::assume`.
  virtual void add_assumption(int /*lit*/) {}
  /// The clause of `Solver::constrain`.
  virtual void add_constraint(const std::vector<int>& /*clause*/) {}
  /// The assumptions and the constraint of the last solve hold no more.
  virtual void reset_assumptions() {}
  /// A solve begins.
  virtual void solve_query() {}

  /// After a solve, if it was asked for: a clause that was not deleted.
  virtual void finalize_clause(std::int64_t id, const std::vector<int>& clause) {
    finalize_clause(static_cast<std::uint64_t>(id), clause);
  }
  /// The answer of a solve, and the empty clause or 0. One of the three conclusions follows.
  virtual void report_status(int status, std::int64_t id) { report_status(status, static_cast<std::uint64_t>(id)); }
  /// The negation of failed assumptions, with a literal of the constraint if that failed.
  virtual void add_assumption_clause(std::int64_t id, const std::vector<int>& clause,
                                     const std::vector<std::int64_t>& antecedents) {
    add_assumption_clause(static_cast<std::uint64_t>(id), clause, as_unsigned(antecedents));
  }
  /// The empty clause, or the assumption clauses.
  virtual void conclude_unsat(ConclusionType type, const std::vector<std::int64_t>& ids) {
    conclude_unsat(type, as_unsigned(ids));
  }
  /// One literal per variable.
  virtual void conclude_sat(const std::vector<int>& /*model*/) {}
  /// What `Solver::propagate` found true; nothing after a solve.
  virtual void conclude_unknown(const std::vector<int>& /*implied*/) {}

  // The older forms.
  virtual void add_original_clause(std::uint64_t, bool, const std::vector<int>&, bool = false) {}
  virtual void add_derived_clause(std::int64_t id, bool redundant, const std::vector<int>& clause,
                                  const std::vector<std::int64_t>& antecedents) {
    add_derived_clause(static_cast<std::uint64_t>(id), redundant, clause, as_unsigned(antecedents));
  }
  virtual void add_derived_clause(std::uint64_t, bool, const std::vector<int>&, const std::vector<std::uint64_t>&) {
  }
  virtual void delete_clause(std::uint64_t, bool, const std::vector<int>&) {}
  virtual void finalize_clause(std::uint64_t, const std::vector<int>&) {}
  virtual void report_status(int, std::uint64_t) {}
  virtual void add_assumption_clause(std::uint64_t, const std::vector<int>&, const std::vector<std::uint64_t>&) {}
  virtual void conclude_unsat(ConclusionType, const std::vector<std::uint64_t>&) {}

  // Graft has no such steps, so these are never called.
  virtual void begin_proof(std::int64_t) {}
  virtual void begin_proof(std::uint64_t) {}
  virtual void weaken_minus(std::int64_t, const std::vector<int>&) {}
  virtual void weaken_minus(std::uint64_t, const std::vector<int>&) {}
  virtual void strengthen(std::int64_t) {}
  virtual void strengthen(std::uint64_t) {}
  virtual void demote_clause(std::uint64_t, const std::vector<int>&) {}
  virtual void notify_equivalence(int, int) {}

 private:
  static std::vector<std::uint64_t> as_unsigned(const std::vector<std::int64_t>& ids) {
    return {ids.begin(), ids.end()};
  }
};

}  // namespace CaDiCaL
