#include "invariants.hpp"

#include <cmath>
#include <map>
#include <set>
#include <stdexcept>

#include "graph/graph_trail.hpp"
#include "search/engine.hpp"

namespace graft::test {
namespace {

using namespace core;

void require(bool holds, const char* invariant, Lit lit) {
  if (!holds) throw std::logic_error(std::string(invariant) + " (literal " + to_string(lit) + ")");
}

class InvariantChecker {
 public:
  explicit InvariantChecker(Engine& engine)
      : state_(engine.state()),
        assignment_(state_.assignment),
        trail_(engine.trail()),
        graph_(dynamic_cast<GraphTrail*>(&trail_)),
        literals_(assignment_.in_order()),
        queued_(trail_.queue().begin(), trail_.queue().end()) {}

  void check_all() {
    require(literals_.size() == assignment_.num_assigned(), "the count of assigned variables is right", Lit());
    for (const Lit lit : queued_) require(assignment_.is_true(lit), "queued literals are true", lit);
    for (const Lit lit : literals_) check_origin(lit);
    check_watches_exist();
    // Propagation may pass over the conflicts that it collects.
    if (!state_.conflicts.empty() || (graph_ != nullptr && graph_->has_unblocked_binaries())) return;
    for (const Lit lit : literals_) {
      if (!queued_.contains(lit)) check_blockers(lit);
    }
    if (queued_.empty()) check_fixpoint();
    if (graph_ != nullptr) check_chunks();
  }

 private:
  void check_origin(Lit lit) {
    const ChunkSet chunks = trail_.chunks({lit});
    require(chunks.empty() == assignment_.is_fixed(lit), "exactly the fixed literals have no chunk", lit);
    for (const Chunk chunk : chunks) require(trail_.is_live(chunk), "chunks are live", lit);
    if (assignment_.is_decision(lit)) require(chunks.size() == 1, "a decision has only its own chunk", lit);
    if (assignment_.is_fixed(lit) || assignment_.is_decision(lit)) return;

    const Reason reason = assignment_.reason(lit);
    if (reason.kind() == Reason::Kind::clause) {
      const Clause clause = state_.arena[reason.ref()];
      require(clause[0] == lit && !clause.garbage(), "a reason is alive, with its literal first", lit);
    }
    state_.for_each_false_literal(reason, [&](Lit other) {
      require(assignment_.is_false(other), "premises are true", lit);
      require(assignment_.level(other) == 0 || assignment_.stamp(other) < assignment_.stamp(lit),
              "premises come first", lit);
      require(assignment_.level(other) <= assignment_.level(lit), "a literal is no lower than its premises", lit);
    });
  }

  void check_watches_exist() {
    std::size_t expected = 0;
    state_.arena.for_each([&](ClauseRef ref, Clause clause) {
      expected += 2;
      for (const Lit lit : {clause[0], clause[1]}) {
        const auto list = state_.watches[lit].watches();
        const auto watch = std::find_if(list.begin(), list.end(), [&](Watch entry) { return entry.ref == ref; });
        require(watch != list.end(), "a clause is watched by its first two literals", lit);
        require(std::count(clause.begin(), clause.end(), watch->blocker) == 1, "a blocker is in its clause", lit);
      }
    });
    for (const WatchList& list : state_.watches.cells()) expected -= list.watches().size();
    require(expected == 0, "there are no other watches", Lit());
  }

  [[nodiscard]] std::vector<Lit> blockers_of(Lit propagated) const {
    const WatchList& list = state_.watches[~propagated];
    std::vector<Lit> blockers(list.binaries().begin(), list.binaries().end());
    for (const Watch watch : list.watches()) blockers.push_back(watch.blocker);
    return blockers;
  }

  /// Invariants 3 and 4 of the paper.
  void check_blockers(Lit lit) {
    for (const Lit blocker : blockers_of(lit)) {
      require(assignment_.is_true(blocker), "the blockers of a propagated literal are true", lit);
    }
  }

  /// Lemma 2 of the paper, without relying on watches.
  void check_fixpoint() {
    state_.arena.for_each([&](ClauseRef, Clause clause) {
      const auto open =
          std::count_if(clause.begin(), clause.end(), [&](Lit lit) { return !assignment_.is_false(lit); });
      const bool satisfied =
          std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return assignment_.is_true(lit); });
      require(satisfied || open >= 2, "at a fixpoint no clause is unit or falsified", clause[0]);
    });
  }

  /// The edges that an undo follows must lead to exactly the literals that have the decision behind them.
  void check_chunks() {
    std::map<Level, std::set<Lit>> members;
    for (const Lit lit : literals_) {
      const std::vector<Level> levels = graph_->sets().levels_behind({lit});
      require((levels.empty() ? 0 : levels.back()) == assignment_.level(lit),
              "the level is that of the latest chunk", lit);
      for (const Level level : levels) members[level].insert(lit);
    }
    for (const Level level : graph_->table().above(0)) {
      const Lit decision = graph_->table().decision(level);
      require(assignment_.is_decision(decision) || assignment_.is_fixed(decision), "a chunk has its decision",
              decision);
      std::set<Lit> found;
      graph_->walk({&level, 1}, [&](Lit lit) { return found.insert(lit).second; });
      require(found == members[level], "an undo finds the literals of the chunk, and no others", decision);
    }
  }

  State& state_;
  const Assignment& assignment_;
  Trail& trail_;
  GraphTrail* graph_;
  std::vector<Lit> literals_;
  std::set<Lit> queued_;
};

}  // namespace

std::string broken_invariant(core::Engine& engine) {
  try {
    if (!engine.is_refuted()) InvariantChecker(engine).check_all();
  } catch (const std::logic_error& error) {
    return error.what();
  }
  return "";
}

}  // namespace graft::test
