#pragma once

#include <cstdint>
#include <graft/chunks.hpp>
#include <graft/context.hpp>
#include <graft/errors.hpp>
#include <graft/literal.hpp>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace graft {

namespace detail {
class Attachment;
}

/// What a propagator hears of a literal that is undone and assigned the same way between two notifications.
enum class Notifications : std::uint8_t {
  exact,  ///< Both events. For state that is filed under chunks, which may have changed.
  net     ///< Nothing. For state that depends on values alone.
};

/// What a propagator is for.
enum class Role : std::uint8_t {
  theory,  ///< It constrains and steers the search.
  monitor  ///< It only listens: it gets the `notify_` hooks, `notify_sync` among them, and no others.
};

/// What a theory does by itself, so that the solver need not. A promise saves time, and a broken one can give wrong
/// models. With none, it is enough to state each implication once, also when its literal is true already.
struct Promises {
  /// If a literal is undone while the premises that the theory gave for it stay, the theory implies it again, or
  /// would notice its negation. The solver then keeps no record of its implications.
  bool implies_again = false;
  /// The theory keeps the literals that it has not processed when it raises a conflict. The solver then does not
  /// announce them a second time.
  bool keeps_batch = false;
};

/// A moment at which a lazy client would bring its state up to date.
enum class SyncPoint : std::uint8_t {
  decision,     ///< Just before a decision.
  end_of_solve  ///< When a solve ends, whatever its result.
};

/// A theory that takes part in the search. Override the hooks that you need; each has a harmless default.
///
/// Hooks run only inside `Solver::solve` and `Solver::propagate`, on the caller's thread, and never nest.
/// Whenever a hook other than `weight` and `explain` asks for something, the literals announced and not yet
/// taken back are exactly the solver's assignment of the observed variables (the mirror rule).
class Propagator {
 public:
  /// `name` appears in error messages.
  explicit Propagator(std::string name = "propagator", Notifications notifications = Notifications::exact,
                      Role role = Role::theory);
  /// Detaches the propagator. A propagator and its solver may be destroyed in either order.
  virtual ~Propagator();
  Propagator(const Propagator&) = delete;
  Propagator& operator=(const Propagator&) = delete;

  /// These observed literals became true; premises come before their consequences. `propagate` is called
  /// before anything is undone or assigned.
  virtual void notify_assignment(LitSpan /*literals*/) {}

  /// These chunks were undone, and these are exactly the announced literals that went with them, in no
  /// particular order. Everything else stays, including literals that were announced later. Precedes the
  /// `notify_assignment` of the same round. A chunk may have come and gone without any announcement.
  ///
  /// After a conflict of the theory's own, the list also has the literals that led up to it: see `Promises`.
  virtual void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan /*literals*/) {}

  /// Imply literals or raise conflicts. Called whenever unit propagation and all earlier propagators rest.
  virtual void propagate(PropagationContext& /*context*/) {}

  /// Hand over lemmas and create variables. Called once nothing propagates any more.
  virtual void add_clause(LemmaContext& /*context*/) {}

  /// What losing this true, observed literal costs the theory: a finite number, where 1 stands for one
  /// propagation of the solver. The solver undoes the lightest chunk, and in a long solve it probes for a conflict
  /// before it announces heavy literals. The answer is cached until `weight_changed`.
  virtual double weight(Lit /*literal*/) { return 1; }

  /// All variables are assigned: return whether the theory accepts the model. A rejection must come with
  /// something that makes the search go on: a conflict, a falsified clause, a new or newly observed variable,
  /// or `request_propagation`.
  virtual bool check_model(LemmaContext& /*context*/) { return true; }

  /// Choose the next decision. With no answer, or an assigned literal, the next propagator or the solver does.
  virtual std::optional<Lit> decide(DecisionContext& /*context*/) { return std::nullopt; }

  /// The solver is about to decide this observed literal: return it or its negation. Each theory that observes
  /// it is asked in turn, unless its phase is forced.
  virtual Lit choose_sign(Lit proposed) { return proposed; }

  /// Give the premises of a literal from `imply_deferred` by calling `context.because`. The solver asks while
  /// the literal is true, or straight away if it was false. For one that was true already when it was implied, it
  /// may ask after that has gone; giving no premises is then no error.
  virtual void explain(Lit /*literal*/, ExplanationContext& /*context*/) {}

  /// These announced literals are now true for good, whatever chunks they had. Each is reported once.
  virtual void notify_fixed(LitSpan /*literals*/) {}

  /// For monitors: the mirror is up to date, and a decision or the end of the solve follows.
  virtual void notify_sync(SyncPoint /*point*/) {}

  /// Subscribes to a variable, at any time; before attaching, it must exist by then. If it is assigned, the next
  /// batch has it.
  void observe(Var var);
  /// Like `observe`, for one sign: nothing is heard when `literal` is false.
  void observe_literal(Lit literal);
  /// Ends a subscription, to either sign. Nothing more is heard of the variable, not even that its value was
  /// undone.
  void unobserve(Var var);
  /// Makes the solver ask `weight(literal)` again. Does nothing while detached.
  void weight_changed(Lit literal);
  /// Says that the propagator has news of its own, such as a constraint added from another's callback. The solver
  /// asks every propagator again, from `propagate` on, before it decides or answers sat. Each request makes a new
  /// round, so make one only for new work. Does nothing outside a solve, as each solve begins with a round.
  void request_propagation();
  /// Adds to the theory's promises, at any time.
  void promise(Promises promises);

  /// The name given at construction.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Whether the propagator is attached to a solver.
  [[nodiscard]] bool attached() const { return attachment_ != nullptr; }

 protected:
  /// The solver's assignment, for the hooks that get no context. Throws `ContractError` while detached.
  [[nodiscard]] const View& view() const;
  /// Makes `Solver::attach` refuse this propagator once it has been attached. Call it in the constructor of a
  /// theory whose state follows the assignment: nothing takes that state back when it is detached.
  void allow_one_attachment_only() { attaches_once_ = true; }
  /// Makes `imply_deferred` a `ContractError`. Call it in the constructor of a base class under which a theory may
  /// lose what it needs to explain.
  void forbid_deferring() { may_defer_ = false; }
  /// For a query about the model. Throws `UsageError`, naming `call`, unless a solve is running or the last one
  /// that this propagator took part in answered sat.
  void require_model(const char* call) const;
  /// For a query about the current assignment. Throws `UsageError`, naming `call`, if it comes from a hook of
  /// another propagator that runs before this one has heard the news: `weight`, `explain`, or the notifications and
  /// `propagate` of a monitor or of a theory that was attached earlier.
  void require_up_to_date(const char* call) const;
  /// Called by `unobserve` while attached, for a theory that keeps state about the variable.
  virtual void on_unobserve(Var /*var*/) {}

 private:
  friend class detail::Attachment;

  std::string name_;
  Notifications notifications_;
  Role role_;
  bool attaches_once_ = false;
  bool may_defer_ = true;
  bool was_attached_ = false;
  bool may_have_model_ = false;
  detail::Attachment* attachment_ = nullptr;
  Promises promises_;
  std::vector<Lit> observed_while_detached_;
  /// Owned from `Solver::expect` until the first attachment, so that the solver sees when the wait is over.
  std::shared_ptr<const Propagator*> awaited_;
};

}  // namespace graft
