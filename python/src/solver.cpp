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

Answer<Result> solve(const SolverHandle& self, Given<LitSpan> assumptions, Conflicts conflicts, Seconds seconds,
                     nb::handle should_stop) {
  return run_assuming(self, &Solver::solve, assumptions, pack(conflicts, seconds, should_stop));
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
  solver.method("new_var", &Solver::new_var, "Creates a variable above all that exist.")
      .method("ensure_vars", &Solver::ensure_vars, "count"_a, "Creates the variables up to `count`.")
      .method("num_vars", &Solver::num_vars, "The highest variable.")
      .growing("add_clause", &Solver::add_clause, "clause"_a,
               "Adds a clause for good, and tells how it stands under the kept assignment.")
      .growing("set_weight", &Solver::set_weight, "literal"_a, "weight"_a,
               "States what losing `literal` costs. This adds to the answers of the theories that observe it.")
      .growing("set_phase", &Solver::set_phase, "literal"_a,
               "Makes `literal` the sign that its variable is next decided with.")
      .growing("force_phase", &Solver::force_phase, "literal"_a,
               "Makes `literal` the sign of every decision on its variable, until `release_phase`.")
      .growing("release_phase", &Solver::release_phase, "var"_a, "Undoes `force_phase`.")
      .assuming("propagate", &Solver::propagate,
                "All literals that are true after propagating `assumptions`, or None if that refutes them.\n\n"
                "Raises `Stopped` if it is stopped or reaches a limit first.")
      .method("value", &Solver::value, "literal"_a,
              "Whether `literal` is true in the model. Valid from `sat` until the next solve.")
      .method("changed_literals", &Solver::changed_literals,
              "The literals of the model that were not true in the model before it. Valid as long as `value`.")
      .method("failed_assumptions", &Solver::failed_assumptions,
              "Assumptions that suffice for the last `unsat`; none if the clauses and theories alone do.")
      .method("is_fixed", &Solver::is_fixed, "literal"_a, "Whether `literal` is known to be true in every model.")
      .method("_options", &Solver::options)
      .method("model", model, "The true literal of each variable, in order. Valid as long as `value`.")
      .method("apply_phases", &Solver::apply_phases,
              "Makes the next solve first undo the kept decisions that go against a phase.")
      .method(
          "_statistics", +[](Solver& self) { return self.statistics(); })
      .method("_propagator_statistics", &Solver::propagator_statistics)
      .method(
          "set_profiling",
          +[](Solver& self, bool weights, bool seconds) {
            self.set_profiling({weights, seconds});
          },
          nb::kw_only(), "weights"_a = false, "seconds"_a = false,
          "Says whether the propagators' counters include weighted literals, and the time in their hooks.")
      .def("solve", solve, "assumptions"_a = nb::tuple(), nb::kw_only(), "conflicts"_a = nb::none(),
           "seconds"_a = nb::none(), "should_stop"_a = nb::none(),
           "Looks for a model in which all `assumptions` are true. The result is true only if there is one.\n\n"
           "It is `unknown` after that many `conflicts` or wall-clock `seconds`, or once `should_stop` says so.\n"
           "That is called before every step of the search; `stop` from another thread costs nothing.")
      .def("_statistics_of",
           [](const SolverHandle& self, const PropagatorHandle& propagator) {
             return to_python(self.enter().statistics(propagator.enter()));
           })
      .def(nb::init<const SolverHandle&>())
      .def("__init__",
           [](SolverHandle* self, nb::handle options) {
             new (self) SolverHandle(make_host<Solver>(from_python<Options>(options)));
             self->host->grow_on_use(*self->object);
           })
      .def(
          "stop",
          [](const SolverHandle& self) {
            if (!self.host->is_closed()) self.object->stop();
          },
          "Ends the running solve, or else the next one, with `unknown`. Any thread may call it.")
      .def("_close",
           [](const SolverHandle& self) {
             if (self.host->is_closed()) return;
             self.host->enter_idle();
             self.host->close("the solver is closed");
           })
      .def("_record",
           [](const SolverHandle& self, nb::handle path) {
             Solver& recorded = self.enter_idle();
             self.host->own_longer<Output>(path, trace_kind).use([&](std::ostream& out) { recorded.record(out); });
           })
      .def("_add_dimacs", add_dimacs)
      .def("_set_log", set_log);

  module.def("read_weights", read_weights_file);
  module.def("describe_options", [] {
    nb::list options;
    for (const OptionInfo& info : describe_options()) options.append(pack(info.name, info.help, info.choices));
    return options;
  });
}

}  // namespace graft::python
