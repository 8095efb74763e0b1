// The contexts of hooks.

#include "contexts.hpp"

#include "methods.hpp"
#include "module.hpp"

namespace graft::python {
namespace {

/// A variable that nothing has used yet is unassigned.
Value value_of(const ViewHandle& handle, nb::handle literal) {
  const Lit lit = from_python<Lit>(literal);
  const View& view = handle.enter();
  return lit.var().index() < view.num_vars() ? view.value(lit) : Value::unassigned;
}

void imply_all(const PropagationHandle& handle, Given<LitSpan> literals, Given<LitSpan> premises) {
  const auto implied = from_python<LitSpan>(literals);
  const auto reason = from_python<LitSpan>(premises);
  PropagationContext& context = handle.enter();
  handle.need(variables_in(implied));
  for (const Lit lit : LitSpan(implied)) context.imply(lit, reason);
}

template <class Handle>
Answer<ClauseStatus> add_lemma(const Handle& handle, Given<LitSpan> clause, nb::handle lifetime) {
  const auto literals = from_python<LitSpan>(clause);
  const auto kept = from_python<std::string>(lifetime);
  if (kept != "permanent" && kept != "forgettable")
    throw UsageError("a lifetime is permanent or forgettable, not '" + kept + "'");
  auto& context = handle.enter();
  handle.need(variables_in(literals));
  return answer(context.add_clause(literals, kept == "permanent" ? Lifetime::permanent : Lifetime::forgettable));
}

void bind_lazy_context(nb::module_& module) {
  Class<LazyHandle>(module, "LazyContext",
                    "What `LazyTheory.check` may do.\n\n"
                    "A premise is asserted, or true, or was implied earlier in the same check.")
      .method("is_final", &LazyContext::is_final,
              "Whether all variables are assigned. Such a check must be complete; any other may give up early.")
      .method("conflict", &LazyContext::conflict, "premises"_a, "States that the premises cannot all hold.")
      .growing("imply", &LazyContext::imply, "literal"_a, "premises"_a,
               "States that the premises imply the literal.")
      .method("new_var", &LazyContext::new_var, "Creates a variable. Observe it to have its literals asserted.")
      .method("should_stop", &LazyContext::should_stop,
              "For long checks: whether a limit or a request ends the solve.")
      .def("add_clause", add_lemma<LazyHandle>, "clause"_a, "lifetime"_a = "permanent",
           "Hands over a clause in any state, and tells which that is.");
}

void bind_view(nb::module_& module) {
  Class<ViewHandle>(module, "View", "Read access to the solver's current, partial assignment.")
      .method("is_fixed", &View::is_fixed, "literal"_a, "Whether the literal is true for good.")
      .method("is_decision", &View::is_decision, "literal"_a, "Whether the literal was decided or assumed.")
      .method("chunks", &View::chunks, "literals"_a, "The union of the chunks of these assigned literals.")
      .method("stamp", &View::stamp, "literal"_a, "Orders assigned literals: premises come before consequences.")
      .method("num_vars", &View::num_vars, "The number of variables.")
      .method("latest_chunk", &View::latest_chunk, "literal"_a,
              "The chunk of the latest decision behind an assigned literal, or None if it is fixed.")
      .def(
          "value",
          [](const ViewHandle& self, Given<Lit> literal) {
            const Value value = value_of(self, literal);
            return answer(value == Value::unassigned ? std::nullopt : std::optional(value == Value::is_true));
          },
          "literal"_a, "True, False, or None if the literal is unassigned. It need not be observed.")
      .def(
          "is_true", [](const ViewHandle& self, Given<Lit> lit) { return value_of(self, lit) == Value::is_true; },
          "literal"_a, "Whether the literal is assigned true.")
      .def(
          "is_false", [](const ViewHandle& self, Given<Lit> lit) { return value_of(self, lit) == Value::is_false; },
          "literal"_a, "Whether the literal is assigned false.")
      .def(
          "is_assigned",
          [](const ViewHandle& self, Given<Lit> lit) { return value_of(self, lit) != Value::unassigned; },
          "literal"_a, "Whether the literal has a value.");
}

}  // namespace

void refuse_stale_context() {
  throw UsageError("a context is valid only during the callback that it was passed to");
}

void bind_contexts(nb::module_& module) {
  bind_view(module);
  bind_lazy_context(module);
  Class<PropagationHandle, ViewHandle>(module, "PropagationContext",
                                       "What `propagate` may do. Effects take place after the hook returns.\n\n"
                                       "A premise is true, or was implied earlier in the same callback.")
      .growing("imply", &PropagationContext::imply, "literal"_a, "premises"_a,
               "States that the premises imply the literal. If it is false, that is a conflict.")
      .growing("imply_deferred", &PropagationContext::imply_deferred, "literal"_a, "bound"_a,
               "Like `imply`, but `explain` gives the premises on demand. `bound` must include their chunks.")
      .method("conflict", &PropagationContext::conflict, "premises"_a, "States that the premises cannot all hold.")
      .method("stop", &PropagationContext::stop, "Ends the running solve with `Result.unknown`.")
      .method("should_stop", &PropagationContext::should_stop,
              "For long callbacks: whether a limit or a request ends the solve after this one.")
      .def("imply_all", imply_all, "literals"_a, "premises"_a, "`imply` for each of the literals, in one call.")
      .def(
          "add_clause",
          [](nb::handle, const nb::args&, const nb::kwargs&) {
            throw UsageError(
                "propagate cannot add a clause: use imply or conflict here, or call context.add_clause from the "
                "hook add_clause or check_model");
          },
          "Not allowed here: clauses are added in the hooks `add_clause` and `check_model`.");
  Class<LemmaHandle, PropagationHandle>(module, "LemmaContext", "What `add_clause` and `check_model` may do.")
      .method("new_var", &LemmaContext::new_var, "Creates a variable. Call `observe` to hear of it.")
      .def(
          "changes",
          [](const LemmaHandle& self) {
            const ModelChanges changes = self.enter().changes();
            return nb::make_tuple(to_python(changes.removed), to_python(changes.added));
          },
          "For `check_model`: the observed literals `(removed, added)` since the last check that asked.\n\n"
          "What a rejecting check was given comes again in both, unless the theory promises `keeps_batch`.")
      .def("add_clause", add_lemma<LemmaHandle>, "clause"_a, "lifetime"_a = "permanent",
           "Hands over a clause in any state, and tells which that is.");
  Class<DecisionHandle, ViewHandle>(module, "DecisionContext", "What `decide` may do.")
      .method("undo", &DecisionContext::undo, "decision"_a, "Undoes the chunk of a decision, instead of deciding.");
  Class<ExplanationHandle, ViewHandle>(module, "ExplanationContext", "What `explain` must answer.")
      .method("because", &ExplanationContext::because, "premises"_a,
              "Gives the premises: true, assigned before the literal, and within its bound.");
}

}  // namespace graft::python
