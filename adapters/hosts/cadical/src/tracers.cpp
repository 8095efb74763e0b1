#include "tracers.hpp"

#include <algorithm>
#include <graft/errors.hpp>
#include <utility>

namespace graft::cadical {

using ipasir::to_numbers;

Tracers::~Tracers() {
  if (finder_) session_.engine.remove_proof_listener(*finder_);
}

void Tracers::connect(Connection connection) {
  if (connection.tracer == nullptr) throw UsageError("connect_proof_tracer: the tracer is null");
  if (!finder_) session_.engine.add_proof_listener(finder_.emplace(static_cast<AntecedentListener&>(*this)));
  if (connection.wants_finalized) live_clauses_.emplace();
  connections_.push_back(connection);
}

bool Tracers::disconnect(CaDiCaL::Tracer* tracer) {
  if (std::erase_if(connections_, [&](const Connection& connection) { return connection.tracer == tracer; }) == 0)
    return false;
  if (connections_.empty() && finder_) {
    session_.engine.remove_proof_listener(*finder_);
    finder_.reset();
  }
  return true;
}

void Tracers::remember(std::int64_t id, const std::vector<int>& clause, bool is_derived) {
  is_derived_.resize(static_cast<std::size_t>(id) + 1);
  is_derived_.back() = is_derived;
  if (live_clauses_) live_clauses_->emplace(id, clause);
}

void Tracers::input(ClauseId id, LitSpan clause) {
  const auto number = static_cast<std::int64_t>(id);
  const std::vector<int> literals = to_numbers(clause);
  remember(number, literals, false);
  tell([&](CaDiCaL::Tracer& tracer) { tracer.add_original_clause(number, false, literals, false); });
}

void Tracers::derived(ClauseId id, LitSpan clause, std::span<const ClauseId> antecedents) {
  Step step{static_cast<std::int64_t>(id), to_numbers(clause), std::vector<std::int64_t>(antecedents.size())};
  std::transform(antecedents.begin(), antecedents.end(), step.antecedents.begin(),
                 [](ClauseId antecedent) { return static_cast<std::int64_t>(antecedent); });
  held_back_ ? held_back_->push_back(std::move(step)) : tell_derived(step);
}

void Tracers::tell_derived(const Step& step) {
  remember(step.id, step.clause, true);
  if (step.clause.empty()) empty_clause_ = step.id;
  const std::vector<std::int64_t> none;
  for (const Connection& to : connections_)
    to.tracer->add_derived_clause(step.id, true, 0, step.clause, to.wants_antecedents ? step.antecedents : none);
}

void Tracers::deleted(ClauseId id, LitSpan clause) {
  const auto number = static_cast<std::int64_t>(id);
  const std::vector<int> literals = to_numbers(clause);
  if (live_clauses_) live_clauses_->erase(number);
  tell([&](CaDiCaL::Tracer& tracer) {
    tracer.delete_clause(number, is_derived_[static_cast<std::size_t>(id)], literals);
  });
}

/// Units that the finder derives on the way, before the first of these clauses, are reported as usual.
std::vector<Tracers::Step> Tracers::negate_cores() {
  std::size_t count = 0;
  held_back_.emplace();
  for (const std::vector<int>& core : session_.answer().cores) {
    if (core.empty()) continue;
    std::vector<Lit> clause(core.size());
    std::transform(core.begin(), core.end(), clause.begin(), [](int number) { return ~Lit::from_dimacs(number); });
    finder_->conclude(clause);
    ++count;
  }
  std::vector<Step> steps = *std::exchange(held_back_, std::nullopt);
  const auto first = steps.end() - static_cast<std::ptrdiff_t>(count);
  std::for_each(steps.begin(), first, [&](const Step& step) { tell_derived(step); });
  steps.erase(steps.begin(), first);
  return steps;
}

void Tracers::conclude_unsat(const std::vector<Step>& assumption_clauses) {
  std::vector<std::int64_t> ids;
  const std::vector<std::int64_t> none;
  for (const Step& step : assumption_clauses) {
    for (const Connection& to : connections_)
      to.tracer->add_assumption_clause(step.id, step.clause, to.wants_antecedents ? step.antecedents : none);
    ids.push_back(step.id);
  }
  CaDiCaL::ConclusionType type = session_.answer().constraint_failed ? CaDiCaL::CONSTRAINT : CaDiCaL::ASSUMPTIONS;
  if (type == CaDiCaL::ASSUMPTIONS && ids.empty()) {
    type = CaDiCaL::CONFLICT;
    ids.push_back(empty_clause_);
  }
  tell([&](CaDiCaL::Tracer& tracer) { tracer.conclude_unsat(type, ids); });
}

void Tracers::conclude() {
  if (connections_.empty()) return;
  const int status = session_.answer().status;
  const std::vector<Step> assumption_clauses =
      status == ipasir::UNSATISFIABLE ? negate_cores() : std::vector<Step>();
  for (const Connection& to : connections_) {
    if (!to.wants_finalized || !live_clauses_) continue;
    for (const auto& [id, clause] : *live_clauses_) to.tracer->finalize_clause(id, clause);
  }
  tell([&](CaDiCaL::Tracer& tracer) { tracer.report_status(status, empty_clause_); });
  if (status == ipasir::UNSATISFIABLE) return conclude_unsat(assumption_clauses);
  if (status == ipasir::UNKNOWN)
    return tell([&](CaDiCaL::Tracer& tracer) { tracer.conclude_unknown(session_.answer().implied); });
  std::vector<int> model(session_.engine.solver.num_vars());
  for (std::uint32_t index = 0; index < model.size(); ++index)
    model[index] = Lit(Var(index), session_.is_in_model(Var(index))).to_dimacs();
  tell([&](CaDiCaL::Tracer& tracer) { tracer.conclude_sat(model); });
}

}  // namespace graft::cadical
