#pragma once

#include <graft/deadline.hpp>
#include <graft/smt/term.hpp>
#include <memory>
#include <vector>

namespace graft::smt {

class Interpretation;

/// The finite description of a function in a model.
struct FunctionTable {
  struct Entry {
    std::vector<Term> arguments;
    Term value;
  };
  /// At different arguments.
  std::vector<Entry> entries;
  /// The value at all other arguments.
  Term otherwise;
  /// A theory computes this function, as it would `cons` or a product, so no table can describe it.
  bool is_computed = false;
};

/// A meaning for every function and constant. A *value* is `true`, `false`, a number, an element, or what a theory
/// builds for a sort of its own; equal values are the same term.
///
/// A model is gone after its context's next check, `pop` or `attach`. Asking it then throws `UsageError`.
class Model {
 public:
  /// The value of any term, also of one that no assertion mentions. Where nothing constrains them, `x / 0`
  /// and `div(x, 0)` are 0, and `mod(x, 0)` is `x`.
  [[nodiscard]] Term value(const Term& term) const;
  /// The value of a formula.
  [[nodiscard]] bool is_true(const Term& formula) const;
  /// The value of an Int or a Real.
  [[nodiscard]] Rational number(const Term& term) const;
  /// What the search found. Where a theory evaluates the function, its answer stands instead.
  [[nodiscard]] FunctionTable table(const Function& function) const;

 private:
  friend class Context;
  Model(std::weak_ptr<Interpretation> interpretation, Deadline deadline)
      : interpretation_(std::move(interpretation)), deadline_(std::move(deadline)) {}

  std::weak_ptr<Interpretation> interpretation_;
  Deadline deadline_;
};

}  // namespace graft::smt
