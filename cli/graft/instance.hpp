#pragma once

#include <deque>
#include <functional>
#include <graft/dimacs.hpp>
#include <graft/solver.hpp>
#include <graft/sync_meter.hpp>
#include <optional>
#include <unordered_map>

#include "numbering.hpp"
#include "support/run.hpp"

namespace graft::cli {

inline constexpr const char* formula_help = "DIMACS or 'p inccnf', plain or gz/xz/bz2; - is standard input";
inline constexpr const char* weights_help = "Lines of 'LITERAL WEIGHT'; a literal not listed weighs 1";

/// Writes a reader's warning to standard error.
void print_warning(const std::string& message);

/// An empty weights file is valid, but more likely a failed export.
void warn_of_no_weights(const std::string& path);

/// Throws if one of these inputs is missing, so that arguments in the wrong order empty no file; or if standard
/// input is named twice. Returns them. Empty paths are skipped.
std::vector<std::string> checked_inputs(std::vector<std::string> paths);

/// The solver's counters, with the weighted ones from `counts` unless that is null.
Report make_report(const Statistics& statistics, const SyncCounts* counts);

/// Feeds a DIMACS file and its weights to a solver, query by query.
class Instance {
 public:
  /// With weights, the whole formula is read here, because only then are unknown literals known as such.
  Instance(Solver& solver, DimacsReader reader, std::optional<TextInput> weights);

  /// Reads the files at these paths through `run`; `weights` may be empty.
  Instance(Solver& solver, const Run& run, const std::string& formula, const std::string& weights);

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
