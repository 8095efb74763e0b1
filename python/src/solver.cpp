#include "solver.hpp"

#include <graft/dimacs.hpp>
#include <graft/solver.hpp>
#include <graft/weights.hpp>

#include "module.hpp"
#include "output.hpp"
#include "propagators.hpp"

namespace graft::python {
namespace {

class Listener final : public ProofListener {
 public:
  Listener(nb::handle owner, Host& host)
      : host_(host),
        input_(owner, "input"),
        lemma_(owner, "lemma"),
        derived_(owner, "derived"),
        deleted_(owner, "deleted") {}

  void input(LitSpan clause) override { tell(input_, clause); }
  void lemma(LitSpan clause) override { tell(lemma_, clause); }
  void derived(LitSpan clause) override { tell(derived_, clause); }
  void deleted(LitSpan clause) override { tell(deleted_, clause); }

 private:
  void tell(const Hook& hook, LitSpan clause) {
    if (hook) host_.call_sealed(hook, clause);
  }

  Host& host_;
  Hook input_, lemma_, derived_, deleted_;
};

std::vector<Lit> model(Solver& solver) {
  static_cast<void>(solver.changed_literals());  // Refuses if there is no model.
  std::vector<Lit> literals;
  try {
    for (std::uint32_t i = 0; i < solver.num_vars(); ++i) literals.emplace_back(Var(i), solver.value(Var(i)));
  } catch (const UsageError&) {  // The other variables are newer than the model.
  }
  return literals;
}

void set_log(const SolverHandle& self, nb::handle owner) {
  const Hook hook(owner, "_log");
  Solver& solver = self.enter_idle();
  if (!hook) return solver.set_log({});
  solver.set_log([&log = self.host->own_longer<Hook>(hook), &host = *self.host](std::string_view line) {
    host.call_sealed(log, line);
  });
}

struct DimacsFile {
  std::vector<DimacsQuery> queries;
  std::vector<std::string> warnings;
  std::size_t num_vars = 0;
};

DimacsFile read_dimacs(const std::string& path) {
  Unlocked unlocked;
  DimacsFile file;
  DimacsReader reader(TextInput::open(path, [&] { unlocked.check(); }),
                      [&](const std::string& warning) { file.warnings.push_back(warning); });
  if (reader.incremental()) throw InputError(path, 0, "an incremental file has no single formula");
  while (auto query = reader.next()) file.queries.push_back(std::move(*query));
  file.num_vars = reader.num_vars();
  return file;
}

/// Reads the whole file first, so that a fault adds nothing. Returns the warnings.
nb::object add_dimacs(const SolverHandle& self, nb::handle path) {
  const DimacsFile file = read_dimacs(from_python<std::string>(path));
  Solver& solver = self.enter();
  self.need(file.num_vars);
  for (const DimacsQuery& query : file.queries) {
    for (std::size_t index = 0; index < query.num_clauses(); ++index) solver.add_clause(query.clause(index));
  }
  return to_python(file.warnings);
}

nb::object read_weights_file(nb::handle path) {
  nb::dict weights;
  for (const LiteralWeight& entry : read_weights(TextInput::open(from_python<std::string>(path))))
    weights[to_python(entry.literal)] = entry.weight;
  return weights;
}

}  // namespace

ListenerHandle make_listener(const std::shared_ptr<Host>& host, nb::handle owner) {
  return {host, &host->own_longer<Listener>(owner, *host)};
}

void bind_solver(nb::module_& module) {
  Class<ListenerHandle>(module, "Listener");  // NOLINT(bugprone-unused-raii): registers the class.
  Class<SolverHandle> solver(module, "Solver");
  bind_attachments(solver);
  solver.method("new_var", &Solver::new_var)
      .method("ensure_vars", &Solver::ensure_vars)
      .method("num_vars", &Solver::num_vars)
      .growing("add_clause", &Solver::add_clause)
      .growing("set_weight", &Solver::set_weight)
      .growing("set_phase", &Solver::set_phase)
      .growing("force_phase", &Solver::force_phase)
      .growing("release_phase", &Solver::release_phase)
      .assuming("solve", &Solver::solve)
      .assuming("propagate", &Solver::propagate)
      .method("value", &Solver::value)
      .method("changed_literals", &Solver::changed_literals)
      .method("failed_assumptions", &Solver::failed_assumptions)
      .method("is_fixed", &Solver::is_fixed)
      .method("options", &Solver::options)
      .method("model", model)
      .method("apply_phases", &Solver::apply_phases)
      .method(
          "statistics", +[](Solver& self) { return self.statistics(); })
      .method("propagator_statistics", &Solver::propagator_statistics)
      .method(
          "set_profiling",
          +[](Solver& self, bool weights, bool seconds) {
            self.set_profiling({weights, seconds});
          })
      .def("statistics_of",
           [](const SolverHandle& self, const PropagatorHandle& propagator) {
             return to_python(self.enter().statistics(propagator.enter()));
           })
      .def("__init__",
           [](SolverHandle* self, nb::handle options) {
             new (self) SolverHandle(make_host<Solver>(from_python<Options>(options)));
             self->host->grow_on_use(*self->object);
           })
      .def("stop",
           [](const SolverHandle& self) {
             if (!self.host->is_closed()) self.object->stop();
           })
      .def("close",
           [](const SolverHandle& self) {
             if (self.host->is_closed()) return;
             self.host->enter_idle();
             self.host->close("the solver is closed");
           })
      .def("record",
           [](const SolverHandle& self, nb::handle path) {
             Solver& recorded = self.enter_idle();
             self.host->own_longer<Output>(path, trace_kind).use([&](std::ostream& out) { recorded.record(out); });
           })
      .def("add_dimacs", add_dimacs)
      .def("set_log", set_log);

  module.def("read_weights", read_weights_file);
  module.def("describe_options", [] {
    nb::list options;
    for (const OptionInfo& info : describe_options()) options.append(pack(info.name, info.help, info.choices));
    return options;
  });
}

}  // namespace graft::python
