#pragma once

#include "base/tables.hpp"

namespace graft::core {

/// The sign that each variable is next decided with: forced, or else saved, or else false.
class Phases {
 public:
  void grow(std::size_t variables) { phases_.grow(variables); }

  void save(Lit lit) { phases_[lit.var()].saved = lit.positive(); }
  void forget_saved() {
    for (Phase& phase : phases_.cells()) phase.saved = false;
  }
  void force(Lit lit) { phases_[lit.var()].forced = lit.positive() ? Value::is_true : Value::is_false; }
  void release(Var var) { phases_[var].forced = Value::unassigned; }

  [[nodiscard]] bool is_forced(Var var) const { return phases_[var].forced != Value::unassigned; }
  [[nodiscard]] Lit literal(Var var) const {
    return {var, is_forced(var) ? phases_[var].forced == Value::is_true : phases_[var].saved};
  }

 private:
  struct Phase {
    bool saved = false;
    Value forced = Value::unassigned;
  };

  VarTable<Phase> phases_;
};

}  // namespace graft::core
