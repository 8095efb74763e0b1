// Looking into single conflicts.

#include <graft/conflict_picture.hpp>

#include "module.hpp"
#include "solver.hpp"

namespace graft::python {

template <>
struct Convert<ConflictReport::Assigned> {
  static nb::object write(const ConflictReport::Assigned& entry) {
    return pack(entry.literal, entry.premises, entry.chunks, entry.level, entry.decision);
  }
};

template <>
struct Convert<ConflictReport::Candidate> {
  static nb::object write(const ConflictReport::Candidate& entry) {
    return pack(entry.chunks, entry.weight, entry.standing);
  }
};

namespace {

void set_conflict_weight(const SolverHandle& self, nb::handle owner) {
  const Hook hook(owner, "_conflict_weight");
  Solver& solver = self.enter_idle();
  if (!hook) return solver.set_conflict_weight({});
  // The solver may copy the function without the GIL, so the host keeps the Python objects.
  const Hook& weigh = self.host->own_longer<Hook>(hook);
  const auto& lender = self.host->own_longer<Lender<ConflictHandle>>();
  solver.set_conflict_weight([&weigh, &lender, &host = *self.host](const ConflictView& conflict, Lit literal) {
    return from_python<double>(
        lender.lend(conflict, [&](nb::handle view) { return host.call_sealed(weigh, view, literal); }));
  });
}

void inspect_conflicts(const SolverHandle& self, nb::handle first, nb::handle owner) {
  const auto number = from_python<std::uint64_t>(first);
  const Hook hook(owner, "_inspect");
  Solver& solver = self.enter_idle();
  if (!hook) return solver.inspect_conflicts(number, {});
  solver.inspect_conflicts(number, [&inspect = self.host->own_longer<Hook>(hook)](const ConflictReport& report) {
    take_gil();
    inspect(nb::cast(report));
  });
}

void bind_conflict_view(nb::module_& module) {
  Class<ConflictHandle>(module, "ConflictView", "A conflict before its repair. Levels count the decisions from 1.")
      .method("clause", &ConflictView::clause, "The falsified clause.")
      .method("conflict_level", &ConflictView::conflict_level, "The highest level in the clause.")
      .method("backjump_level", &ConflictView::backjump_level, "The level that NCB would go back to.")
      .method("level", &ConflictView::level, "literal"_a, "The level of an assigned literal; 0 if it is fixed.")
      .method("is_propagated", &ConflictView::is_propagated, "literal"_a,
              "Whether the watch list of an assigned literal has been visited.");
}

nb::object fields_of(const ConflictReport& report) {
  return pack(report.number, report.conflicts, report.trail, report.candidates, report.analysed,
              report.undone_chunks, report.undone, report.learned, report.backjump_level, report.latest_was_forced);
}

nb::object draw(const ConflictReport& report, nb::handle name, nb::handle weight, std::size_t max_nodes) {
  return to_python(
      draw_conflict(report, {[&](Lit lit) { return from_python<std::string>(call(name, lit)); },
                             [&](Lit lit) { return from_python<double>(call(weight, lit)); }, max_nodes}));
}

}  // namespace

void bind_conflicts(nb::module_& module) {
  bind_conflict_view(module);
  nb::class_<ConflictReport>(module, "ConflictReport").def("fields", fields_of).def("draw", draw);
  module.def("set_conflict_weight", set_conflict_weight);
  module.def("inspect_conflicts", inspect_conflicts);
}

}  // namespace graft::python
