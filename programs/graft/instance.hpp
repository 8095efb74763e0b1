#pragma once

#include <deque>
#include <functional>
#include <graft/dimacs.hpp>
#include <graft/solver.hpp>
#include <graft/sync_meter.hpp>
#include <optional>
#include <unordered_map>

#include "common.hpp"
#include "numbering.hpp"

namespace graft::cli {

/// Feeds a DIMACS file and its weights to a solver, query by query.
class Instance {
 public:
  /// With weights, the whole formula is read here, because only then are unknown literals known as such.
  Instance(Solver& solver, DimacsReader reader, std::optional<TextInput> weights);

  /// Reads the files at these paths through `run`; `weights` may be empty. `quiet` drops the warnings.
  Instance(Solver& solver, const Run& run, const std::string& formula, const std::string& weights,
           bool quiet = false);

  /// Reads the rest of the file at once, and returns the number of clauses that wait to be loaded.
  std::uint64_t read_ahead();

  /// Adds the clauses of the next query and returns its assumptions, or nothing after the last one.
  /// Throws `Stopped` if `should_stop` says so meanwhile.
  std::optional<std::vector<Lit>> load_next(const std::function<bool()>& should_stop);

  /// Whether the file may have more than one query.
  [[nodiscard]] bool incremental() const { return reader_.incremental(); }
  /// The number of variables that the file declares or uses, up to the query loaded last.
  [[nodiscard]] std::uint32_t num_vars() const { return num_vars_; }
  [[nodiscard]] const Numbering& numbering() const { return numbering_; }
  /// The weight of one of the solver's literals.
  [[nodiscard]] double weight(Lit literal) const;
  /// The meter, which only a run with weights has: without, the solver's own counts say it all.
  [[nodiscard]] const SyncMeter* meter() const { return meter_ ? &*meter_ : nullptr; }
  /// The meter's counts, or null.
  [[nodiscard]] const SyncCounts* counts() const { return meter_ ? &meter_->counts() : nullptr; }

 private:
  struct Query {
    DimacsQuery content;
    std::uint32_t num_vars;
  };

  bool read_query();
  void create_variables();
  void translate(std::vector<Lit>& literals) const;

  Solver& solver_;
  DimacsReader reader_;
  std::deque<Query> waiting_;
  std::uint32_t num_vars_ = 0;
  Numbering numbering_;
  std::unordered_map<Lit, double> weights_;  // By the file's literal.
  std::optional<SyncMeter> meter_;
};

}  // namespace graft::cli
