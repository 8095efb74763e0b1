#pragma once

#include <functional>
#include <vector>

#include "base/phases.hpp"
#include "base/variable_order.hpp"
#include "simplify/eliminator.hpp"
#include "trail/clause_inserter.hpp"

namespace graft::core {

/// Takes variables out of a long search, and brings them back.
///
/// They all come back, with their clauses, as soon as one is used again or the others have a model; simplification
/// is then disabled. So the assignment that a solve ends with is always complete, and checked by propagation.
class Simplifier {
 public:
  Simplifier(State& state, ClauseDatabase& database, ClauseInserter& inserter, Trail& trail, VariableOrder& order,
             Phases& phases);

  /// Keeps a variable in the search.
  void freeze(Var var);
  /// Ends simplification for good. The variables come back with the next `restore_if_needed`.
  void disable() { disabled_ = true; }

  [[nodiscard]] bool due() const { return !disabled_ && state_.stats.conflicts >= next_run_ && has_earned_a_run(); }
  /// Undoes all decisions, and eliminates what it can until `should_stop`. No conflict may be waiting.
  void undo_all_and_eliminate(const std::function<bool()>& should_stop);

  [[nodiscard]] std::size_t num_eliminated() const { return num_eliminated_; }
  [[nodiscard]] bool is_eliminated(Var var) const {
    return status_.covers(var) && status_[var] == Status::eliminated;
  }
  /// Brings the variables back if simplification is disabled, or one of `used` is eliminated. Returns whether it
  /// did.
  bool restore_if_needed(LitSpan used) { return num_eliminated_ > 0 && restore(used); }

 private:
  enum class Status : std::uint8_t { free, frozen, eliminated };

  [[nodiscard]] bool has_earned_a_run() const;
  bool restore(LitSpan used);
  void set_phases_to_a_model();
  void move_clauses_to(Eliminator& eliminator, ClauseList& learned, std::vector<std::uint32_t>& glues);

  State& state_;
  ClauseDatabase& database_;
  ClauseInserter& inserter_;
  Trail& trail_;
  VariableOrder& order_;
  Phases& phases_;

  VarTable<Status> status_;
  std::size_t num_eliminated_ = 0;
  /// The clauses of the eliminated variables, in the order of elimination, each with that variable's literal first.
  ClauseList removed_;
  std::size_t restored_ = 0;
  std::uint64_t runs_ = 0;
  std::uint64_t next_run_;
  bool disabled_;
};

}  // namespace graft::core
