#pragma once

#include <algorithm>
#include <graft/chunks.hpp>
#include <graft/detail/invariant.hpp>
#include <vector>

#include "base/reason.hpp"
#include "base/tables.hpp"

namespace graft::core {

/// Orders decisions: a literal has the level of the latest decision that it depends on, and 0 if it is fixed.
/// The stack modes count 1, 2, 3. Graph backtracking leaves gaps, so an undo renumbers nothing.
using Level = std::uint32_t;

/// Orders assignments. A premise that is not fixed has a lower stamp than its consequence.
using Stamp = std::uint64_t;

/// What changed since the last decision, in order. Each reader keeps a `Position`.
struct Journal {
  struct Position {
    std::size_t assigned = 0;
    std::size_t undone = 0;
    std::size_t undone_chunks = 0;
  };

  [[nodiscard]] Position end() const { return {assigned.size(), undone.size(), undone_chunks.size()}; }

  /// Entry `i` was made with stamp `first_stamp + i`. It is stale if its variable has another stamp by now.
  std::vector<Lit> assigned;
  Stamp first_stamp = 0;
  std::vector<Lit> undone;
  std::vector<Chunk> undone_chunks;
  /// The lowest stamp that has been given up, by an undo or by `reassign`.
  Stamp earliest_undone = ~Stamp{0};
};

/// The value of each literal and where it came from. The order of undoing is the business of a `Trail`.
class Assignment {
 public:
  void grow(std::size_t variables) {
    values_.grow(variables, Value::unassigned);
    origins_.grow(variables);
  }
  [[nodiscard]] std::size_t num_vars() const { return origins_.num_vars(); }
  [[nodiscard]] std::size_t num_assigned() const { return next_stamp_ - ended_; }

  [[nodiscard]] std::span<const Value> values() const { return values_.cells(); }
  [[nodiscard]] Value value(Lit lit) const { return values_[lit]; }
  [[nodiscard]] bool is_true(Lit lit) const { return values_[lit] == Value::is_true; }
  [[nodiscard]] bool is_false(Lit lit) const { return values_[lit] == Value::is_false; }
  [[nodiscard]] bool is_assigned(Lit lit) const { return values_[lit] != Value::unassigned; }
  [[nodiscard]] bool is_fixed(Lit lit) const { return is_true(lit) && level(lit) == 0; }
  [[nodiscard]] bool is_decision(Lit lit) const { return is_true(lit) && level(lit) != 0 && !reason(lit).exists(); }
  [[nodiscard]] Lit true_literal(Var var) const { return {var, is_true(var)}; }

  // These three describe the variable of `lit`, and only while it is assigned.
  [[nodiscard]] Level level(Lit lit) const { return origins_[lit.var()].level; }
  [[nodiscard]] Stamp stamp(Lit lit) const { return origins_[lit.var()].stamp; }
  [[nodiscard]] Reason reason(Lit lit) const { return origins_[lit.var()].reason; }

  /// Whether `lit` is true, not fixed, and needs `candidate` as its reason.
  [[nodiscard]] bool rests_on(Lit lit, Reason candidate) const {
    return is_true(lit) && reason(lit) == candidate && level(lit) != 0;
  }

  void assign(Lit lit, Reason reason, Level level) {
    GRAFT_ASSERT(!is_false(lit));
    values_[lit] = Value::is_true;
    values_[~lit] = Value::is_false;
    origins_[lit.var()] = {reason, level, next_stamp_++};
    journal_.assigned.push_back(lit);
    if (level == 0) [[unlikely]]
      fixed_.push_back(lit);
  }

  void unassign(Lit lit) {
    GRAFT_ASSERT(is_true(lit) && level(lit) != 0);
    values_[lit] = Value::unassigned;
    values_[~lit] = Value::unassigned;
    journal_.undone.push_back(lit);
    journal_.earliest_undone = std::min(journal_.earliest_undone, stamp(lit));
    ++ended_;
  }

  /// Moves a true literal behind all others, as if it had just been assigned.
  void reassign(Lit lit, Reason reason, Level level) {
    ++ended_;
    journal_.earliest_undone = std::min(journal_.earliest_undone, stamp(lit));
    assign(lit, reason, level);
  }

  /// Gives a true literal a lower level where it stands; 0 makes it fixed.
  void lower(Lit lit, Level level) {
    GRAFT_ASSERT(is_true(lit) && level <= this->level(lit));
    origins_[lit.var()].level = level;
    if (level == 0) fixed_.push_back(lit);
  }

  void move_reason(Lit lit, Reason reason) { origins_[lit.var()].reason = reason; }
  void note_undone(Chunk chunk) { journal_.undone_chunks.push_back(chunk); }

  /// All fixed literals, in the order in which they became so.
  [[nodiscard]] const std::vector<Lit>& fixed() const { return fixed_; }
  /// The stamps that have been given up.
  [[nodiscard]] std::uint64_t num_ended() const { return ended_; }
  [[nodiscard]] Stamp next_stamp() const { return next_stamp_; }
  [[nodiscard]] const Journal& journal() const { return journal_; }

  /// Every reader must be at the end, and start again from a default `Position`.
  void clear_journal() {
    journal_.assigned.clear();
    journal_.undone.clear();
    journal_.undone_chunks.clear();
    journal_.first_stamp = next_stamp_;
    journal_.earliest_undone = ~Stamp{0};
  }

  /// The true literals by stamp. Looks at every variable, so it is for the slow paths only.
  [[nodiscard]] std::vector<Lit> in_order() const;

 private:
  struct Origin {
    Reason reason;
    Level level = 0;
    Stamp stamp = 0;
  };

  LitTable<Value> values_;
  VarTable<Origin> origins_;
  Stamp next_stamp_ = 0;
  /// The stamps that are no longer in use.
  std::uint64_t ended_ = 0;
  std::vector<Lit> fixed_;
  Journal journal_;
};

}  // namespace graft::core
