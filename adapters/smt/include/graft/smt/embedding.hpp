#pragma once

#include <graft/smt/context.hpp>
#include <memory>

namespace graft::smt {

/// Gives formulas literals in a `Solver` of your own, and attaches the built-in theories to it. For a host that
/// keeps its own clauses, as an AVATAR selector does.
///
/// It takes only terms from its context, and none of its assertions or theories. The solver must not move, and the
/// context reclaims no terms while an embedding lives.
class Embedding {
 public:
  Embedding(Context& context, Solver& solver);
  /// Detaches the theories. The literals and their clauses stay.
  ~Embedding();
  Embedding(const Embedding&) = delete;
  Embedding& operator=(const Embedding&) = delete;

  /// A literal that is true exactly if `formula` is. Equivalent formulas may share one. It may be called between
  /// solves, and in any hook but `weight` and `explain`. Throws `Undecidable` if the formula is nonlinear, or has a
  /// function or a sort that one of the context's theories interprets.
  [[nodiscard]] Lit literal(const Term& formula);

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft::smt
