#pragma once

#include <cstdint>
#include <graft/agenda.hpp>
#include <graft/arithmetic.hpp>
#include <graft/solver.hpp>
#include <limits>
#include <optional>
#include <vector>

#include "delta_rational.hpp"

namespace graft::arithmetic {

/// What an atom bounds: a variable of the simplex, or the difference of two nodes.
using Term = std::uint32_t;
/// One side of a term: `2 * term` is bounded from above, `2 * term + 1` from below.
using Side = std::uint32_t;
/// The meaning of one literal. An even id is an upper bound, and the next id is its negation.
using BoundId = std::uint32_t;

inline constexpr BoundId no_bound = std::numeric_limits<BoundId>::max();

constexpr Side side_of(Term term, bool upper) { return 2 * term + (upper ? 0 : 1); }
constexpr Term term_of(Side side) { return side / 2; }
constexpr bool is_upper(Side side) { return side % 2 == 0; }
constexpr Side opposite(Side side) { return side ^ 1U; }

struct Bound {
  DeltaRational value;
  Lit literal;
  Side side = 0;
  /// The neighbours among the bounds of this side.
  BoundId weaker = no_bound;
  BoundId tighter = no_bound;
  bool enforced = true;
  /// The literal is true.
  bool announced = false;
  /// The variable has had a value.
  bool was_assigned = false;
  /// The literal is true, and the theory has taken it in.
  bool active = false;

  [[nodiscard]] bool admits(const DeltaRational& number) const {
    return is_upper(side) ? number <= value : number >= value;
  }
};

/// The atoms of a theory, sorted by term, and the tightest active bound of each side.
///
/// A true literal first waits on the agenda, and is active once the theory has found it consistent. Weaker bounds
/// stay active under a tighter one, since they may outlive it.
class BoundTable {
 public:
  BoundTable(Solver& solver, Propagator& theory) : solver_(solver), theory_(theory) {}

  Term new_term();
  /// The literal of `term relation bound`, created and observed if it is new.
  Lit literal(Term term, Relation relation, const Rational& bound);
  /// A literal that always has this value.
  Lit constant(bool value);
  /// Whether the literal goes on the agenda when it is true.
  void set_enforced(Lit literal, bool enforced);
  /// An enforced literal costs its bound as well as itself.
  [[nodiscard]] double weight(Lit literal) const;
  /// Lets unit propagation carry each new atom to its neighbours.
  void add_ordering_clauses(LemmaContext& context);

  [[nodiscard]] std::size_t size() const { return bounds_.size(); }
  [[nodiscard]] const Bound& operator[](BoundId id) const { return bounds_[id]; }
  /// `no_bound` if the literal is no atom.
  [[nodiscard]] BoundId find(Lit literal) const {
    return literal.index() < by_literal_.size() ? by_literal_[literal.index()] : no_bound;
  }
  /// The tightest active bound, or `no_bound`.
  [[nodiscard]] BoundId tightest(Side side) const { return tightest_[side]; }
  /// Whether either side has an active bound.
  [[nodiscard]] bool is_bounded(Term term) const {
    return tightest_[side_of(term, true)] != no_bound || tightest_[side_of(term, false)] != no_bound;
  }
  /// The weakest bound that is tighter than the active ones, or `no_bound`.
  [[nodiscard]] BoundId weakest_open(Side side) const {
    if (tightest_[side] != no_bound) return bounds_[tightest_[side]].tighter;
    const std::vector<BoundId>& ladder = ladders_[term_of(side)];
    if (ladder.empty()) return no_bound;
    return is_upper(side) ? ladder.back() : ladder.front() + 1;
  }
  /// Whether the bound says more than the active ones of its side.
  [[nodiscard]] bool tightens(BoundId id) const {
    const BoundId current = tightest_[bounds_[id].side];
    return current == no_bound || !bounds_[id].admits(bounds_[current].value);
  }

  void announce(LitSpan literals);
  /// The bound that has waited longest, or `no_bound`.
  [[nodiscard]] BoundId next_waiting() const { return agenda_.empty() ? no_bound : agenda_.front(); }
  /// Makes that bound active. `tightens` is what the function of that name says of it.
  void activate_next(bool tightens);
  /// Sends every active bound back to the agenda.
  void deactivate_all();
  /// Takes back literals, active or waiting, and returns the sides whose tightest bound went.
  const std::vector<Side>& retract(LitSpan literals);

  /// How many bounds have become active, and how many of those have gone.
  [[nodiscard]] std::uint64_t assertions() const { return assertions_; }
  [[nodiscard]] std::uint64_t retractions() const { return retractions_; }

 private:
  BoundId create(Term term, DeltaRational upper);
  void link(BoundId tighter, BoundId weaker);

  Solver& solver_;
  Propagator& theory_;
  std::optional<Lit> truth_;
  std::vector<Bound> bounds_;
  std::vector<BoundId> by_literal_;
  std::vector<std::vector<BoundId>> ladders_;  // By term: its upper bounds in ascending order.
  BoundId first_unordered_ = 0;
  std::vector<BoundId> tightest_;
  Agenda agenda_;
  std::vector<Side> loosened_;
  std::uint64_t assertions_ = 0;
  std::uint64_t retractions_ = 0;
};

/// The relation that holds once both sides are negated.
[[nodiscard]] Relation mirrored(Relation relation);

}  // namespace graft::arithmetic
