#pragma once

#include <vector>

#include "base/phases.hpp"
#include "base/state.hpp"

namespace graft::core {

/// Follows the assignment from one sync point to the next, in time proportional to what changed. From that come the
/// counts of syncs and retractions, the phases of the last sync, and the model with its changes.
class SyncTracker {
 public:
  SyncTracker(State& state, Phases& phases) : state_(state), phases_(phases) {}

  void grow(std::size_t variables) { records_.grow(variables); }

  void sync();
  void journal_cleared() { position_ = {}; }

  /// Whether the literal was true at the latest sync point.
  [[nodiscard]] bool was_true(Lit lit) const {
    return records_[lit.var()].held && records_[lit.var()].last == sign_of(lit);
  }

  /// All variables are assigned and synced: this is the new model.
  void save_model();
  [[nodiscard]] bool is_in_model(Var var) const {
    return records_.covers(var) && records_[var].model != Value::unassigned;
  }
  [[nodiscard]] bool model_value(Lit lit) const { return records_[lit.var()].model == sign_of(lit); }
  [[nodiscard]] LitSpan model_changes() const { return model_changes_; }

 private:
  struct Record {
    /// The sign at the latest sync point at which the variable had one.
    Value last = Value::unassigned;
    Value model = Value::unassigned;
    /// Whether it had a sign at the latest sync point.
    bool held = false;
    /// Whether it is in `flipped_`.
    bool flipped = false;
  };

  static Value sign_of(Lit lit) { return lit.positive() ? Value::is_true : Value::is_false; }

  State& state_;
  Phases& phases_;
  VarTable<Record> records_;
  Journal::Position position_;
  /// The variables that may differ from the model.
  std::vector<Var> flipped_;
  std::vector<Lit> model_changes_;
};

}  // namespace graft::core
