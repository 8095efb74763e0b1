// The meter, replay, proof files, cores and enumeration.

#include <graft/core_tracker.hpp>
#include <graft/enumerate.hpp>
#include <graft/proof_writer.hpp>
#include <graft/replay.hpp>
#include <graft/sync_meter.hpp>

#include "module.hpp"
#include "output.hpp"
#include "solver.hpp"

namespace graft::python {

template <>
struct Convert<Replay::Solve> {
  static nb::object write(const Replay::Solve& solve) {
    return pack(solve.line, solve.result, solve.error, solve.check);
  }
};

namespace {

Counters counts_of(SyncMeter& meter) {
  const SyncCounts counts = meter.counts();
  nb::object fields = counters({{"syncs", counts.syncs}, {"retractions", counts.retractions}});
  fields["weighted_syncs"] = counts.weighted_syncs;
  fields["weighted_retractions"] = counts.weighted_retractions;
  return {fields};
}

void bind_meter(nb::module_& module) {
  using Handle = TheoryHandle<SyncMeter>;
  Class<Handle, PropagatorHandle>(module, "SyncMeter")
      .growing("_observe", &SyncMeter::observe)
      .method("observe_all", &SyncMeter::observe_all, "Measures every variable, also those to come.")
      .growing("set_weight", &SyncMeter::set_weight, "literal"_a, "weight"_a,
               "Sets the weight at which `literal` is counted from now on.")
      .method("counts", counts_of,
              "The `syncs`, `retractions`, `weighted_syncs` and `weighted_retractions` up to the last sync point.")
      .def("__init__", [](Handle* self, nb::handle when, nb::handle owner) {
        SyncMeter::Weight weight;
        if (const Hook hook(owner, "_weight"); hook)
          weight = [hook](Lit lit) { return from_python<double>(hook(lit)); };
        new (self) Handle(std::make_shared<SyncMeter>(from_python<SyncAt>(when), std::move(weight)));
      });
}

nb::object replay_file(nb::handle path) {
  const auto name = from_python<std::string>(path);
  const Replay outcome = [&] {
    Unlocked unlocked;
    // A replay would take an exception for one that the trace has recorded.
    std::exception_ptr interruption;
    Replay replayed = replay(TextInput::open(name, [&] { unlocked.check(); }), [&] {
      try {
        unlocked.poll();
      } catch (...) {
        interruption = std::current_exception();
      }
      return interruption != nullptr;
    });
    if (interruption) std::rethrow_exception(interruption);
    return replayed;
  }();
  return pack(outcome.solves, outcome.statistics, outcome.divergence);
}

void bind_proof_writer(nb::module_& module) {
  using Handle = Part<ProofWriter>;
  Class<Handle>(module, "ProofWriter")
      .idle("flush", &ProofWriter::flush,
            "Writes all steps so far, and raises `Error` if any could not be written.")
      .idle(
          "_write_lemmas",
          +[](ProofWriter& self, nb::handle path) {
            Output(path, lemmas_kind).use([&](std::ostream& out) { self.write_lemmas(out << lemmas_comment); });
          })
      .def("__init__", [](Handle* self, const SolverHandle& solver, nb::handle path, nb::handle settings) {
        ProofWriterOptions options;
        unpack(settings, options.format, options.reserved.inputs, options.reserved.lemmas);
        Solver& target = solver.enter_idle();
        solver.host->own_longer<Output>(path, proof_kind).use([&](std::ostream& out) {
          auto& writer = solver.host->own_longer<ProofWriter>(out, options);
          target.add_proof_listener(writer);
          new (self) Handle{solver.host, &writer};
        });
      });
}

void bind_core_tracker(nb::module_& module) {
  using Handle = Part<CoreTracker>;
  Class<Handle>(module, "CoreTracker")
      .growing("add_clause", &CoreTracker::add_clause, "clause"_a, "tag"_a,
               "`Solver.add_clause` with a tag from 0 on. Clauses that go to the solver directly always count.")
      .assuming("core", &CoreTracker::core,
                "A core, after `solve(assumptions)` gave `unsat`. It need not be minimal.")
      .assuming(
          "minimal_core", &CoreTracker::minimal_core,
          "Like `core`, but no tag can be left out. This takes one solve per tag, and the limits hold for each.")
      .assuming("refutation", &CoreTracker::refutation,
                "Like `core`, but with the proof. It has a solve of its own, so its tags can be another core.")
      .def("__init__", [](Handle* self, const SolverHandle& solver) {
        new (self) Handle{solver.host, &solver.host->own<CoreTracker>(solver.enter_idle())};
      });
}

nb::object enumerate(const SolverHandle& solver, nb::handle projection, nb::handle visit, nb::handle assumptions,
                     nb::handle limits) {
  const auto variables = from_python<std::vector<Var>>(projection);
  const auto literals = from_python<LitSpan>(assumptions);
  solver.host->enter_idle();
  solver.need(std::max(variables_in(variables), variables_in(literals)));
  const auto visitor = [&](LitSpan model) {
    const nb::object answer = call(visit, model);
    return answer.is_none() || from_python<bool>(answer);
  };
  const Enumeration outcome = solver.host->run(limits, [&](const Limits& given) {
    return enumerate_models(*solver.object, variables, visitor, literals, given);
  });
  return pack(outcome.models, outcome.complete);
}

}  // namespace

void bind_tools(nb::module_& module) {
  bind_meter(module);
  bind_proof_writer(module);
  bind_core_tracker(module);
  module.def("replay", replay_file);
  module.def("enumerate_models", enumerate);
}

}  // namespace graft::python
