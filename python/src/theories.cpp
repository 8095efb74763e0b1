// The ready theories.

#include <graft/acyclicity.hpp>
#include <graft/difference_logic.hpp>
#include <graft/euf.hpp>
#include <graft/linear_arithmetic.hpp>
#include <graft/minimize.hpp>
#include <graft/pseudo_boolean.hpp>

#include "module.hpp"
#include "solver.hpp"

namespace graft::python {

template <>
struct Convert<PbTerm> {
  static constexpr auto hint = const_name("tuple[int, int]");
  static PbTerm read(nb::handle given) {
    const nb::object pair = checked(PySequence_Tuple(given.ptr()));
    if (nb::len(pair) != 2) throw UsageError("a term is a pair of a coefficient and a literal");
    PbTerm term;
    unpack(pair, term.coefficient, term.literal);
    return term;
  }
};

GRAFT_RECORD(Euf::Watch::Change, "graft._theories", "Change", value.left, value.right, value.equal);

template <>
struct Convert<Monomial> {
  static Monomial read(nb::handle pair) {
    Monomial monomial;
    unpack(pair, monomial.coefficient, monomial.var);
    return monomial;
  }
};

template <>
struct Convert<DeltaValue> {
  static nb::object write(const DeltaValue& value) { return pack(value.real, value.delta); }
};

template <>
struct Convert<Bound> {
  static nb::object write(const Bound& bound) { return pack(bound.value, bound.strict); }
};

namespace {

/// Makes a theory whose atoms are variables of `solver`.
template <class T, class Handle, class... Arguments>
void construct_on(Handle* place, const SolverHandle& solver, Arguments... arguments) {
  new (place) Handle(solver.host, solver.host->own<T>(solver.enter(), arguments...));
}

template <class Theory>
void construct_watch(Part<typename Theory::Watch>* place, const TheoryHandle<Theory>& theory) {
  using Watch = typename Theory::Watch;
  new (place) Part<Watch>{theory.home(), &theory.home()->template own<Watch>(theory.enter())};
}

/// The counters that every ready theory has, and `more`.
template <class Statistics>
Counters theory_counters(Statistics work, std::initializer_list<std::pair<const char*, std::uint64_t>> more = {}) {
  nb::object fields = counters(more);
  fields.attr("update")(counters({{"assertions", work.assertions},
                                  {"retractions", work.retractions},
                                  {"implications", work.implications},
                                  {"conflicts", work.conflicts}}));
  return {fields};
}

constexpr const char* statistics_help =
    "Its own work: `assertions`, `retractions`, `implications`, `conflicts`, and more of its kind.";

void bind_euf(nb::module_& module) {
  using Handle = TheoryHandle<Euf>;
  Class<Handle, PropagatorHandle>(module, "Euf")
      .method("new_constant", &Euf::new_constant, "Creates a constant.")
      .method("new_value", &Euf::new_value, "Creates a constant that differs from all other values.")
      .method("new_function", &Euf::new_function, "Creates a function.")
      .method("apply", &Euf::apply, "function"_a, "arguments"_a,
              "The term `function(arguments)`, with at least one argument.")
      .method("equality", &Euf::equality, "left"_a, "right"_a, "The literal of `left = right`.")
      .method("predicate", &Euf::predicate, "term"_a,
              "Makes `term` Boolean, and returns the literal that tells whether it is `true_term`.")
      .growing("boolean", &Euf::boolean, "literal"_a,
               "A Boolean term with the value of `literal`, to pass to a function.")
      .method("representative", &Euf::representative, "term"_a,
              "The same term for all terms that are equal; the value, if one is among them.")
      .method("are_equal", &Euf::are_equal, "a"_a, "b"_a, "Whether `a` and `b` are in one class.")
      .method(
          "explain_equal",
          +[](Euf& self, Euf::Term a, Euf::Term b) {
            std::vector<Lit> premises;
            self.explain_equal(a, b, premises);
            return premises;
          },
          "a"_a, "b"_a, "True literals that imply `a = b`, which must hold.")
      .method(
          "explain_distinct",
          +[](Euf& self, Euf::Term a, Euf::Term b) {
            std::vector<Lit> premises;
            return self.explain_distinct(a, b, premises) ? std::optional(premises) : std::nullopt;
          },
          "a"_a, "b"_a, "True literals that imply that `a` and `b` differ, or None if that is not known.")
      .method(
          "statistics",
          +[](Euf& self) {
            const Euf::Statistics work = self.statistics();
            return theory_counters(work, {{"merges", work.merges},
                                          {"splits", work.splits},
                                          {"moves", work.moves},
                                          {"rehashes", work.rehashes},
                                          {"shortcuts", work.shortcuts}});
          },
          statistics_help)
      .def("__init__", construct_on<Euf, Handle>, "solver"_a, "Its atoms are new variables of `solver`.");
  Class<Part<Euf::Watch>>(module, "EufWatch")
      .method("add", &Euf::Watch::add, "term"_a, "Watches `term` from now on.")
      .method("take_changes", &Euf::Watch::take_changes,
              "The splits, and then the merges. The pairs in force form a spanning forest of the equalities.")
      .method("take_moved", &Euf::Watch::take_moved,
              "The watched terms that are new, or whose representative may have changed.")
      .def("__init__", construct_watch<Euf>, "theory"_a);
}

void bind_acyclicity(nb::module_& module) {
  using Handle = TheoryHandle<Acyclicity>;
  Class<Handle, PropagatorHandle>(module, "Acyclicity")
      .method("new_node", &Acyclicity::new_node, "Creates a node. They are numbered from 0.")
      .growing("add_edge", &Acyclicity::add_edge, "source"_a, "target"_a, "literal"_a,
               "Adds an edge that is in the graph whenever `literal` is true.")
      .method("order", &Acyclicity::order, "All nodes, such that every edge of the model leads to a later one.")
      .method(
          "statistics",
          +[](Acyclicity& self) {
            return theory_counters(self.statistics(), {{"edge_visits", self.statistics().edge_visits}});
          },
          statistics_help)
      .def("__init__", [](Handle* self) { new (self) Handle(std::make_shared<Acyclicity>()); });
}

nb::object minimize_sum(const SolverHandle& solver, nb::handle terms, nb::handle assumptions, nb::handle limits,
                        nb::handle on_model) {
  const auto sum = from_python<std::vector<PbTerm>>(terms);
  const auto literals = from_python<LitSpan>(assumptions);
  solver.host->enter_idle();
  solver.need(std::max(variables_in(sum), variables_in(literals)));
  Minimum minimum;
  const auto fields = [&] { return pack(minimum.result, minimum.lower_bound, minimum.cost, minimum.model); };
  try {
    solver.host->run(limits, [&](const Limits& given) {
      minimize_into(minimum, *solver.object, sum, literals, given,
                    [&](std::int64_t cost) { call(on_model, cost); });
      return minimum.result;
    });
  } catch (const Interrupt& interrupt) {
    nb::setattr(interrupt.error.value(), "_found", fields());  // For `MinimizeInterrupted`.
    throw;
  }
  return fields();
}

void bind_pseudo_boolean(nb::module_& module) {
  module.def("minimize", minimize_sum);
  using Handle = TheoryHandle<PseudoBoolean>;
  Class<Handle, PropagatorHandle>(module, "PseudoBoolean")
      .growing("at_most", &PseudoBoolean::at_most, "literals"_a, "count"_a, "guard"_a = nb::none(),
               "Requires that at most `count` of `literals` are true.")
      .growing("at_least", &PseudoBoolean::at_least, "literals"_a, "count"_a, "guard"_a = nb::none(),
               "Requires that at least `count` of `literals` are true.")
      .growing("sum_at_most", &PseudoBoolean::sum_at_most, "terms"_a, "bound"_a, "guard"_a = nb::none(),
               "Requires that the sum over `(coefficient, literal)` of the true literals is at most `bound`.")
      .growing("sum_at_least", &PseudoBoolean::sum_at_least, "terms"_a, "bound"_a, "guard"_a = nb::none(),
               "Requires that the sum over `(coefficient, literal)` of the true literals is at least `bound`.")
      .method("value", &PseudoBoolean::value, "constraint"_a, "The constraint's count or sum in the model.")
      .method(
          "statistics",
          +[](PseudoBoolean& self) {
            return theory_counters(self.statistics(), {{"term_visits", self.statistics().term_visits}});
          },
          statistics_help)
      .def("__init__", [](Handle* self) { new (self) Handle(std::make_shared<PseudoBoolean>()); });
}

using ArithmeticHandle = TheoryHandle<Arithmetic>;

std::vector<Lit> explain_bound(Arithmetic& theory, NumVar var, bool upper) {
  std::vector<Lit> premises;
  upper ? theory.explain_upper(var, premises) : theory.explain_lower(var, premises);
  return premises;
}

void bind_arithmetic(nb::module_& module) {
  Class<ArithmeticHandle, PropagatorHandle>(module, "Arithmetic")
      .method("set_enforced", &Arithmetic::set_enforced)
      .method("value", &Arithmetic::value)
      .method("candidate", &Arithmetic::candidate)
      .method("delta_limit", &Arithmetic::delta_limit)
      .method("lower", &Arithmetic::lower)
      .method("upper", &Arithmetic::upper)
      .method("explain_bound", explain_bound);
  Class<Part<Arithmetic::Watch>>(module, "ArithmeticWatch")
      .method("add_value", &Arithmetic::Watch::add_value, "var"_a, "Follows the `candidate` of `var`.")
      .method("add_bounds", &Arithmetic::Watch::add_bounds, "var"_a, "Follows `lower(var)` and `upper(var)`.")
      .method("take_changed_values", &Arithmetic::Watch::take_changed_values,
              "The variables from `add_value` that are new, or whose candidate may have changed.")
      .method("take_changed_bounds", &Arithmetic::Watch::take_changed_bounds,
              "The variables from `add_bounds` that are new, or of which a bound was tightened or taken back.")
      .def("__init__", construct_watch<Arithmetic>);
}

void bind_difference_logic(nb::module_& module) {
  using Handle = TheoryHandle<DifferenceLogic, ArithmeticHandle>;
  Class<Handle, ArithmeticHandle>(module, "DifferenceLogic")
      .method("new_var", &DifferenceLogic::new_var)
      .method("atom", &DifferenceLogic::atom)
      .method("minimum", &DifferenceLogic::minimum)
      .method(
          "statistics",
          +[](DifferenceLogic& self) {
            const DifferenceLogic::Statistics work = self.statistics();
            return theory_counters(work, {{"relaxations", work.relaxations}, {"edge_visits", work.edge_visits}});
          })
      .def("__init__", [](Handle* self, const SolverHandle& solver, nb::handle domain) {
        construct_on<DifferenceLogic>(self, solver, from_python<Domain>(domain));
      });
}

void bind_linear_arithmetic(nb::module_& module) {
  using Handle = TheoryHandle<LinearArithmetic, ArithmeticHandle>;
  Class<Handle, ArithmeticHandle>(module, "LinearArithmetic")
      .method(
          "new_var", +[](LinearArithmetic& self, Domain domain) { return self.new_var(domain); })
      .method("atom", &LinearArithmetic::atom)
      .method("minimum", &LinearArithmetic::minimum)
      .method(
          "statistics",
          +[](LinearArithmetic& self) {
            const LinearArithmetic::Statistics work = self.statistics();
            return theory_counters(
                work, {{"pivots", work.pivots}, {"row_updates", work.row_updates}, {"branches", work.branches}});
          })
      .def("__init__", construct_on<LinearArithmetic, Handle>);
}

}  // namespace

void bind_theories(nb::module_& module) {
  bind_euf(module);
  bind_acyclicity(module);
  bind_pseudo_boolean(module);
  bind_arithmetic(module);
  bind_difference_logic(module);
  bind_linear_arithmetic(module);
}

}  // namespace graft::python
