#pragma once

#include <cstdint>
#include <graft/solver.hpp>
#include <graft/stack_facade.hpp>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "terms/terms.hpp"

namespace graft::smt {

/// Counts of work by their names in the report.
using Work = std::map<std::string, std::uint64_t>;

/// What a binding may ask of the encoder.
class BindingHost {
 public:
  /// A literal that is equivalent to a Boolean term.
  virtual Lit literal(Term formula) = 0;
  /// The theory treats this `ite` as a constant. Clauses that make it equal to the chosen branch will follow.
  virtual void define_ite(Term ite) = 0;

 protected:
  ~BindingHost() = default;
};

/// Translates between simplified terms and one theory.
///
/// A binding treats any term that it does not interpret as a constant. So a combined logic needs no new
/// translation, only an exchange of equalities between the terms that two bindings both know.
class Binding {
 public:
  virtual ~Binding() = default;

  /// A literal that implies this atom, or negated atom. The two signs of an atom share their variable.
  virtual Lit atom(Term atom) = 0;
  /// What a term that the theory knows is in its model: a number, a truth value, or the same term for all that are
  /// equal.
  [[nodiscard]] virtual std::optional<Term> value(Term term) const = 0;
  /// The applications of uninterpreted functions that the theory knows.
  [[nodiscard]] virtual TermSpan applications() const { return {}; }
  /// Adds the theory's statistics.
  virtual void add_work(Work& work) const = 0;
};

/// What bindings are made with.
struct BindingSetup {
  Terms& terms;
  Solver& solver;
  BindingHost& host;
  bool behind_stack;  ///< Whether the theory is made to pop and replay like a stack.

  /// An attached theory.
  template <class Theory, class... Arguments>
  [[nodiscard]] std::unique_ptr<Theory> make_theory(Arguments... arguments) const {
    std::unique_ptr<Theory> theory = behind_stack ? std::make_unique<BehindStack<Theory>>(solver, arguments...)
                                                  : std::make_unique<Theory>(solver, arguments...);
    solver.attach(*theory);
    return theory;
  }
};

[[nodiscard]] std::unique_ptr<Binding> bind_euf(const BindingSetup& setup);
[[nodiscard]] std::unique_ptr<Binding> bind_difference_logic(const BindingSetup& setup, Sort sort);
[[nodiscard]] std::unique_ptr<Binding> bind_linear_arithmetic(const BindingSetup& setup);

/// Adds the statistics that all theories have. `steps` are the theory's most frequent operations.
template <class Statistics>
void add_theory_work(Work& work, const Statistics& statistics, std::uint64_t steps) {
  work["theory_assertions"] += statistics.assertions;
  work["theory_retractions"] += statistics.retractions;
  work["theory_conflicts"] += statistics.conflicts;
  work["theory_steps"] += steps;
}

}  // namespace graft::smt
