#pragma once

#include <cstdint>
#include <graft/context.hpp>
#include <graft/smt/cardinality.hpp>
#include <graft/smt/term.hpp>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace graft::smt {

class Membership;

/// One side of the range of a term. The bounds of an Int are never strict.
struct TermBound {
  Rational value;
  bool strict = false;
};

/// What a theory may read and do during the search. Nothing changes under a hook: its effects follow in order after
/// it returns. A call that breaks a rule throws `ContractError`.
///
/// A *premise* is a formula that is known to hold now: a watched formula with the sign that it has, `a == b` or
/// `a != b` where the solver knows it, a comparison such as `x >= 3` that follows from a bound, or a conjunction of
/// those. The solver finds the literals behind it.
class TheoryContext {
 public:
  TheoryContext(const TheoryContext&) = delete;
  TheoryContext& operator=(const TheoryContext&) = delete;

  /// Whether `formula` can be a premise.
  [[nodiscard]] virtual bool holds(const Term& formula) = 0;
  /// The same term for all that are known to be equal, until the hook returns. Use it as a key only.
  [[nodiscard]] virtual Term representative(const Term& term) = 0;
  /// The tightest bounds that the solver knows, for a term under `Theory::watch_bounds`. For any other term they
  /// are sound but may be missing: those of `x + y` are not worked out from those of `x` and `y`.
  [[nodiscard]] virtual std::optional<TermBound> lower(const Term& term) = 0;
  [[nodiscard]] virtual std::optional<TermBound> upper(const Term& term) = 0;
  /// In `check_model`: the value that a linear term will have if all accept the model. Its constants and
  /// applications must occur in the problem or be watched.
  [[nodiscard]] virtual Rational value(const Term& term) = 0;
  /// The watched terms that are equal to `term`, itself first. It must be no formula, and have been watched before
  /// this hook. The cost is in proportion to their number.
  [[nodiscard]] virtual std::vector<Term> members(const Term& term) = 0;
  /// The applications of any function that have appeared in assertions, assumptions and lemmas, as written.
  [[nodiscard]] virtual std::vector<Term> applications(const Function& function) = 0;

  /// A new Boolean constant that the theory watches, and that the solver will give a value.
  [[nodiscard]] virtual Term new_literal() = 0;
  /// States that `premises` imply `formula`, which may be any formula, with new terms too. It then holds for as
  /// long as the premises do: if the solver undoes it alone, it is implied again.
  virtual void imply(const Term& formula, TermSpan premises) = 0;
  /// Like `imply` for each of `formulas`. If the solver ever needs the reason of one, `Theory::explain` says which
  /// of the premises it takes. These formulas can be premises from the next hook on.
  virtual void imply_deferred(TermSpan formulas, TermSpan premises) = 0;
  /// States that `premises` cannot all hold.
  virtual void conflict(TermSpan premises) = 0;
  /// Like `imply`, but the solver keeps it as a clause over the literals behind `premises`, so that it need not be
  /// found again. Unlike a lemma with those premises in it, this makes no atoms for them.
  /// The solver may drop a `forgettable` one, so the theory must be able to find that again.
  virtual void learn(const Term& formula, TermSpan premises, Lifetime lifetime) = 0;
  void learn(const Term& formula, TermSpan premises) { learn(formula, premises, Lifetime::permanent); }
  /// In `check_model`: the theory cannot tell whether the model is right, whatever the hook returns. If nothing
  /// else speaks against that model, the check ends with `Result::unknown`.
  virtual void give_up() = 0;
  /// For long hooks: whether a limit ends the check. If so, the hook may return with its work unfinished.
  [[nodiscard]] virtual bool should_stop() = 0;

 protected:
  TheoryContext() = default;
  ~TheoryContext() = default;
};

/// What `Theory::build_model` works with.
class ModelBuilder {
 public:
  ModelBuilder(const ModelBuilder&) = delete;
  ModelBuilder& operator=(const ModelBuilder&) = delete;

  /// The value of a watched term, or of an application that was announced, or of an argument of one. A term of an
  /// interpreted sort to which nothing is assigned gets an element of its own.
  [[nodiscard]] virtual Term value(const Term& term) = 0;
  /// The same term for all that are equal in the model. Use it as a key only.
  [[nodiscard]] virtual Term representative(const Term& term) = 0;
  /// Gives `value` to a term of an interpreted sort, and to all that are equal to it. Shared terms that are
  /// not equal need different values, and a value must evaluate to itself.
  virtual void assign(const Term& term, const Term& value) = 0;

 protected:
  ModelBuilder() = default;
  ~ModelBuilder() = default;
};

/// A theory on terms, which shares them with congruence closure, arithmetic and the other theories. Override the
/// hooks that you need; each has a harmless default.
///
/// It hears of terms as they were written, whatever preprocessing made of them. Each fact that it hears is taken
/// back by the opposite hook, in any order and also after `pop`, so it needs no stack. In `propagate`,
/// `check_model` and `decide`, what it has heard is exactly what holds.
class Theory {
 public:
  /// What the theory has heard: truth values, merges, separations and changes of bounds.
  struct Statistics {
    std::uint64_t heard = 0;
    std::uint64_t taken_back = 0;
    std::uint64_t bound_changes = 0;
    std::uint64_t implications = 0;  ///< Conflicts among them.
    std::uint64_t lemmas = 0;
  };

