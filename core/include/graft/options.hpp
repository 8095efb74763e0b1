#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace graft {

/// What a conflict undoes.
enum class Backtracking : std::uint8_t {
  graph,  ///< One chunk, chosen by weight.
  ncb,    ///< Non-chronological: all levels above the learned clause's second highest.
  cb,     ///< Chronological: the conflict's level and all above it.
  lscb,   ///< Like `cb`, but missed lower implications are remembered and redone.
  /// What `graph`, `cb` or `ncb` would, whichever pays by the counts so far and the weights. As text it is `auto`.
  /// Theories see chunks as under `graph` throughout, and hear nothing of a change.
  automatic
};

/// What graph backtracking does about a decision that turns out to be implied by other chunks.
enum class Merging : std::uint8_t {
  none,   ///< Nothing.
  eager,  ///< It stops being a decision, and its chunk dissolves into the others.
  lazy    ///< Its chunk is only undone together with one of the others.
};

/// How long propagation goes on after a conflict, to collect more that are repaired together.
enum class Repair : std::uint8_t {
  immediate,  ///< Not at all.
  partial,    ///< Until the literals of the first conflict are propagated.
  exhaustive  ///< Until nothing is left to propagate.
};

/// Which weights choose the chunk.
enum class Heuristic : std::uint8_t {
  user,   ///< Those of the propagators and of `Solver::set_weight`.
  paper,  ///< 8 for a propagated literal, else 1, and a small penalty for early chunks.
  cb,     ///< The weights under which graph backtracking simulates CB.
  ncb     ///< The weights under which graph backtracking simulates NCB.
};

/// How a solver searches. Fixed at construction. The same calls, options and seed give the same run.
struct Options {
  /// The backtracking scheme.
  Backtracking backtrack = Backtracking::automatic;
  /// For `graph`. With any merging, `automatic` is `graph`.
  Merging merge = Merging::none;
  /// Undo the lightest chunk of a conflict even if the clause is learned from another one.
  bool best_chunk = true;
  /// When to repair a conflict.
  Repair repair = Repair::immediate;
  /// Whether the search restarts, and changes its pace in a long solve.
  bool restarts = true;
  /// If false, the user's weights do not guide the search: every literal weighs 1.
  bool steer = true;
  /// In a long solve, probe for a conflict before the theories hear of literals that weigh more than 1. The
  /// heavier they are, the more is probed. In every mode, but not with merging.
  bool lookahead = true;
  /// For `graph`. With any but `user`, `automatic` is `graph`.
  Heuristic heuristic = Heuristic::user;
  /// Count a learned clause as new only if no stored clause subsumes it.
  bool check_new = false;
  /// Drop the literals of a learned clause that its other literals imply.
  bool minimize = true;
  /// Let a long solve with restarts probe for failed literals and, without assumptions, shorten learned clauses.
  /// Until the first model, also let it eliminate variables that are neither observed nor weighted. They come back
  /// when they are used again.
  bool simplify = true;
  /// With lazy merging, the most merged candidates weighed for one conflict.
  std::uint64_t candidate_limit = 32;
  /// For stress tests: restarts, deletion, simplification, lookahead and epochs begin after about this many
  /// conflicts, on formulas of any size, and chunk sets are summarised at this size. 0 is the tuned schedule.
  std::uint64_t upkeep_interval = 0;
  /// Shuffles the initial variable order; 0 keeps the order of creation.
  std::uint64_t seed = 0;
  /// The sign that a variable is decided with until it has had another, or has been given a phase.
  bool default_phase = false;

  friend bool operator==(const Options&, const Options&) = default;
};

/// One field of `Options` as text, for command lines, traces and fuzzers.
struct OptionInfo {
  /// As in the flag, e.g. `best-chunk`.
  std::string_view name;
  /// One line of help.
  std::string_view help;
  /// The values it takes, or none for a whole number.
  std::vector<std::string_view> choices;
};

/// Describes every field of `Options`.
[[nodiscard]] std::vector<OptionInfo> describe_options();
/// Sets a field from text. Throws `UsageError`, naming what is allowed, for an unknown name or value.
void set_option(Options& options, std::string_view name, std::string_view value);
/// A field as text that `set_option` accepts.
[[nodiscard]] std::string get_option(const Options& options, std::string_view name);

}  // namespace graft
