#pragma once

#include <graft/solver.hpp>
#include <optional>
#include <sstream>
#include <vector>

#include "session.hpp"

namespace graft::fuzz {

/// Holds each answer of a solver against the session's clauses.
class Judge {
 public:
  explicit Judge(Session& session) : session_(session) {}

  /// To be added to the solver before its first clause, if `check_proof` is to be called.
  [[nodiscard]] ProofListener& proof_listener() { return writer_; }
  void note_input(const Clause& clause);

  void check_sat(const Solver& solver, LitSpan assumptions);
  void check_unsat(const Solver& solver, LitSpan assumptions);
  void check_implied(const Solver& solver, LitSpan assumptions, LitSpan implied) const;
  /// The last model must stay readable until the next solve.
  void check_model_kept(const Solver& solver) const;
  void check_fixed(const Solver& solver) const;
  void check_proof();
  void check_replay(const Solver& solver, std::string recording) const;
  static void check_report(const ConflictReport& report);

  /// Whether the clauses alone were found unsatisfiable.
  [[nodiscard]] bool refuted() const { return refuted_; }

 private:
  Session& session_;
  test::IntCnf inputs_;
  std::vector<Lit> model_;
  bool refuted_ = false;
  std::stringstream proof_;
  DratWriter writer_{proof_};
};

}  // namespace graft::fuzz
