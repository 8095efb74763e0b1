#pragma once

#include <functional>

#include "terms/traversal.hpp"

namespace graft::smt {

class Engine;

/// Builds terms in normal form from arguments in normal form, looking one step deep. It knows the connectives, and
/// asks the plugins about all else.
///
/// In normal form, no Boolean constant is an argument of a connective, and commutative arguments are sorted.
class Rewriter {
 public:
  explicit Rewriter(Engine& engine);

  TermId conjunction(IdList conjuncts);
  TermId disjunction(IdList disjuncts);
  /// See `Plugin::equation`.
  TermId equal(TermId left, TermId right, bool is_axiom = false);
  TermId ite(TermId condition, TermId then, TermId otherwise);
  /// Stays a `distinct` only if it is wide.
  TermId distinct(IdSpan arguments);
  /// A `distinct` as its disequations. `poll` is called for each, and may throw.
  TermId all_pairs_differ(IdSpan arguments, const std::function<void()>& poll);
  /// See `Plugin::canonical`.
  TermId canonical(TermId term);
  /// A term like `original`, with other arguments.
  TermId rebuild(TermId original, IdSpan arguments);

 private:
  TermId equivalence(TermId left, TermId right);
  TermId boolean_ite(TermId condition, TermId then, TermId otherwise);

  Engine& engine_;
  TermStore& terms_;
};

}  // namespace graft::smt
