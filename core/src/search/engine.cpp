#include "search/engine.hpp"

#include "graph/graph_repairer.hpp"
#include "stack/stack_repairer.hpp"

namespace graft::core {
namespace {

std::unique_ptr<Trail> make_trail(State& state, LiteralWeights& weights) {
  if (state.options.backtrack == Backtracking::graph) return std::make_unique<GraphTrail>(state, weights);
  return std::make_unique<StackTrail>(state, weights);
}

std::unique_ptr<Repairer> make_repairer(Engine& engine) {
  if (auto* const graph = dynamic_cast<GraphTrail*>(engine.trail.get())) {
    return std::make_unique<GraphRepairer>(engine.state, *graph, engine.analysis, engine.learner, engine.weights,
                                           engine.conflict_weight);
  }
  return std::make_unique<StackRepairer>(engine.state, static_cast<StackTrail&>(*engine.trail), engine.analysis,
                                         engine.learner);
}

bool uses_literal_weights(const Options& options) {
  return options.steer &&
         (options.backtrack == Backtracking::graph ? options.heuristic == Heuristic::user : options.lookahead);
}

}  // namespace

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

Engine::Engine(const Options& options)
    : state(options),
      weights(uses_literal_weights(options), [this](Lit lit) { return theories.weight(lit); }),
      conflict_weight(named_weight(options.heuristic)),
      trail(make_trail(state, weights)),
      inbox(state, *trail, inserter,
            [this](PropagatorId id, Lit lit) { return theories.explain_at_once(id, lit); }),
      theories(
          {state, *trail, inbox, stop_requested, budget}, weights, [this](Var var) { simplifier.freeze(var); },
          [this] { return absorb(); }),
      analysis(state, [this](Lit lit) { theories.explain(lit); }),
      repairer(make_repairer(*this)) {}

void Engine::grow() {
  const std::size_t variables = inbox.num_vars();
  if (variables == state.assignment.num_vars()) return;
  state.grow(variables);
  trail->grow(variables);
  theories.grow(variables);
  order.grow(variables);
  phases.grow(variables);
  syncs.grow(variables);
  analysis.grow(variables);
}

bool Engine::absorb() {
  const Assignment& assignment = state.assignment;
  const auto progress = [&] { return assignment.num_vars() + assignment.next_stamp() + assignment.fixed().size(); };
  const std::uint64_t before = progress();
  bool restored = false;
  do {
    grow();
    restored = simplifier.restore_if_needed(inbox.literals()) || restored;
    if (!inbox.empty()) inbox.apply();
  } while (!inbox.empty() || inbox.num_vars() > assignment.num_vars());
  return restored || progress() != before || !state.conflicts.empty() || inserter.refuted();
}

}  // namespace graft::core
