#include <graft/conformance.hpp>

#include "module.hpp"
#include "solver.hpp"

namespace graft::python {

template <>
struct Convert<conformance::Step> {
  static conformance::Step read(nb::handle tuple) {
    conformance::Step step;
    unpack(tuple, step.kind, step.literals);
    return step;
  }
  static nb::object write(const conformance::Step& step) { return pack(step.kind, step.literals); }
};

template <>
struct Convert<conformance::Failure> {
  static nb::object write(const conformance::Failure& failure) {
    const conformance::Case& test = failure.witness;
    return pack(failure.fault, failure.message, to_string(failure),
                pack(test.seed, test.options, test.strength, test.check_lemmas, test.steps));
  }
};

namespace {

/// What a subject keeps alive. The loan ends first.
struct Instance {
  explicit Instance(Solver& solver) : loan(solver) {}

  nb::object made;
  SolverLoan loan;
};

conformance::MakeSubject subject_maker(nb::handle make) {
  return [make](Solver& solver, std::uint64_t seed) {
    const auto instance = std::make_shared<Instance>(solver);
    const SolverHandle& handle = instance->loan.handle;
    handle.host->set_running();
    instance->made = call(make, nb::cast(handle), seed);
    conformance::Subject subject{instance, {}, {}};
    nb::handle holds;
    unpack(instance->made, subject.atoms, holds);
    handle.need(variables_in(subject.atoms));
    subject.holds = [holds](const std::vector<bool>& values) { return read_verdict(call(holds, values), "holds"); };
    return subject;
  };
}

}  // namespace

void bind_conformance(nb::module_& module) {
  module.def("check_conformance", [](nb::handle make, nb::handle settings) {
    conformance::CheckOptions options;
    unpack(settings, options.seed, options.runs, options.steps, options.strength, options.solvers);
    return to_python(conformance::check(subject_maker(make), options));
  });
  module.def("run_conformance", [](nb::handle make, nb::handle witness) {
    conformance::Case test;
    unpack(witness, test.seed, test.options, test.strength, test.check_lemmas, test.steps);
    return to_python(conformance::run(subject_maker(make), test));
  });
}

}  // namespace graft::python
