#pragma once

#include <graft/core_tracker.hpp>

#include "propagators.hpp"

namespace graft::python {

GRAFT_RECORD(Core, "graft._tools", "Core", value.result, value.tags);
GRAFT_RECORD(ProofStep, "graft._tools", "ProofStep", value.clause, value.tag, value.premises);
GRAFT_RECORD(Refutation, "graft._tools", "Refutation", value.result, value.steps);

using SolverHandle = Part<Solver>;
using ListenerHandle = Part<ProofListener>;

/// Lends Python, on this thread, a solver that C++ owns.
struct SolverLoan {
  explicit SolverLoan(Solver& solver) : handle{std::make_shared<Host>(), &solver} {
    handle.host->grow_on_use(solver);
    handle.host->pin();
  }
  ~SolverLoan() { handle.host->close("this solver was lent for one run, which has ended"); }
  SolverLoan(const SolverLoan&) = delete;
  SolverLoan& operator=(const SolverLoan&) = delete;

  SolverHandle handle;
};

/// A proof listener that calls the methods of `owner`.
ListenerHandle make_listener(const std::shared_ptr<Host>& host, nb::handle owner);

/// The calls by which a solver or a selector takes propagators and proof listeners.
template <class Target>
void bind_attachments(Class<Part<Target>>& target) {
  using Self = const Part<Target>&;
  target
      .def("_attach",
           [](Self self, PropagatorHandle& propagator, nb::handle owner) { propagator.attach_to(self, owner); })
      .def("_detach", [](Self self, PropagatorHandle& propagator) { propagator.detach_from(self); })
      .def("_add_listener",
           [](Self self, nb::handle owner) {
             self.host->enter_idle();
             ListenerHandle listener = make_listener(self.host, owner);
             self.enter_idle().add_proof_listener(*listener.object);
             return listener;
           })
      .def("_remove_listener", [](Self self, const ListenerHandle& listener) {
        self.enter_idle().remove_proof_listener(listener.enter());
      });
}

}  // namespace graft::python
