#pragma once

#include <cstdint>
#include <graft/avatar/name.hpp>
#include <graft/core_tracker.hpp>
#include <graft/solver.hpp>
#include <memory>
#include <vector>

namespace graft::smt {
class Context;
class Term;
}  // namespace graft::smt

namespace graft::avatar {

/// How a selector chooses.
struct SelectorOptions {
  /// For the SAT solver. It eliminates no name, as each has a weight.
  Options solver{};
  /// Activate only the components that some clause needs, instead of all that are true in the model.
  bool minimize_model = true;
  /// The context of the terms that `Selector::new_atom` is to take. It is needed only during construction.
  smt::Context* terms = nullptr;
};

/// What became of a split or a conflict.
enum class Addition : std::uint8_t {
  added,      ///< It is new.
  duplicate,  ///< The same clause was added before, and keeps its first tag.
  tautology   ///< It holds in every selection, and is dropped.
};

/// How an update ended.
enum class Outcome : std::uint8_t {
  selected,  ///< The selection satisfies all splits and conflicts.
  refuted,   ///< No selection does, so the problem is unsatisfiable. See `Selector::core`.
  unknown    ///< A limit was reached. The next update goes on from there.
};

/// The net change of the selection. Both lists are empty unless the outcome is `selected`.
struct Update {
  Outcome outcome = Outcome::unknown;  ///< How the update ended.
  std::vector<Name> deactivated;       ///< Active before, and not now.
  std::vector<Name> activated;         ///< Active now, and not before.
};

/// Totals over all updates of one selector.
struct SelectorStatistics {
  std::uint64_t updates = 0;        ///< Updates with the outcome `selected`.
  std::uint64_t model_changes = 0;  ///< Those of them that deactivated something.
  std::uint64_t activations = 0;    ///< Names activated.
  std::uint64_t deactivations = 0;  ///< Names deactivated.
  std::uint64_t flips = 0;          ///< Variables whose sign changed from one model to the next, needed or not.
  double weight_lost = 0;           ///< The weights that the deactivated names had.
};

/// Chooses the active components, so that every split whose conditions are active has an active part and no
/// conflict has all its conditions active.
///
/// The selection is a part of a SAT model, and is changed as little as the weights allow: a component stays
/// active until the solver makes it false. Misuse throws `UsageError` and changes nothing.
class Selector {
 public:
  /// A selector without names.
  explicit Selector(const SelectorOptions& options = {});
  /// Detaches all theories.
  ~Selector();
  Selector(const Selector&) = delete;
  Selector& operator=(const Selector&) = delete;

  /// Names a component with variables. When it is false, nothing is activated.
  Name new_name();
  /// Creates the variable of a ground atom. Neither sign is a name until `name_ground`.
  Var new_atom();
  /// Creates the variable of a ground formula over equality, functions and linear arithmetic. Each selection is
  /// consistent with those theories, and cores hold modulo them. It needs `SelectorOptions::terms`.
  Var new_atom(const smt::Term& formula);
  /// Names a sign of an atom from `new_atom`. Naming it again changes nothing.
  Name name_ground(Lit literal);
  /// The atoms that have a name for each sign, in the order in which they got the second.
  [[nodiscard]] std::span<const Var> atoms_named_twice() const;
  /// Whether this selector has handed out `name`.
  [[nodiscard]] bool is_name(Name name) const;

  /// States that under `conditions`, one of `components` holds. Names may repeat. A clause that cannot be split
  /// but has a name is a split with one component.
  Addition add_split(NameSpan conditions, NameSpan components, ClauseTag tag);
  /// States that `conditions` are contradictory. The repair waits for `update`.
  Addition add_conflict(NameSpan conditions, ClauseTag tag);

  /// Whether a clause, name, preference or theory has come since the last update that ended in `selected`.
  [[nodiscard]] bool pending() const;
  /// Brings the selection up to date, in time proportional to what changes. If a theory throws, the exception
  /// passes through and the selection stays as it was.
  Update update(const Limits& limits = {});
  /// After `Outcome::refuted`: splits and conflicts that are contradictory, given the theories. They are solved
  /// again to find it, under `limits`.
  [[nodiscard]] Core core(const Limits& limits = {}) const;
  /// Like `core`, but as a resolution proof over `Name::literal`. A split or conflict is a step with its tag, and
  /// a theory's lemma is one with neither tag nor premises. Its tags can be another core than that of `core`.
  [[nodiscard]] Refutation proof(const Limits& limits = {}) const;

  /// Whether `name` is in the selection.
  [[nodiscard]] bool is_active(Name name) const;
  /// The selection in ascending order. Takes time in proportion to all names.
  [[nodiscard]] std::vector<Name> active() const;
  /// Whether `name` is active, and known to stay so for good.
  [[nodiscard]] bool is_fixed(Name name) const;
  /// Whether `literal` is in the partial model: the active names, and the negations that clauses rely on.
  [[nodiscard]] bool holds(Lit literal) const;

  /// The price of losing `name` while it is active: finite and not negative; 1 until it is set. A `Bookkeeper`
  /// overwrites it at its updates: give that a `LoadWeight` instead.
  void set_weight(Name name, double weight);
  /// The price of activating `name`: finite and not negative; 1 until it is set. A split that needs a component
  /// takes the cheapest true one, counting the price as shared with the other such splits.
  void set_cost(Name name, double cost);
  /// The value that the solver tries next for `name`. New names are tried true, and new atoms too.
  void set_phase(Name name, bool value);
  /// Has the next update give `name` this value and put it into the partial model, if any selection allows that.
  /// Of preferences that exclude each other, the oldest is dropped. Later updates are not bound by it.
  void prefer(Name name, bool value);
  /// Exempts `name` from minimisation: from the next update on it is active whenever it is true.
  void set_sticky(Name name);

  /// Lets a theory over the ground names take part, as `Solver::attach` does. Its lemmas are satisfied by the
  /// partial model too.
  void attach(Propagator& theory);
  /// As `Solver::detach`.
  void detach(Propagator& theory);
  /// As `Solver::add_proof_listener`: the propositional proof, over `Name::literal`.
  void add_proof_listener(ProofListener& listener);
  /// Undoes `add_proof_listener`.
  void remove_proof_listener(ProofListener& listener);

  /// The counters so far.
  [[nodiscard]] const SelectorStatistics& statistics() const;
  /// The SAT solver, for its statistics and its full model.
  [[nodiscard]] const Solver& solver() const;

 private:
  class Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace graft::avatar
