// The boundary of the library: checks each call, records it, and hands it to the engine.

#include <cmath>
#include <graft/solver.hpp>

#include "search/engine.hpp"

namespace graft {

using core::Search;

std::string to_string(Result result) {
  return result == Result::sat ? "sat" : result == Result::unsat ? "unsat" : "unknown";
}

class Solver::Impl : public core::Engine {
 public:
  using Engine::Engine;

  void require_known(const char* call, LitSpan literals) {
    for (const Lit lit : literals) {
      if (inbox().knows(lit)) continue;
      throw UsageError(std::string("Solver::") + call + ": the variable of literal " + to_string(lit) +
                       " does not exist; there are " + std::to_string(inbox().num_vars()));
    }
  }

  void require_result(const char* call, Result result, const char* name) const {
    if (last_result != result)
      throw UsageError(std::string("Solver::") + call + ": the last solve did not answer " + name);
  }

  /// For the calls that give one variable a setting.
  template <class... Words>
  void check_and_record(const char* call, const char* command, Lit lit, const Words&... words) {
    require_known(call, {lit});
    state().recorder.line(command, lit, words...);
  }

  Result run(const char* call, Search::Goal goal, LitSpan assumptions, const Limits& limits);

  void require_attachments(const char* call) {
    std::erase_if(awaited, [](const auto& attachment) { return attachment.expired(); });
    for (const auto& attachment : awaited) {
      const Propagator& theory = **attachment.lock();
      if (!detail::Attachment::has_atoms(theory)) continue;
      throw UsageError(std::string("Solver::") + call + ": the theory '" + theory.name() +
                       "' has atoms in this solver, but was never attached: call attach first");
    }
  }

