#pragma once

// Graft behind the C++ interface of CaDiCaL 2.2. It needs C++17 only. The callbacks and most calls are in
// graft/ipasir_base.hpp.
//
// Where CaDiCaL aborts on misuse, this throws a `std::runtime_error` that names the cause. An exception from a
// callback passes through `solve`, and the solver stays usable. docs/guides/cadical.md lists the differences.

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <graft/ipasir_base.hpp>
#include <vector>

// The version of CaDiCaL whose interface this is.
#define CADICAL_MAJOR 2
#define CADICAL_MINOR 2
#define CADICAL_PATCH 0

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)

using graft::ipasir::SATISFIABLE;
using graft::ipasir::Status;
using graft::ipasir::UNKNOWN;
using graft::ipasir::UNSATISFIABLE;
using namespace graft::ipasir::states;

// Hosts declare these forward, so they cannot be aliases.
class Terminator : public graft::ipasir::Terminator {};
class Learner : public graft::ipasir::Learner {};
class FixedAssignmentListener : public graft::ipasir::FixedAssignmentListener {};
class ExternalPropagator : public graft::ipasir::ExternalPropagator {};
class Tracer;

/// Is shown the formula.
class ClauseIterator {
 public:
  virtual ~ClauseIterator() = default;
  /// Returns whether to go on.
  virtual bool clause(const std::vector<int>& lits) = 0;
};

/// An incremental solver.
class Solver : public graft::ipasir::CommonSolverCalls {
 public:
  /// An empty solver. It takes Graft's options from the environment variable `GRAFT_OPTIONS`.
  Solver();
  /// Closes the proof file.
  ~Solver();

  /// What may be called next.
  [[nodiscard]] const State& state() const;

  // Options: CaDiCaL's, of which a few have an effect, and Graft's own.

  /// Sets an option; one of Graft's with named choices takes their position. Returns false for an unknown name, and
  /// for an option that would change the search after the first solve.
  bool set(const char* name, int value);
  /// Like `set`, for `--name`, `--no-name` or `--name=value`. A value is `true`, `false`, a number such as `2e3`,
  /// or a choice of one of Graft's options.
  bool set_long_option(const char* argument);
  /// The value of an option, or 0 for an unknown name.
  int get(const char* name);
  /// Takes "default", "plain", "sat" or "unsat". "plain" turns simplification off; the others change nothing.
  bool configure(const char* name);
  /// Accepted without effect.
  void optimize(int effort);
  /// Also accepts "preprocessing" and "localsearch", without effect.
  bool limit(const char* name, int value);
  /// Whether `set` knows the name.
  static bool is_valid_option(const char* name);
  /// Whether `set_long_option` understands the argument.
  static bool is_valid_long_option(const char* argument);
  /// Whether `configure` knows the name.
  static bool is_valid_configuration(const char* name);
  /// Whether `limit` knows the name.
  static bool is_valid_limit(const char* name);

  // The formula.

  /// CaDiCaL 2.1's name for `resize`.
  void reserve(int max_var) { resize(max_var); }
  using CommonSolverCalls::read_dimacs;
  /// Reads the rest of an open file, which messages call `name`.
  const char* read_dimacs(std::FILE* file, const char* name, int& vars, int strict = 1);
  /// Shows a unit for each fixed literal, and then the added clauses and the permanent ones of propagators, without
  /// what those units decide. A refuted formula is one empty clause. Returns false if the iterator ended it.
  bool traverse_clauses(ClauseIterator& iterator) const;
  /// Writes those clauses as plain DIMACS, for `min_max_var` variables at least. Returns null, or else a message.
  const char* write_dimacs(const char* path, int min_max_var = 0);
  /// Gives those clauses and the options to a solver that is `CONFIGURING`.
  void copy(Solver& other) const;
  /// The number of variables that occur in those clauses and are not fixed. It reads them all.
  [[nodiscard]] int active() const;
  /// The number of those clauses that are no units. It reads them all.
  [[nodiscard]] std::int64_t irredundant() const;

  // Solving.

  /// Like `solve`, but ends at the first decision. Graft eliminates variables only within a long solve.
  int simplify(int rounds = 3);
  /// Only after `propagate` has returned 0 or 10.
  void implied(std::vector<int>& lits) const;
  /// Outside a solve, this knows all that unit propagation derives.
  [[nodiscard]] int fixed(int lit) const;
  /// Whether the clauses are known to be unsatisfiable.
  bool inconsistent();

  // Proofs. They must begin while the solver is `CONFIGURING`.

  /// Adds a tracer. Without `antecedents` it gets empty lists. With `finalize_clauses`, it is shown the clauses
  /// that are left after each solve.
  void connect_proof_tracer(Tracer* tracer, bool antecedents, bool finalize_clauses = false);
  /// Returns whether it was connected.
  bool disconnect_proof_tracer(Tracer* tracer);
  /// Does nothing more: tracers hear the conclusion at the end of each solve.
  void conclude();
  /// Writes DRAT, or LRAT with the option "lrat"; as text if "binary" is 0. Returns false if the file cannot be
  /// opened, or its name or the options ask for compression or another format.
  bool trace_proof(const char* path);
  /// The same into an open file, which stays the caller's.
  bool trace_proof(std::FILE* file, const char* name);
  /// Writes what is buffered, as the end of each solve does.
  void flush_proof_trace(bool print = false);
  /// Ends the proof.
  void close_proof_trace(bool print = false);

  // Reports. Nothing else prints, and these do not if "quiet" is set.

  /// One of Graft's counters, such as "conflicts", "decisions" or "propagations", or -1 for an unknown name.
  std::int64_t get_statistic_value(const char* name) const;
  /// What each printed line begins with; "c " at first.
  void prefix(const char* text);
  /// Prints the counters to standard output.
  void statistics();
  /// Prints the time spent solving.
  void resources();
  /// Prints Graft's options in force.
  void options();

 private:
  struct Impl;

  [[nodiscard]] Impl& impl() const;
};

}  // namespace CaDiCaL
