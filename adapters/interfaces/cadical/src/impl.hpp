#pragma once

#include <cadical/cadical.hpp>
#include <graft/errors.hpp>
#include <graft/ipasir_up.hpp>
#include <memory>
#include <string>
#include <string_view>

#include "callbacks.hpp"
#include "options.hpp"
#include "proof_file.hpp"
#include "tracers.hpp"

namespace graft::cadical {

/// A null string counts as empty, which names nothing.
[[nodiscard]] inline std::string_view text_of(const char* text) { return text == nullptr ? "" : text; }

}  // namespace graft::cadical

/// CaDiCaL's states, options and reports, around the solver of graft::ipasir.
struct CaDiCaL::Solver::Impl {
  /// Throws `UsageError` unless the state is one of `allowed`.
  void require(int allowed, const char* call) const;
  /// For a call that ends the last answer.
  void begin_change(const char* call);
  void end_change() { state = is_adding_clause || !constraint.empty() ? ADDING : STEADY; }
  /// Lets `solver.fixed` know the consequences of the clauses that were added since the last solve.
  void propagate_units();
  int run(const char* call, int (graft::ipasir::Solver::*search)());
  bool trace_proof(graft::cadical::File file);
  void close_proof();
  void print(const std::string& line) const;

  graft::cadical::ListenerAdapter listeners;
  std::unique_ptr<graft::cadical::PropagatorAdapter> propagator;
  std::unique_ptr<graft::cadical::ProofFile> proof_file;
  graft::ipasir::Solver solver;
  graft::cadical::Settings settings{solver};
  graft::cadical::Tracers tracers{solver};

  State state = CONFIGURING;
  bool is_adding_clause = false;
  std::vector<int> constraint;  // Until its 0.
  bool has_new_clauses = false;
  bool is_refuted = false;
  /// Whether the tracers still think that the assumptions of the last solve hold.
  bool owes_reset = false;
  std::string prefix = "c ";
  std::string error;
};