  Result last_result = Result::unknown;
  std::vector<std::weak_ptr<const Propagator*>> awaited;
};

Result Solver::Impl::run(const char* call, Search::Goal goal, LitSpan assumptions, const Limits& limits) {
  if (budget().is_solving())
    throw UsageError(std::string("Solver::") + call + ": a callback cannot start another solve");
  require_known(call, assumptions);
  require_attachments(call);
  if (limits.seconds && !(*limits.seconds >= 0))
    throw UsageError(std::string("Solver::") + call + ": the time limit must be 0 or more seconds");
  state().recorder.line(call, limits.conflicts ? std::to_string(*limits.conflicts) : "-", assumptions);
  state().recorder.flush();

  budget().begin_solve(limits);
  Result result = Result::unknown;
  const auto leave = [&](const char* outcome) {
    theories().allow_model_queries(goal == Search::Goal::model && result == Result::sat);
    budget().end_solve();
    state().stats.seconds += budget().seconds();
    state().recorder.line("result", outcome, state().stats.conflicts, state().stats.decisions);
  };
  last_result = Result::unknown;
  theories().allow_model_queries(true);
  try {
    result = search().run(goal, assumptions);
  } catch (...) {
    leave("error");
    throw;
  }
  leave(to_string(result).c_str());
  state().recorder.flush();
  if (goal == Search::Goal::model || result == Result::unsat) last_result = result;
  return result;
}

Solver::Solver(const Options& options) {
  if (options.backtrack > Backtracking::automatic || options.merge > Merging::lazy ||
      options.repair > Repair::exhaustive || options.heuristic > Heuristic::ncb) {
    throw UsageError("Solver: an option has a value that is not in its enum");
  }
  impl_ = std::make_unique<Impl>(options);
}

Solver::~Solver() = default;
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;

Solver::Impl& Solver::impl() const {
  if (!impl_) throw UsageError("this solver has been moved from");
  return *impl_;
}

Var Solver::new_var() {
  const std::size_t index = num_vars();
  ensure_vars(index + 1);
  return Var(static_cast<std::uint32_t>(index));
}

void Solver::ensure_vars(std::size_t count) { impl().inbox().ensure_vars(count); }

std::size_t Solver::num_vars() const { return impl().inbox().num_vars(); }

ClauseStatus Solver::add_clause(LitSpan clause) {
  Impl& self = impl();
  self.require_known("add_clause", clause);
  self.state().recorder.line("clause", clause);
  return self.add_clause(clause);
}

void Solver::attach(Propagator& propagator) { impl().theories().attach(propagator); }

void Solver::detach(Propagator& propagator) { impl().theories().detach(propagator); }

void Solver::expect(Propagator& propagator) { impl().awaited.push_back(detail::Attachment::await(propagator)); }

void Solver::set_weight(Lit literal, double weight) {
  if (!std::isfinite(weight)) {
    throw UsageError("Solver::set_weight: the weight of literal " + to_string(literal) +
                     " must be a finite number");
  }
  impl().check_and_record("set_weight", "weight", literal, weight);
  impl().set_weight(literal, weight);
}

void Solver::set_conflict_weight(ConflictWeight weight) {
  Impl& self = impl();
  self.state().recorder.line("conflict-weight", static_cast<bool>(weight));
  self.set_conflict_weight(std::move(weight));
}

void Solver::set_phase(Lit literal) {
  impl().check_and_record("set_phase", "phase", literal);
  impl().phases().set(literal);
}

void Solver::force_phase(Lit literal) {
  impl().check_and_record("force_phase", "force", literal);
  impl().force_phase(literal);
}

void Solver::release_phase(Var var) {
  impl().check_and_record("release_phase", "release", var);
  impl().phases().release(var);
}

void Solver::apply_phases() {
  impl().state().recorder.line("apply-phases");
  impl().phases().request_application();
}

Result Solver::solve(LitSpan assumptions, const Limits& limits) {
  return impl().run("solve", Search::Goal::model, assumptions, limits);
}

std::optional<std::vector<Lit>> Solver::propagate(LitSpan assumptions, const Limits& limits) {
  const Result result = impl().run("propagate", Search::Goal::consequences, assumptions, limits);
  if (result == Result::unknown) throw Stopped("Solver::propagate: stopped before all was propagated");
  return result == Result::sat ? std::optional(impl().state().assignment.in_order()) : std::nullopt;
}

void Solver::stop() noexcept {
  if (impl_) impl_->budget().count_and_request_stop();
}

std::uint64_t Solver::stop_calls() const { return impl().budget().stop_calls(); }

bool Solver::value(Lit literal) const {
  Impl& self = impl();
  self.require_known("value", {literal});
  self.require_result("value", Result::sat, "sat");
  if (!self.syncs().is_in_model(literal.var())) {
    throw UsageError("Solver::value: the variable of literal " + to_string(literal) +
                     " was created after the model");
  }
  return self.syncs().model_value(literal);
}

LitSpan Solver::changed_literals() const {
  impl().require_result("changed_literals", Result::sat, "sat");
  return impl().syncs().model_changes();
}

LitSpan Solver::failed_assumptions() const {
  impl().require_result("failed_assumptions", Result::unsat, "unsat");
  return impl().search().failed_assumptions();
}

bool Solver::is_fixed(Lit literal) const {
  impl().require_known("is_fixed", {literal});
  return impl().is_fixed(literal);
}

const Options& Solver::options() const { return impl().state().options; }

const Statistics& Solver::statistics() const { return impl().state().stats; }

PropagatorStatistics Solver::statistics(const Propagator& propagator) const {
  return impl().theories().statistics(propagator);
}

std::vector<PropagatorStatistics> Solver::propagator_statistics() const { return impl().theories().statistics(); }

void Solver::set_profiling(Profiling profiling) { impl().theories().set_profiling(profiling); }

void Solver::add_proof_listener(ProofListener& listener) {
  std::vector<ProofListener*>& listeners = impl().state().proof.listeners();
  if (std::count(listeners.begin(), listeners.end(), &listener) > 0) {
    throw UsageError("Solver::add_proof_listener: this listener has already been added");
  }
  listeners.push_back(&listener);
  impl().state().recorder.line("proof", true);
}

void Solver::remove_proof_listener(ProofListener& listener) {
  std::vector<ProofListener*>& listeners = impl().state().proof.listeners();
  if (std::erase(listeners, &listener) == 0)
    throw UsageError("Solver::remove_proof_listener: this listener was not added");
  impl().state().recorder.line("proof", !listeners.empty());
}

void Solver::inspect_conflicts(std::uint64_t first, std::function<void(const ConflictReport&)> inspector) {
  impl().state().recorder.line("inspect", inspector ? std::to_string(first) : "-");
  impl().inspection().set(first, std::move(inspector));
}

void Solver::record(std::ostream& trace) {
  core::Recorder& recorder = impl().state().recorder;
  if (recorder.has_had_calls()) throw UsageError("Solver::record: it must be the first call on the solver");
  recorder.start(trace);
  for (const OptionInfo& info : describe_options())
    recorder.line("option", info.name, get_option(options(), info.name));
}

void Solver::set_log(std::function<void(std::string_view)> sink) { impl().state().log.set_sink(std::move(sink)); }

}  // namespace graft
