// The package's classes derive from the extension's, or hold them. What has a docstring here is public.

#include "module.hpp"

#include <graft/errors.hpp>
#include <graft/smt/term.hpp>

#include "interpreter.hpp"

namespace graft::python {
namespace {

template <class... Details>
void set_error(const char* name, const Error& error, const Details&... details) {
  const nb::object type = nb::module_::import_("graft._errors").attr(name);
  PyErr_SetObject(type.ptr(), type(to_python(std::string(error.what())), to_python(details)...).ptr());
}

void translate(const std::exception_ptr& exception, void* /*payload*/) {
  try {
    std::rethrow_exception(exception);
  } catch (const Interrupt& interrupt) {
    interrupt.error.restore();
  } catch (const ContractError& error) {
    set_error("ContractError", error, error.propagator(), error.literal(), error.rule());
  } catch (const smt::SortError& error) {
    set_error("SortError", error);
  } catch (const smt::Undecidable& error) {
    set_error("Undecidable", error);
  } catch (const UsageError& error) {
    set_error("UsageError", error);
  } catch (const Stopped& error) {
    set_error("Stopped", error);
  } catch (const InputError& error) {
    set_error("InputError", error, error.file(), error.line(), error.cause());
  } catch (const Error& error) {
    set_error("Error", error);
  }
}

void bind(nb::module_& module) {
  // A daemon thread or a notebook may well hold a solver until the process ends.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  set_main_thread(nb::cast<unsigned long>(nb::module_::import_("threading").attr("main_thread")().attr("ident")));
  module.attr("version") = GRAFT_VERSION;
  bind_contexts(module);
  bind_propagators(module);
  bind_solver(module);
  bind_conflicts(module);
  bind_state(module);
  bind_theories(module);
  bind_tools(module);
  bind_conformance(module);
  bind_compare(module);
  bind_smt_context(module);
  bind_smt_terms(module);
  bind_smt_theory(module);
  bind_avatar(module);
}

}  // namespace
}  // namespace graft::python

NB_MODULE(_native, module) { graft::python::bind(module); }
