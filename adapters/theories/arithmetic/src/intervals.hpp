#pragma once

#include <cstdint>
#include <graft/agenda.hpp>
#include <optional>
#include <vector>

#include "bound_table.hpp"
#include "watch_list.hpp"

namespace graft::arithmetic {

/// The bounds of each variable that interval propagation derives from the active bounds of the terms.
///
/// A *row* is a side of a term, such as `x - y <= c`. Given bounds on all its variables but one, it bounds the
/// last. Each derived bound remembers only its row, and rests on the current bounds of that row's other variables.
///
/// Invariant: resting-on has no cycle, and each derived bound follows from its row's tightest active bound and the
/// bounds that it rests on. Tightening either of those keeps that true. When a row is loosened, exactly the bounds
/// that rest on it are dropped and derived anew, so the order of retraction does not matter.
///
/// Over differences, this is the Bellman-Ford algorithm from and to zero: it runs to the end, and a cycle of
/// reasons would be a negative cycle. Other rows can tighten each other without end, so there a step that would
/// close a cycle is refused, and each bound moves only a few times in one update.
class Intervals {
 public:
  /// With `differences`, variable 0 is the constant 0, and the active bounds never have a negative cycle.
  Intervals(BoundTable& bounds, WatchList& watches, bool differences);

  [[nodiscard]] std::uint32_t num_vars() const { return static_cast<std::uint32_t>(vars_.size()); }
  [[nodiscard]] Term num_terms() const { return static_cast<Term>(terms_.size()); }
  void add_var(bool is_integer);
  /// Defines the next term of the bound table, over the numbers of `NumVar`s.
  void add_term(Sum definition);

  /// Catches up with the bound table, and tells the watches.
  void update();
  [[nodiscard]] std::optional<Bound> bound(NumVar var, bool upper) const;
  /// Appends the literals behind a bound that exists.
  void explain(NumVar var, bool upper, std::vector<Lit>& premises);

 private:
  /// `side_of(variable, upper)`.
  using End = std::uint32_t;

  static constexpr Side no_row = std::numeric_limits<Side>::max();

  struct Derived {
    std::optional<DeltaValue> value;
    Side row = no_row;
    std::uint32_t moves = 0;  // In this update.
  };
  struct Variable {
    bool is_integer = false;
    std::vector<Side> rows;  // Those that read its lower bound. Their opposites read the upper one.
  };

  /// The end of a summand's variable that `row` reads. It bounds the opposite end.
  static End source(Side row, const Summand& summand) {
    return side_of(summand.var, (summand.factor.sign() > 0) != is_upper(row));
  }
  template <class Visit>
  void for_each_reader(End end, Visit visit) const;

  void schedule(Side row);
  void drop_bounds_of(Side row, std::optional<End> lost);
  void drop_dependents();
  void apply(Side row);
  void offer(Side row, const Summand& summand, DeltaValue rest);
  void collect_support(Side row, End end);

  BoundTable& bounds_;
  WatchList& watches_;
  bool differences_;
  std::vector<Variable> vars_;
  std::vector<Sum> terms_;
  std::vector<Derived> derived_;  // By end.
  Agenda rows_;
  std::vector<End> dropped_;
  Worklist moved_;
  Worklist support_;
};

}  // namespace graft::arithmetic
