#pragma once

#include <optional>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "api/handles.hpp"

namespace graft::smt {

/// Makes a product or a division linear if a factor or the divisor is one of a few numbers in every model.
///
/// If `w` is 2 or 3, `w * x` becomes `ite(w = 2, 2 * x, ite(w = 3, 3 * x, unknown))` for a constant of its own.
/// The result does not rely on the equations that led to the cases: without them, it only has more models. So an
/// unsatisfiable core stays one, whichever of them it leaves out.
class CaseSplitter {
 public:
  explicit CaseSplitter(Handles& handles) : handles_(handles), terms_(handles.store()) {}

  /// Notes the numeric equations among the conjuncts of the next assertion.
  void note(TermId assertion);
  /// How many assertions it has noted.
  [[nodiscard]] std::size_t size() const { return marks_.size(); }
  /// Forgets all but the first `count` assertions.
  void truncate(std::size_t count);

  /// A linear term that equals `term` wherever the noted assertions hold. Throws `Undecidable` if it finds none.
  TermId linear(TermId term);

 private:
  using Values = std::set<Rational>;

  std::size_t choose_operand(TermId nonlinear);
  TermId split(TermId nonlinear, std::size_t position, const Values& values);
  /// The numbers that a term can be, or null if they are not few.
  const Values* values_of(TermId term);
  [[nodiscard]] const Values* known_values(TermId term) const;
  [[nodiscard]] IdSpan operands_of(TermId term) const;
  IdList equals_of(TermId term);
  [[nodiscard]] std::optional<Values> combine(TermId term);

  Handles& handles_;
  TermStore& terms_;
  // These hold handles, since ids change between checks.
  std::unordered_map<Term, std::vector<Term>> equals_;
  std::vector<Term> log_;           // the keys of `equals_`, once for each entry, oldest first
  std::vector<std::size_t> marks_;  // by assertion: the size of `log_` before it

  std::unordered_map<TermId, Values> values_;  // during one call of `linear`
};

}  // namespace graft::smt
