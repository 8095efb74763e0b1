// Sorts, functions, terms and models.

#include <graft/smt/script.hpp>
#include <map>

#include "methods.hpp"
#include "module.hpp"
#include "smt.hpp"

namespace graft::python {

template <>
struct Convert<smt::FunctionTable::Entry> {
  static nb::object write(const smt::FunctionTable::Entry& entry) { return pack(entry.arguments, entry.value); }
};

namespace {

using smt::Term;
using Terms = const std::vector<Term>&;

Term operate(const std::string& name, Terms operands) {
  static const std::map<std::string, Term (*)(Terms)> operators{
      {"not", [](Terms t) { return !t.at(0); }},
      {"xor", [](Terms t) { return t.at(0) ^ t.at(1); }},
      {"=>", [](Terms t) { return implies(t.at(0), t.at(1)); }},
      {"ite", [](Terms t) { return ite(t.at(0), t.at(1), t.at(2)); }},
      {"distinct", [](Terms t) { return smt::distinct(t); }},
      {"=", [](Terms t) { return t.at(0) == t.at(1); }},
      {"<=", [](Terms t) { return t.at(0) <= t.at(1); }},
      {"<", [](Terms t) { return t.at(0) < t.at(1); }},
      {"+", [](Terms t) { return smt::sum(t); }},
      {"-", [](Terms t) { return t.size() == 1 ? -t[0] : t.at(0) - t.at(1); }},
      {"*", [](Terms t) { return t.at(0) * t.at(1); }},
      {"/", [](Terms t) { return t.at(0) / t.at(1); }},
      {"div", [](Terms t) { return smt::div(t.at(0), t.at(1)); }},
      {"mod", [](Terms t) { return smt::mod(t.at(0), t.at(1)); }},
      {"abs", [](Terms t) { return smt::abs(t.at(0)); }},
      {"to_real", [](Terms t) { return to_real(t.at(0)); }},
      {"to_int", [](Terms t) { return to_int(t.at(0)); }},
      {"is_int", [](Terms t) { return is_int(t.at(0)); }}};
  return operators.at(name)(operands);
}

/// `adopt` ties a new object to its context, and returns its id.
template <class T>
Class<Tied<T>> tied_class(nb::module_& module, const char* name) {
  Class<Tied<T>> made(module, name);
  made.def("adopt", [](Tied<T>& self, const ContextPart& context) {
    self.host = context.host;
    return self.value.id();
  });
  return made;
}

void bind_model(nb::module_& module) {
  using smt::Model;
  Class<Part<Model>>(module, "SmtModel")
      .method("value", &Model::value)
      .method(
          "table",
          +[](Model& self, const smt::Function& function) {
            const smt::FunctionTable table = self.table(function);
            return pack(table.entries, table.otherwise);
          })
      .method(
          "text", +[](Model& self, smt::TermSpan terms) { return to_string(self, terms); })
      .def("__init__", [](Part<Model>* self, const ContextPart& context) {
        // A model refers to its context only weakly, so the handle owns it, along with the host.
        const auto owner =
            std::make_shared<std::pair<std::shared_ptr<Host>, Model>>(context.host, context.enter().model());
        new (self) Part<Model>{std::shared_ptr<Host>(owner, context.host.get()), &owner->second};
      });
}

}  // namespace

void bind_smt_terms(nb::module_& module) {
  using smt::Function;
  using smt::Sort;
  tied_class<Sort>(module, "SmtSort")
      .method("name", &Sort::name)
      .method("arguments", &Sort::arguments)
      .method("indices", &Sort::indices)
      .method(
          "text", +[](const Sort& self) { return to_string(self); });
  tied_class<Function>(module, "SmtFunction")
      .method("name", &Function::name)
      .method("domain", &Function::domain)
      .method("range", &Function::range)
      .method("apply", &Function::apply);
  tied_class<Term>(module, "SmtTerm")
      .method("sort", &Term::sort)
      .method("kind", &Term::kind)
      .method("arguments", &Term::arguments)
      .method("with_arguments", &Term::with_arguments)
      .method("is_true", &Term::is_true)
      .method("is_false", &Term::is_false)
      .method("applies", &Term::applies)
      .method("function", &Term::function)
      .method("number", &Term::number)
      .method("element", &Term::element)
      .method("substitute", &smt::substitute)
      .method(
          "text", +[](const Term& self) { return to_string(self); });
  bind_model(module);
  module.def("smt_operate", [](nb::handle name, nb::handle operands) {
    const auto symbol = from_python<std::string>(name);
    return to_python(operate(symbol, from_python<smt::TermSpan>(operands)));
  });
  module.def("smt_script",
             [](nb::handle formulas) { return to_python(smt::to_script(from_python<smt::TermSpan>(formulas))); });
}

}  // namespace graft::python
