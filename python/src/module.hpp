#pragma once

#include "convert.hpp"

namespace graft::python {

void bind_avatar(nb::module_& module);
void bind_compare(nb::module_& module);
void bind_conflicts(nb::module_& module);
void bind_conformance(nb::module_& module);
void bind_contexts(nb::module_& module);
void bind_propagators(nb::module_& module);
void bind_smt_context(nb::module_& module);
void bind_smt_terms(nb::module_& module);
void bind_smt_theory(nb::module_& module);
void bind_solver(nb::module_& module);
void bind_state(nb::module_& module);
void bind_theories(nb::module_& module);
void bind_tools(nb::module_& module);

}  // namespace graft::python
