#pragma once

#include <utility>
#include <vector>

#include "base/tables.hpp"

namespace graft::core {

/// The sign that each variable is next decided with: forced, or else saved, or else the default.
class Phases {
 public:
  explicit Phases(bool by_default) : by_default_(by_default) {}

  void grow(std::size_t variables) { phases_.grow(variables, {.saved = by_default_}); }

  void save(Lit lit) { phases_[lit.var()].saved = lit.positive(); }
  void forget_saved() {
    for (Phase& phase : phases_.cells()) phase.saved = by_default_;
  }
  /// Like `save`, for a phase from the user.
  void set(Lit lit) {
    save(lit);
    note_set(lit.var());
  }
  void force(Lit lit) {
    phases_[lit.var()].forced = lit.positive() ? Value::is_true : Value::is_false;
    note_set(lit.var());
  }
  void release(Var var) { phases_[var].forced = Value::unassigned; }

  [[nodiscard]] bool is_forced(Var var) const { return phases_[var].forced != Value::unassigned; }
  [[nodiscard]] Lit literal(Var var) const {
    return {var, is_forced(var) ? phases_[var].forced == Value::is_true : phases_[var].saved};
  }

  void request_application() { is_applying_ = true; }
  [[nodiscard]] bool must_be_applied() const { return is_applying_; }
  /// Calls `visit` with the phase of each variable that the user has set since the last time. If that throws, the
  /// request stands.
  template <class Visit>
  void apply(Visit visit) {
    // NOLINTNEXTLINE(modernize-loop-convert): it may grow.
    for (std::size_t i = 0; i < set_.size(); ++i) visit(literal(set_[i]));
    for (const Var var : set_) phases_[var].is_set = false;
    set_.clear();
    is_applying_ = false;
  }

 private:
  struct Phase {
    bool saved = false;
    Value forced = Value::unassigned;
    /// Whether the variable is in `set_`.
    bool is_set = false;
  };

  void note_set(Var var) {
    if (!std::exchange(phases_[var].is_set, true)) set_.push_back(var);
  }

  bool by_default_;
  VarTable<Phase> phases_;
  std::vector<Var> set_;
  bool is_applying_ = false;
};

}  // namespace graft::core