  /// `name` appears in error messages.
  explicit Theory(std::string name = "theory");
  /// Detaches the theory, and drops its lemmas. A theory and its context may be destroyed in either order, but not
  /// during a check.
  virtual ~Theory();
  Theory(const Theory&) = delete;
  Theory& operator=(const Theory&) = delete;

  // These may be called at any time, also before attaching and inside a hook.

  /// Makes a function the theory's own: it hears of each application. Equal arguments still give equal results.
  void interpret(const Function& function);
  /// Makes a sort from `Context::sort` the theory's own: it hears of each term of it. The sort has as many values
  /// as the theory lets differ. `cardinality` says how many that is, and spares the context counting them.
  void interpret(const Sort& sort, std::optional<Cardinality> cardinality = std::nullopt);
  /// Subscribes to `created` and `shared` for each term of a sort from `Context::sort`, whoever owns it. For a
  /// theory whose models depend on how many values the sort has; it is asked for the sort's `default_value` too.
  void watch(const Sort& sort);
  /// Subscribes to the truth value of a formula, or to the equalities of any other term with watched terms.
  void watch(const Term& term);
  /// Subscribes to the bounds of an Int or a Real.
  void watch_bounds(const Term& term);
  /// Adds a formula that is valid in the theory, whatever is asserted. It outlives `pop`. Repeating it is harmless.
  /// Outside the search, as in `build_model`, it counts from the next check on.
  void lemma(const Term& formula);

  /// A term that the theory interprets has appeared in an assertion, an assumption or a lemma. It is announced
  /// once, after its arguments, and stays when its assertion is popped.
  virtual void created(const Term& /*term*/) {}
  /// A term of one of the theory's sorts is an argument of a function that is not its own. Such terms must get
  /// different values unless they are merged.
  virtual void shared(const Term& /*term*/) {}
  /// A watched formula got a value, or lost it.
  virtual void assigned(const Term& /*formula*/, bool /*value*/) {}
  virtual void unassigned(const Term& /*formula*/, bool /*value*/) {}
  /// Two watched terms became equal, or are equal no longer. The pairs in force form a spanning forest of the
  /// equalities. Numbers that merely have the same value are merged by the time of `check_model`.
  virtual void merged(const Term& /*left*/, const Term& /*right*/) {}
  virtual void split(const Term& /*left*/, const Term& /*right*/) {}
  /// An equation between two watched terms became false, or is false no longer.
  virtual void separated(const Term& /*left*/, const Term& /*right*/) {}
  virtual void unseparated(const Term& /*left*/, const Term& /*right*/) {}
  /// A bound of this term may be tighter, or may have been taken back. Read it in `propagate`.
  virtual void bounds_changed(const Term& /*term*/) {}

  /// Imply formulas or raise conflicts. Called after each round of news.
  virtual void propagate(TheoryContext& /*context*/) {}
  /// Everything has a value: return whether the theory accepts that. A rejection must come with a conflict, a new
  /// implication, a new lemma or a newly watched term.
  virtual bool check_model(TheoryContext& /*context*/) { return true; }
  /// Those of the premises of `imply_deferred` that suffice for one of its formulas. The answer must follow from
  /// the arguments alone, as the theory may have heard more since.
  virtual std::vector<Term> explain(const Term& /*formula*/, TermSpan premises) {
    return {premises.begin(), premises.end()};
  }
  /// Choose a formula to make true. With no answer, or one that has a value, the next theory or the solver decides.
  virtual std::optional<Term> decide(TheoryContext& /*context*/) { return std::nullopt; }
  /// What losing this true literal costs, as in `Propagator::weight`. It is a watched formula, an equation
  /// between watched terms, `term <= number` or `number <= term` for a term under `watch_bounds`, or a negation of
  /// one.
  virtual double weight(const Term& /*literal*/) { return 1; }

  /// A model is wanted, and what the theory has heard is as in the last `check_model`. Note what `evaluate` needs,
  /// and give values to the terms of the theory's sorts.
  virtual void build_model(ModelBuilder& /*builder*/) {}
  /// The value of one of the theory's functions at these values, going by the last `build_model`. With no answer it
  /// is what the search found, or else the default. `Settings::check_models` needs this hook.
  virtual std::optional<Term> evaluate(const Function& function, TermSpan values);
  /// The value of a term of one of the theory's sorts that nothing constrains. With no answer it is an element.
  virtual std::optional<Term> default_value(const Sort& /*sort*/) { return std::nullopt; }

  /// The context has replaced its solver, and all facts have been taken back. To keep memory flat, drop what you
  /// have noted about terms, and return true: the terms still in use are then announced anew, and the lemmas and
  /// watches that came from earlier searches are gone. Otherwise they all stay.
  virtual bool forget() { return false; }

  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] const Statistics& statistics() const;

 private:
  friend class Membership;
  std::unique_ptr<Membership> membership_;
};

}  // namespace graft::smt
