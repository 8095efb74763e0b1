#include <graft/smt/embedding.hpp>

#include "api/handles.hpp"
#include "preprocess/case_splitter.hpp"
#include "solving/engine.hpp"
#include "theories/user/roster.hpp"

namespace graft::smt {

class Embedding::Impl {
 public:
  // A solver that is not ours cannot be replaced, so the engine is made for whatever may come.
  Impl(Handles& owner, Solver& solver) : handles(owner.shared_from_this()), engine(owner, nullptr, solver, needs) {}

  std::shared_ptr<Handles> handles;
  Needs needs{.simplex = true, .elements = true};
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
  engine.admit({&id, 1});
  const TermId simplified = engine.survey(engine.simplifier().simplify(id));
  engine.begin_encoding();
  const Lit lit = engine.encoder().literal(simplified);
  engine.encoder().finish();
  return lit;
}

}  // namespace graft::smt
