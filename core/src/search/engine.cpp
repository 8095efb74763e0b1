#include "search/engine.hpp"

#include <utility>

namespace graft::core {
namespace {

/// Empty for `Heuristic::user`.
ConflictWeight named_weight(Heuristic heuristic) {
  switch (heuristic) {
    case Heuristic::paper:
      return paper_weight;
    case Heuristic::cb:
      return cb_weight;
    case Heuristic::ncb:
      return ncb_weight;
    default:
      return {};
  }
}

}  // namespace

Engine::Engine(const Options& options) : mode_(choose_mode(options)), state_(options) { set_conflict_weight({}); }

ClauseStatus Engine::add_clause(LitSpan clause) {
  state_.proof.input(clause);
  const ClauseStatus status = inbox_.add_input(clause);
  if (budget_.is_solving()) return status;
  // While a formula is loaded, this keeps it from being held twice.
  if (inbox_.has_only_one_input() && trail_.num_chunks() == 0) importer_.import_all();
  state_.proof.rethrow_failure();
  return status;
}

void Engine::set_weight(Lit lit, double weight) {
  weights_.set(lit, weight);
  simplifier_.freeze(lit.var());
}

void Engine::set_conflict_weight(ConflictWeight weight) {
  if (!mode_.uses_conflict_weight) return;
  conflict_weight_ = named_weight(state_.options.heuristic);
  if (!weight || !state_.options.steer) return;
  conflict_weight_ = [this, weight = std::move(weight)](const ConflictView& conflict, Lit lit) {
    return state_.recorder.callback("conflict_weight", {}, 1.0, [&] { return weight(conflict, lit); });
  };
}

void Engine::force_phase(Lit lit) {
  phases().force(lit);
  simplifier_.freeze(lit.var());
}

void Engine::grow(std::size_t variables) {
  state_.grow(variables);
  theories_.grow(variables);
  order_.grow(variables);
  phases_.grow(variables);
  syncs_.grow(variables);
  analysis_.grow(variables);
}

}  // namespace graft::core
