#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/smt/cardinality.hpp>
#include <graft/smt/model.hpp>
#include <graft/smt/term.hpp>
#include <graft/solver.hpp>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace graft::smt {

class Theory;

/// How a context solves.
struct Settings {
  /// For the search.
  Options options{};
  /// Evaluate all assertions and assumptions in each model, and throw `Error` if one is false. That takes
  /// `Theory::evaluate` of each theory whose functions they use: a check throws `UsageError` if one has none.
  bool check_models = false;
  /// Make the built-in theories pop and replay as if they needed a stack, to measure what that costs.
  bool behind_stack = false;
  /// Gets each new `Solver` before anything else is done with it: to record a trace, or to attach a meter.
  /// A context replaces its solver after large pops, and when the problem outgrows it, even within one check. So
  /// add up the counts of all meters.
  std::function<void(Solver&)> instrument{};
};

/// The work of all solvers of a context.
struct Totals {
  Statistics search{};
  std::uint64_t solvers = 0;             ///< How many there have been.
  std::uint64_t theory_assertions = 0;   ///< Literals that the built-in theories heard.
  std::uint64_t theory_retractions = 0;  ///< Literals that they took back.
  std::uint64_t theory_conflicts = 0;    ///< Contradictions that they found.
  std::uint64_t theory_steps = 0;        ///< Terms moved and rehashed, edges visited, and rows rewritten.
};

/// A formula that should hold, and what it costs if it does not.
struct SoftConstraint {
  Term formula;
  Rational weight = 1;
};

/// How an optimisation ended. Unless it is `infeasible` or `unknown`, `Context::model` has the best model found.
struct Optimum {
  enum class Status : std::uint8_t {
    optimal,     ///< No model is better than `value`, which the model has.
    approached,  ///< Models come as close to `value` as you like, but none reaches it.
    unbounded,   ///< For each model there is one that is better by 1.
    feasible,    ///< A limit was reached. The model has `value`, and there may be better ones.
    infeasible,  ///< There is no model.
    unknown      ///< A limit was reached before the first model.
  };
  Status status = Status::unknown;
  Rational value{};
};

/// Makes terms, and decides quantifier-free formulas over uninterpreted functions, linear arithmetic on integers
/// and reals, and the attached theories.
///
/// Misuse throws `UsageError` and changes nothing. A theory's hooks may make terms, but not change or check the
/// assertions. A context and its terms belong to one thread at a time.
class Context {
 public:
  explicit Context(Settings settings = {});
  /// Detaches all theories.
  ~Context();
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  [[nodiscard]] Sort bool_sort();
  [[nodiscard]] Sort int_sort();
  [[nodiscard]] Sort real_sort();
  /// A sort with as many values as a model needs, unless a theory interprets it. The same name and arguments give
  /// the same sort.
  [[nodiscard]] Sort sort(std::string_view name, const std::vector<Sort>& arguments = {});
  /// Likewise, a sort with numbers in its name: `(_ Word 8)` in a script.
  [[nodiscard]] Sort indexed_sort(std::string_view name, const std::vector<std::uint32_t>& indices);
  /// What is known of the number of values of a sort. For a theory's sort without a stated cardinality, a call from
  /// a hook of the search has the values counted, until there are more than `enough` or no more. The call returns
  /// what is known so far, and the check starts over after the hook.
  [[nodiscard]] Cardinality cardinality(const Sort& sort, std::uint64_t enough = 0);

  /// The same name and sorts give the same function, also if a script declares it.
  [[nodiscard]] Function function(std::string_view name, const std::vector<Sort>& domain, const Sort& range);
  /// The application of `function(name, {}, sort)`.
  [[nodiscard]] Term constant(std::string_view name, const Sort& sort);
  /// Constants of the built-in sorts.
  [[nodiscard]] Term boolean(std::string_view name) { return constant(name, bool_sort()); }
  [[nodiscard]] Term integer(std::string_view name) { return constant(name, int_sort()); }
  [[nodiscard]] Term real(std::string_view name) { return constant(name, real_sort()); }
  /// A constant that no other call gives. Its name, `prefix!N`, is not in use.
  [[nodiscard]] Term fresh(std::string_view prefix, const Sort& sort);

  [[nodiscard]] Term truth(bool value);
  /// An Int or a Real.
  [[nodiscard]] Term number(const Rational& value, const Sort& sort);
  /// A value of a sort from `sort`, as in a model. Those with different indexes differ.
  [[nodiscard]] Term element(const Sort& sort, std::uint32_t index);
  /// The conjunction and the disjunction of any number of formulas.
  [[nodiscard]] Term all(TermSpan formulas);
  [[nodiscard]] Term any(TermSpan formulas);

  /// Asserts `formula` until its scope is popped. Throws `Undecidable` for what no check could decide. A factor or
  /// a divisor may be any term that is one of a few numbers, by its `ite`s and the equations asserted so far.
  void add(const Term& formula);
  /// Like `add`, but `core` lists the formula if it is needed. That costs some simplification.
  void add_tracked(const Term& formula);
  /// Opens a scope.
  void push();
  /// Closes scopes, and drops their assertions.
  void pop(std::size_t count = 1);
  [[nodiscard]] std::size_t num_scopes() const;
  /// Those in force, oldest first.
  [[nodiscard]] std::vector<Term> assertions() const;

  /// Lets a theory take part, until it is destroyed. Theories are asked in the order of attachment.
  /// A check throws `UsageError` while a theory that has named a sort, a function or a term of this context is not
  /// attached.
  void attach(Theory& theory);
  /// Goes on without a theory, attached or not, as if it were destroyed.
  void detach(Theory& theory);
  /// The functions of this name that the attached theories interpret, in no fixed order.
  [[nodiscard]] std::vector<Function> interpreted(std::string_view name) const;

  /// Looks for a model of the assertions in which `assumptions`, any formulas, are true. The limits cover
  /// preprocessing too. An exception from a theory passes through, and the context stays usable.
  Result check(TermSpan assumptions = {}, const Limits& limits = {});
  /// Like `check`, for the best model. The assertions stay as they are. After an exception from a theory or from
  /// `should_stop`, `model` has the best one so far, if there was one.
  Optimum minimize(const Term& objective, TermSpan assumptions = {}, const Limits& limits = {});
  Optimum maximize(const Term& objective, TermSpan assumptions = {}, const Limits& limits = {});
  /// Minimises the total weight of the constraints that are false.
  Optimum minimize(std::span<const SoftConstraint> constraints, TermSpan assumptions = {},
                   const Limits& limits = {});

  /// After `Result::sat`. It is the model of that check: what has been added since need not hold in it.
  /// At the time limit or on `should_stop`, this call and all questions to its result throw `Stopped`.
  [[nodiscard]] Model model(const Limits& limits = {});
  /// At any time: the model in which every function is constantly false, 0, or the first value of its sort.
  [[nodiscard]] Model default_model(const Limits& limits = {});
  /// After `Result::unsat`: tracked assertions, and then assumptions, that suffice with the other assertions.
  /// It need not be minimal.
  [[nodiscard]] std::vector<Term> core() const;

  /// The work so far.
  [[nodiscard]] Totals totals() const;
  /// Changes the options for the checks to come.
  void set_options(const Options& options);
  /// For a meter's weights: the formula, as simplified, that a literal of the current solver stands for.
  [[nodiscard]] std::optional<Term> formula_of(Lit literal);

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft::smt
