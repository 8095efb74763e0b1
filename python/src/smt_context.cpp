// The context of graft.smt, and scripts.

#include <graft/smt/arrays.hpp>
#include <graft/smt/script.hpp>

#include "methods.hpp"
#include "module.hpp"
#include "smt.hpp"

namespace graft::python {

template <>
struct Convert<smt::Optimum> {
  static nb::object write(const smt::Optimum& optimum) { return pack(optimum.status, optimum.value); }
};

template <>
struct Convert<smt::SoftConstraint> {
  static smt::SoftConstraint read(nb::handle pair) {
    smt::SoftConstraint constraint;
    unpack(pair, constraint.formula, constraint.weight);
    return constraint;
  }
};

namespace {

using smt::Context;
using smt::Term;

nb::object totals_of(Context& context) {
  const smt::Totals totals = context.totals();
  nb::object fields = to_python(totals.search);
  fields.attr("update")(counters({{"solvers", totals.solvers},
                                  {"theory_assertions", totals.theory_assertions},
                                  {"theory_retractions", totals.theory_retractions},
                                  {"theory_conflicts", totals.theory_conflicts},
                                  {"theory_steps", totals.theory_steps}}));
  return fields;
}

nb::object check(const ContextPart& self, nb::handle assumptions, nb::handle limits) {
  const auto assumed = from_python<smt::TermSpan>(assumptions);
  return to_python(self.host->run(limits, [&](const Limits& given) { return self.object->check(assumed, given); }));
}

template <class Goal>
nb::object minimize_goal(const ContextPart& self, nb::handle objective, nb::handle assumptions, nb::handle limits) {
  const auto goal = from_python<Goal>(objective);
  const auto assumed = from_python<smt::TermSpan>(assumptions);
  return to_python(
      self.host->run(limits, [&](const Limits& given) { return self.object->minimize(goal, assumed, given); }));
}

void bind_context(nb::module_& module) {
  Class<ContextPart>(module, "SmtContext")
      .method("bool_sort", &Context::bool_sort)
      .method("int_sort", &Context::int_sort)
      .method("real_sort", &Context::real_sort)
      .method("sort", &Context::sort)
      .method("indexed_sort", &Context::indexed_sort)
      .method("function", &Context::function)
      .method("fresh", &Context::fresh)
      .method("truth", &Context::truth)
      .method("number", &Context::number)
      .method("element", &Context::element)
      .method("all", &Context::all)
      .method("any", &Context::any)
      .idle("add", &Context::add)
      .idle("add_tracked", &Context::add_tracked)
      .idle("push", &Context::push)
      .idle("pop", &Context::pop)
      .method("num_scopes", &Context::num_scopes)
      .method("assertions", &Context::assertions)
      .method("core", &Context::core)
      .method("totals", totals_of)
      .def("check", check)
      .def("minimize", minimize_goal<Term>)
      .def("minimize_soft", minimize_goal<std::vector<smt::SoftConstraint>>)
      .def("__init__", [](ContextPart* self, nb::handle options, bool check_models) {
        new (self) ContextPart(make_host<Context>(
            smt::Settings{.options = from_python<Options>(options), .check_models = check_models}));
      });
}

void bind_arrays(nb::module_& module) {
  using smt::Arrays;
  Class<Part<Arrays>>(module, "SmtArrays")
      .method("sort", &Arrays::sort)
      .method("select", &Arrays::select)
      .method("store", &Arrays::store)
      .method("constant", &Arrays::constant)
      .def("__init__", [](Part<Arrays>* self, const ContextPart& context) {
        auto& arrays = context.host->own<Arrays>(context.enter_idle());
        context.object->attach(arrays);
        new (self) Part<Arrays>{context.host, &arrays};
      });
}

/// A script whose responses are collected, and whose checks have the limits of the call that runs it.
class Dialogue {
 public:
  Dialogue(Context& context, smt::Arrays& arrays)
      : script_(context, {.print = [this](const std::string& lines) { responses_ += lines; },
                          .limits = [this] { return limits_; },
                          .checkpoint = [this] { checkpoint(); },
                          .arrays = &arrays}) {}

  /// Returns `work(script, input)`. `source` is text, or the name of a file.
  template <class Work>
  auto read(const std::string& source, bool is_file, const Limits& limits, Work work) {
    limits_ = limits;
    TextInput input = is_file ? TextInput::open(source, [this] { checkpoint(); }) : TextInput::from_string(source);
    return work(script_, input);
  }
  std::string take_responses() { return std::exchange(responses_, {}); }
  /// For the calls that have no limits.
  smt::Script& script() {
    limits_ = {};
    return script_;
  }

 private:
  // Only for the sake of the signal handlers that it runs.
  void checkpoint() const {
    if (limits_.should_stop) limits_.should_stop();
  }

  std::string responses_;
  Limits limits_;
  smt::Script script_;
};

using DialoguePart = Part<Dialogue>;

template <class Work>
nb::object read_script(const DialoguePart& self, nb::handle source, bool is_file, nb::handle limits, Work work) {
  const auto text = from_python<std::string>(source);
  return to_python(
      self.host->run(limits, [&](const Limits& given) { return self.object->read(text, is_file, given, work); }));
}

template <class T>
void declare(Dialogue& dialogue, const T& symbol) {
  dialogue.script().declare(symbol);
}

void bind_script(nb::module_& module) {
  Class<DialoguePart>(module, "SmtScript")
      .idle("declare_sort", declare<smt::Sort>)
      .idle("declare_function", declare<smt::Function>)
      .idle(
          "read_term", +[](Dialogue& self, std::string_view text) { return self.script().read_term(text); })
      .idle(
          "had_errors", +[](Dialogue& self) { return self.script().had_errors(); })
      .def("run",
           [](const DialoguePart& self, nb::handle source, bool is_file, nb::handle limits) {
             return read_script(self, source, is_file, limits, [&](smt::Script& script, TextInput& input) {
               script.run(input);
               return self.object->take_responses();
             });
           })
      .def("read_formulas",
           [](const DialoguePart& self, nb::handle source, bool is_file, nb::handle limits) {
             return read_script(self, source, is_file, limits,
                                [](smt::Script& script, TextInput& input) { return script.read_formulas(input); });
           })
      .def("__init__", [](DialoguePart* self, const ContextPart& context, const Part<smt::Arrays>& arrays) {
        new (self) DialoguePart{context.host, &context.host->own<Dialogue>(context.enter_idle(), arrays.enter())};
      });
}

}  // namespace

void bind_smt_context(nb::module_& module) {
  bind_context(module);
  bind_arrays(module);
  bind_script(module);
}

}  // namespace graft::python
