#include <graft/smt/embedding.hpp>

#include "api/handles.hpp"
#include "preprocess/case_splitter.hpp"
#include "solving/engine.hpp"
#include "user/roster.hpp"

namespace graft::smt {

class Embedding::Impl {
 public:
  // A solver that is not ours cannot be replaced, so the engine is made for whatever may come.
  Impl(Handles& owner, Solver& solver)
      : handles(owner.shared_from_this()),
        engine(owner.store(), solver, false, {.simplex = true, .elements = true}) {}

  std::shared_ptr<Handles> handles;
  Engine engine;
};

Embedding::Embedding(Context& context, Solver& solver)
    : impl_(std::make_unique<Impl>(Handles::of(context.bool_sort()), solver)) {}
Embedding::~Embedding() = default;

Lit Embedding::literal(const Term& formula) {
  Handles& handles = *impl_->handles;
  Engine& engine = impl_->engine;
  TermId id = handles.builder().convert(handles.id(formula), SortId::boolean, "a formula");
  if (const Roster* roster = handles.roster()) roster->require_uninterpreted(id);
  if (handles.store().has(id, Trait::nonlinear)) id = CaseSplitter(handles).linear(id);
  if (handles.store().has(id, Trait::mixed)) engine.rewriter().keep_equations(KeptEquations::offsets);
  const Lit lit = engine.encoder().literal(engine.simplifier().simplify(id));
  engine.encoder().finish();
  return lit;
}

}  // namespace graft::smt
