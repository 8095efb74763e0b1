#pragma once

#include <optional>
#include <vector>

#include "theories/user/listener.hpp"

namespace graft::smt {

/// Finds out whether a simplified formula is known to hold now, and which true literals say so.
class Premises {
 public:
  Premises(const TermStore& terms, Engine& engine, const Listener& listener)
      : terms_(terms), engine_(engine), listener_(listener) {}

  /// Appends the literals to `reasons`, if that is not null. After a failure, it may have appended some.
  bool holds(TermId formula, const View& view, std::vector<Lit>* reasons, int depth = 0);
  /// The lower or the upper bound of a term in normal form.
  [[nodiscard]] std::optional<TermBound> bound(TermId term, bool upper);

 private:
  bool equation_holds(TermId formula, const View& view, std::vector<Lit>* reasons, int depth);
  bool bound_holds(TermId formula, std::vector<Lit>* reasons);
  [[nodiscard]] std::optional<Bound> bound_of_leaf(TermId leaf, bool upper);

  const TermStore& terms_;
  Engine& engine_;
  const Listener& listener_;
  std::vector<Lit> unused_reasons_;
};

}  // namespace graft::smt
