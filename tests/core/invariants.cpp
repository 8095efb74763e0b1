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
      : engine_(engine),
        state_(engine.state()),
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
    if (!state_.conflicts.empty()) return;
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
      if (graph_ != nullptr && !trail_.starts_chunk(lit))
        require(chunks.includes(trail_.chunks({other})), "a literal has its premises' chunks", lit);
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
      if (graph_ == nullptr) continue;
      for (const Chunk chunk : trail_.chunks({lit, blocker})) {
        require(affected_by(chunk).contains(lit), "cross-chunks include a literal's own and its blockers'", lit);
      }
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

  void check_chunks() {
    graph_->weigh();
    std::map<Chunk, double> weights;
    for (const Lit lit : literals_) {
      Level latest = 0;
      for (const Chunk chunk : trail_.chunks({lit})) {
        weights[chunk] += engine_.weights().of(lit);
        latest = std::max(latest, graph_->table().level(chunk));
        require(graph_->table().is_summary(chunk) || graph_->table().is_group(chunk) ||
                    assignment_.is_decision(graph_->table().decision(chunk)),
                "a chunk has its decision", lit);
        require(affected_by(chunk).contains(lit), "an undo finds each literal of the chunk", lit);
      }
      require(latest == assignment_.level(lit), "the level is that of the latest chunk", lit);
    }
    for (const Chunk chunk : graph_->table().in_order()) {
      require(weights.contains(chunk) || graph_->table().is_group(chunk), "each decision has a chunk", Lit());
    }
    for (const auto& [chunk, weight] : weights) {
      require(std::abs(weight - graph_->weight(chunk)) < 1e-6, "running weights are the sums of their literals",
              graph_->table().decision(chunk));
    }
  }

  const std::set<Lit>& affected_by(Chunk chunk) {
    const auto [entry, is_new] = concerned_.try_emplace(chunk);
    if (is_new) {
      std::uint64_t visits = 0;
      for (const Lit lit : graph_->affected_by({&chunk, 1}, visits)) entry->second.insert(lit);
    }
    return entry->second;
  }

  Engine& engine_;
  State& state_;
  const Assignment& assignment_;
  Trail& trail_;
  GraphTrail* graph_;
  std::vector<Lit> literals_;
  std::set<Lit> queued_;
  std::map<Chunk, std::set<Lit>> concerned_;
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
