#pragma once

#include <cstdint>
#include <graft/agenda.hpp>
#include <graft/arithmetic.hpp>
#include <graft/solver.hpp>
#include <limits>
#include <map>
#include <optional>
#include <vector>

#include "index_sets.hpp"
#include "sum.hpp"

namespace graft::arithmetic {

/// One side of a term: `2 * term` is bounded from above, `2 * term + 1` from below.
using Side = std::uint32_t;
/// The meaning of one literal. An even id is an upper bound, and the next id is its negation.
using BoundId = std::uint32_t;

inline constexpr BoundId no_bound = std::numeric_limits<BoundId>::max();

constexpr Side side_of(Term term, bool upper) { return 2 * term + (upper ? 0 : 1); }
constexpr Term term_of(Side side) { return side / 2; }
constexpr bool is_upper(Side side) { return side % 2 == 0; }
constexpr Side opposite(Side side) { return side ^ 1U; }
constexpr BoundId negation(BoundId id) { return id ^ 1U; }

/// Who asks for an atom. The theory does for its branches and cuts.
enum class Origin : std::uint8_t { user, theory };

/// A literal and the bound that it states.
struct BoundLiteral {
  DeltaValue value;
  Lit literal;
  Side side = 0;
  /// The neighbours among the bounds of this side.
  BoundId weaker = no_bound;
  BoundId tighter = no_bound;
  /// The user has been given the literal.
  bool is_users = false;
  /// The user wants it to constrain the values when it is true.
  bool enforced = false;
  /// The theory wants that.
  bool needed = false;
  /// The literal is true.
  bool announced = false;
  /// The variable has had a value.
  bool was_assigned = false;
  /// The literal is true, and the theory has taken it in.
  bool active = false;

  [[nodiscard]] bool constrains() const { return enforced || needed; }
  [[nodiscard]] bool admits(const DeltaValue& number) const {
    return is_upper(side) ? number <= value : number >= value;
  }
};

/// The atoms of a theory, sorted by term, and the tightest active bound of each side.
///
/// A true literal first waits on the agenda, and is active once the theory has found it consistent. Weaker bounds
/// stay active under a tighter one, since they may outlive it.
class BoundTable {
 public:
  /// The sides whose tightest bound has changed since a reader cleared these lists.
  struct Log {
    Worklist tightened;
    Worklist loosened;
  };

  BoundTable(Solver& solver, Propagator& theory) : solver_(solver), theory_(theory) {}

  Term new_term(Domain domain);
  /// The literal of `term relation bound`, created and observed if it is new. The bound of an integer term is
  /// rounded.
  Lit literal(Term term, Relation relation, const Rational& bound, Origin origin = Origin::user);
  /// A literal that always has this value.
  Lit constant(bool value);
  /// Whether the literal goes on the agenda when it is true.
  void set_enforced(Lit literal, bool enforced);
  /// Makes `literal` the sign of the next decision on its atom.
  void prefer(Lit literal) { solver_.set_phase(literal); }
  /// An enforced literal costs its bound as well as itself.
  [[nodiscard]] double weight(Lit literal) const;
  /// Lets unit propagation carry each new atom to its neighbours.
  void add_ordering_clauses(LemmaContext& context);

  [[nodiscard]] Term num_terms() const { return static_cast<Term>(ladders_.size()); }
  [[nodiscard]] bool is_integer(Term term) const { return domains_[term] == Domain::integers; }
  [[nodiscard]] std::size_t size() const { return bounds_.size(); }
  [[nodiscard]] const BoundLiteral& operator[](BoundId id) const { return bounds_[id]; }
  /// `no_bound` if the literal is no atom.
  [[nodiscard]] BoundId find(Lit literal) const {
    return literal.index() < by_literal_.size() ? by_literal_[literal.index()] : no_bound;
  }
  /// The tightest active bound, or `no_bound`.
  [[nodiscard]] BoundId tightest(Side side) const { return tightest_[side]; }
  /// The tightest active bound that the user has enforced, or `no_bound`.
  [[nodiscard]] BoundId tightest_enforced(Side side) const;
  /// Whether either side has an active bound.
  [[nodiscard]] bool is_bounded(Term term) const {
    return tightest_[side_of(term, true)] != no_bound || tightest_[side_of(term, false)] != no_bound;
  }
  /// Whether the two active bounds of the term meet.
  [[nodiscard]] bool is_fixed(Term term) const {
    const BoundId upper = tightest_[side_of(term, true)];
    const BoundId lower = tightest_[side_of(term, false)];
    return upper != no_bound && lower != no_bound && bounds_[upper].value == bounds_[lower].value;
  }
  /// Appends the literals of those two.
  void explain_fixed(Term term, std::vector<Lit>& premises) const {
    for (const bool upper : {true, false}) premises.push_back(bounds_[tightest_[side_of(term, upper)]].literal);
  }
  /// The weakest bound that is tighter than the active ones, or `no_bound`.
  [[nodiscard]] BoundId weakest_open(Side side) const {
    return tightest_[side] != no_bound ? bounds_[tightest_[side]].tighter : weakest_[side];
  }
  /// Whether the bound says more than the active ones of its side.
  [[nodiscard]] bool tightens(BoundId id) const {
    const BoundId current = tightest_[bounds_[id].side];
    return current == no_bound || !bounds_[id].admits(bounds_[current].value);
  }
  /// Lowers `limit` so that `value` keeps the active bounds of `term` with any concrete delta up to it.
  void limit_delta(Rational& limit, Term term, const DeltaValue& value) const;

  void announce(LitSpan literals);
  /// The bound that has waited longest, or `no_bound`.
  [[nodiscard]] BoundId next_waiting() const { return agenda_.empty() ? no_bound : agenda_.front(); }
  /// Makes that bound active. `tightens` is what the function of that name says of it.
  void activate_next(bool tightens);
  /// Takes back literals, active or waiting, and returns the sides whose tightest bound went.
  const std::vector<Side>& retract(LitSpan literals);

  /// The log stays empty, and costs nothing, until it is started.
  void start_log() { is_logging_ = true; }
  [[nodiscard]] Log& log() { return log_; }

  /// How many bounds have become active, and how many of those have gone.
  [[nodiscard]] std::uint64_t assertions() const { return assertions_; }
  [[nodiscard]] std::uint64_t retractions() const { return retractions_; }

 private:
  BoundId create(Term term, DeltaValue upper);
  void link(BoundId tighter, BoundId weaker);
  void set_flag(BoundId id, bool BoundLiteral::*flag, bool value);

  Solver& solver_;
  Propagator& theory_;
  std::optional<Lit> truth_;
  std::vector<BoundLiteral> bounds_;
  std::vector<BoundId> by_literal_;
  std::vector<std::map<DeltaValue, BoundId>> ladders_;  // By term: its upper bounds.
  std::vector<Domain> domains_;                         // By term.
  BoundId first_unordered_ = 0;    // The bounds from here on still lack their ordering clauses.
  std::vector<BoundId> tightest_;  // By side.
  std::vector<BoundId> weakest_;   // By side, active or not.
  Log log_;
  bool is_logging_ = false;
  Agenda agenda_;
  std::vector<Side> loosened_;
  std::uint64_t assertions_ = 0;
  std::uint64_t retractions_ = 0;
};

/// The relation that holds once both sides are negated.
[[nodiscard]] Relation mirrored(Relation relation);

}  // namespace graft::arithmetic
