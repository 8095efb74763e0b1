// A comparison is made of single runs, so that the package can hand them to any executor. They cross as JSON.

#include <graft/compare.hpp>
#include <graft/comparison_report.hpp>

#include "module.hpp"
#include "solver.hpp"

namespace graft::python {

template <>
struct Convert<Configuration> {
  static Configuration read(nb::handle pair) {
    std::string text;
    Options base;
    unpack(pair, text, base);
    return parse_configuration(text, base);
  }
};

template <>
struct Convert<Measurement> {
  static Measurement read(nb::handle row) { return parse_json_row(from_python<std::string>(row)); }
  static nb::object write(const Measurement& measurement) { return to_python(json_row(measurement)); }
};

template <>
struct Convert<Plot> {
  static nb::object write(const Plot& plot) { return pack(plot.file_name, plot.svg); }
};

namespace {

/// A trial, and what its solves poll.
struct LentTrial {
  Trial* trial = nullptr;
  const Limits* running = nullptr;
};

Result solve_trial(const Part<LentTrial>& self, const std::vector<Lit>& assumptions, nb::handle limits) {
  self.host->enter_idle();
  self.need(variables_in(assumptions));
  return self.host->run(limits, [&](const Limits& given) {
    const Restore running(self.object->running, &given);
    return self.object->trial->solve(assumptions);
  });
}

nb::object measure(nb::handle run, nb::handle name, nb::handle configuration, nb::handle settings) {
  CompareOptions options;
  unpack(settings, options.time_limit, options.profiling.weights, options.profiling.seconds);
  LentTrial lent;
  options.should_stop = [&] { return lent.running != nullptr && lent.running->should_stop(); };
  const auto run_trial = [&](Trial& trial) {
    const SolverLoan loan(trial.solver());
    lent.trial = &trial;
    call(run, nb::cast(loan.handle), nb::cast(Part<LentTrial>{loan.handle.host, &lent}),
         trial.configuration().weights);
  };
  return to_python(
      measure_run({from_python<std::string>(name), run_trial}, from_python<Configuration>(configuration), options));
}

template <auto write>
nb::object report(nb::handle fields) {
  Comparison comparison;
  unpack(fields, comparison.configurations, comparison.time_limit, comparison.measurements, comparison.interrupted);
  return to_python(write(comparison));
}

std::string to_csv(const Comparison& comparison) {
  std::string text = csv_header();
  for (const Measurement& measurement : comparison.measurements) text += csv_row(measurement);
  return text;
}

}  // namespace

void bind_compare(nb::module_& module) {
  using Handle = Part<LentTrial>;
  Class<Handle>(module, "Trial")
      .method(
          "count", +[](LentTrial& self, const std::string& name, double value) { self.trial->count(name, value); })
      .def("measure_with",
           [](const Handle& self, const TheoryHandle<SyncMeter>& meter, nb::handle weights) {
             const auto name = from_python<std::string>(weights);
             self.enter().trial->measure_with(meter.enter(), name);
           })
      .def("solve", [](const Handle& self, nb::handle assumptions, nb::handle limits) {
        return to_python(solve_trial(self, from_python<LitSpan>(assumptions), limits));
      });
  module.def("measure_run", measure);
  module.def("comparison_text", report<to_text>);
  module.def("comparison_json", report<to_json>);
  module.def("comparison_html", report<to_html>);
  module.def("comparison_svg", report<to_svg>);
  module.def("comparison_csv", report<to_csv>);
}

}  // namespace graft::python
