#pragma once

#include <set>
#include <unordered_map>
#include <vector>

#include "theories/arithmetic/arithmetic_plugin.hpp"
#include "theories/user/bound_atoms.hpp"

namespace graft::smt {

/// Turns the changes of one engine into the facts that one theory hears, about its watched terms as written.
///
/// Invariant: the facts marked as heard are exactly those that the theory holds. Each mark changes before its hook
/// is called, so that stays true if the hook throws.
class Listener {
 public:
  Listener(Engine& engine, Membership& member, Propagator& observer);
  /// Leaves the facts in force to the membership, to take back.
  ~Listener();
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;

  [[nodiscard]] EqualityPlugin& equality() const { return equality_; }
  [[nodiscard]] ArithmeticPlugin& arithmetic() const { return arithmetic_; }

  /// These take a term as written, and its normal form. The encoder must finish afterwards.
  void watch(const Term& term, TermId simplified);
  void watch_bounds(const Term& term, TermId simplified);
  /// Follows the disequations between watched terms that have appeared. Returns whether there were any.
  bool follow_disequations();
  /// Follows the bounds on watched numbers that have appeared, which only have to be weighed.
  void follow_bounds() {
    if (bounds_) bounds_->atoms.follow();
  }
  /// The leaf whose bounds are those of a normal sum: the sum itself, or one that was defined to equal it.
  [[nodiscard]] std::optional<TermId> bounded_leaf(TermId sum) const;
  /// The watched terms in the class of a normal form, as the theory has heard. None unless it is watched.
  [[nodiscard]] std::vector<Term> members(TermId simplified);

  /// Notes that the value of a variable may have changed.
  void touch(Var var, bool was_undone = false);
  /// Calls the hooks for all net changes, those that take back first. Returns whether there were any.
  bool deliver(const View& view);
  /// The theory has raised a conflict, and may have dropped what it heard since it last rested. Of that, the next
  /// `deliver` takes back what still holds, and tells it again.
  void replay_fresh() { must_replay_ = true; }
  void note_rest() { fresh_ = {}; }
  /// The sum of the theory's weights for the facts and bounds that rest on this literal.
  [[nodiscard]] std::optional<double> weight(Lit literal);

 private:
  /// A watched formula with its literal, or a separation with the literal of its equation.
  struct Entry {
    Fact fact;
    Lit lit;
    bool heard = false;
    bool touched = true;
    /// The solver has dropped the implications from it, so it is taken back even if it holds again.
    bool was_undone = false;
  };

  struct Fresh {
    std::set<std::uint32_t> entries;
    std::set<std::pair<Euf::Term, Euf::Term>> merges;
    std::vector<Term> bounded;
    std::optional<std::size_t> first_alias;
  };

  struct Bounds {
    Bounds(Handles& handles, ArithmeticBinding& binding, Propagator& observer)
        : leaves(handles.store(), binding), atoms(handles, binding, observer) {}

    LeafWatch leaves;
    BoundAtoms atoms;
  };

  void replay();
  void add_entry(Fact fact, Lit lit);
  bool follow(TermId disequation);
  [[nodiscard]] static bool holds(const Entry& entry, const View& view);
  void tell_of_change(const Euf::Watch::Change& change);

  Handles& handles_;
  Engine& engine_;
  EqualityPlugin& equality_;
  ArithmeticPlugin& arithmetic_;
  Membership& member_;
  Propagator& observer_;

  std::vector<Entry> entries_;
  std::unordered_map<Var, boost::container::small_vector<std::uint32_t, 1>> entries_by_var_;
  std::vector<std::uint32_t> touched_;

  Fresh fresh_;
  bool must_replay_ = false;

  Euf::Watch classes_;
  std::unordered_map<Euf::Term, Term> watched_;  // the first of the terms that have the node
  std::set<std::pair<Euf::Term, Euf::Term>> merges_;
  /// `merges_` with the sides swapped, from the first call of `members` on.
  std::optional<std::set<std::pair<Euf::Term, Euf::Term>>> reversed_merges_;
  std::unordered_multimap<Euf::Term, Term> later_terms_;  // that have the node
  std::vector<Fact> aliases_;                             // each later term with the first: they are equal for good
  std::size_t aliases_heard_ = 0;
  std::size_t disequations_seen_ = 0;
  std::unordered_map<Euf::Term, std::vector<TermId>> waiting_disequations_;  // by a side that is not watched

  std::optional<Bounds> bounds_;  // from the first `watch_bounds` on
  std::unordered_map<TermId, std::vector<Term>> bounded_by_leaf_;
  std::unordered_map<TermId, TermId> leaves_of_sums_;
  std::vector<Term> newly_bounded_;
};

}  // namespace graft::smt
