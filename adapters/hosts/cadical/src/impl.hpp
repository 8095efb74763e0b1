#pragma once

#include <cadical/cadical.hpp>
#include <graft/errors.hpp>
#include <memory>
#include <string>
#include <string_view>

#include "options.hpp"
#include "proof_file.hpp"
#include "session.hpp"
#include "tracers.hpp"

namespace graft::cadical {

/// A null string counts as empty, which names nothing.
[[nodiscard]] inline std::string_view text_of(const char* text) { return text == nullptr ? "" : text; }

}  // namespace graft::cadical

/// Adds CaDiCaL's options, proofs and reports to a session.
struct CaDiCaL::Solver::Impl final : graft::ipasir::Session {
  Impl() : Session(std::nullopt, graft::ipasir::AnswerLifetime::until_next_change) {}

  /// Lets the solver know the consequences of the clauses that were added since the last solve.
  void propagate_new_units() {
    if (has_new_clauses && state() != SOLVING) propagate_units();
  }
  bool trace_proof(graft::cadical::File file);
  void close_proof();
  void print(const std::string& line) const;

  void on_assumption(int lit) override;
  void on_constraint(graft::LitSpan clause) override;
  void on_reset() override;
  void before_search() override;
  void after_search() override;

  std::unique_ptr<graft::cadical::ProofFile> proof_file;
  graft::cadical::Settings settings{*this};
  graft::cadical::Tracers tracers{*this};
  std::string prefix = "c ";
};
