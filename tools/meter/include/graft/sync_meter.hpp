#pragma once

#include <cstdint>
#include <functional>
#include <graft/propagator.hpp>
#include <optional>
#include <vector>

namespace graft {

/// When the measured client brings its state up to date.
enum class SyncAt : std::uint8_t {
  decision,      ///< Before each decision and at the end of a solve, as in `Statistics`.
  notification,  ///< At each `notify_assignment` and `notify_backtrack`, like an eager theory.
  end_of_solve   ///< Only when a solve ends, like a client that reads models.
};

/// What a client had to do to follow the solver.
struct SyncCounts {
  /// At each sync point, the assigned variables whose sign differs from the one they last had at a sync point.
  std::uint64_t syncs = 0;
  /// Literals true at one sync point and not true at the next.
  std::uint64_t retractions = 0;
  /// `syncs`, each at the weight of the literal that became true.
  double weighted_syncs = 0;
  /// `retractions`, each at the weight of the literal that was lost.
  double weighted_retractions = 0;

  friend bool operator==(const SyncCounts&, const SyncCounts&) = default;
};

/// Counts syncs and retractions under any weight. Its weights only measure; `Solver::set_weight` steers.
///
/// Choose the variables with `observe` or `observe_all`, and attach the meter to one solver.
class SyncMeter final : public Propagator {
 public:
  /// The weight of a literal: a finite number. It is asked each time that the literal is counted.
  using Weight = std::function<double(Lit)>;

  /// A literal weighs what `set_weight` gave it, or else what `weight` says, or else 1.
  explicit SyncMeter(SyncAt when = SyncAt::decision, Weight weight = {});

  /// Measures this variable.
  void observe(Var var);
  /// Measures every variable. Those that the meter has not seen yet join at the next decision or end of a solve.
  void observe_all();
  /// Sets the weight at which `literal` is counted from now on. Throws `UsageError` unless it is finite.
  void set_weight(Lit literal, double weight);
  /// The totals up to the last sync point. Throws `UsageError` if the meter has sat through a search without a
  /// variable to measure, as its zeros would mean nothing.
  [[nodiscard]] const SyncCounts& counts() const;

 private:
  struct Variable {
    Value now = Value::unassigned;        // As announced.
    Value at_sync = Value::unassigned;    // At the last sync point.
    Value last_sign = Value::unassigned;  // At the last sync point at which it had a value.
    bool touched = false;                 // Whether it is in `touched_`.
  };

  void notify_assignment(LitSpan literals) override;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override;
  void notify_sync(SyncPoint point) override;
  using Propagator::weight;  // A monitor is never asked, so the hook says nothing about the meter.

  void follow_new_variables();
  void record(Var var, Value value);
  void sync();
  [[nodiscard]] double cost_of(Lit literal) const;

  SyncAt when_;
  Weight weight_;
  std::vector<std::optional<double>> table_;
  std::vector<Variable> variables_;
  std::vector<Var> touched_;
  SyncCounts counts_;
  bool observes_all_ = false;
  bool has_subject_ = false;  // Whether it is known to measure a variable.
  bool saw_search_ = false;   // Whether a variable was assigned at a sync point, while it had no subject.
  std::uint32_t num_observed_ = 0;
  std::uint32_t num_announced_ = 0;
};

}  // namespace graft
