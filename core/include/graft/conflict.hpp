#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/chunks.hpp>
#include <graft/literal.hpp>
#include <vector>

// Looking into single conflicts: to weigh literals by the conflict at hand, or to see how it was repaired.

namespace graft {

/// A conflict before its repair. Levels count the current decisions from 1, in the order they were made; a
/// literal has the level of its latest chunk, and 0 if it is fixed.
class ConflictView {
 public:
  ConflictView(const ConflictView&) = delete;
  ConflictView& operator=(const ConflictView&) = delete;

  /// The falsified clause.
  [[nodiscard]] virtual LitSpan clause() const = 0;
  /// The level of an assigned literal.
  [[nodiscard]] virtual std::size_t level(Lit lit) const = 0;
  /// The highest level in the clause.
  [[nodiscard]] virtual std::size_t conflict_level() const = 0;
  /// The level that NCB would go back to.
  [[nodiscard]] virtual std::size_t backjump_level() const = 0;
  /// Whether the watch list of an assigned literal has been visited.
  [[nodiscard]] virtual bool is_propagated(Lit lit) const = 0;

 protected:
  ConflictView() = default;
  ~ConflictView() = default;
};

/// The weight of a true literal in one conflict: finite, and negative if undoing it is a gain.
using ConflictWeight = std::function<double(const ConflictView& conflict, Lit literal)>;

/// Weighs 8 for a propagated literal and 1 for a queued one, with a small penalty on early decisions.
[[nodiscard]] double paper_weight(const ConflictView& conflict, Lit literal);
/// Makes graph backtracking undo and learn what CB would.
[[nodiscard]] double cb_weight(const ConflictView& conflict, Lit literal);
/// Makes graph backtracking undo and learn what NCB would.
[[nodiscard]] double ncb_weight(const ConflictView& conflict, Lit literal);

/// One conflict and its repair, in full.
struct ConflictReport {
  /// A literal that was true at the conflict.
  struct Assigned {
    Lit literal;                ///< The literal.
    std::vector<Lit> premises;  ///< The true literals that imply it; none if it is decided, fixed or deferred.
    ChunkSet chunks;            ///< Its chunks; a decision has just its own.
    std::size_t level = 0;      ///< As in `ConflictView`.
    bool decision = false;      ///< Whether it starts a chunk: a decision, an assumption or a summary.
  };

  /// Whether a clause could be learned from a candidate.
  enum class Standing : std::uint8_t {
    eligible,        ///< Yes.
    learns_nothing,  ///< No: it is not the latest chunk, and gives no new clause. `best_chunk` may still undo it.
    assumption,      ///< No: it belongs to an assumption.
    subsumed         ///< No: with lazy merging, it would take a chunk along that is a candidate by itself.
  };

  /// A way to repair the conflict.
  struct Candidate {
    ChunkSet chunks;                         ///< What it would undo.
    double weight = 0;                       ///< The weight of those literals.
    Standing standing = Standing::eligible;  ///< Whether it was ruled out.
  };

  std::uint64_t number = 0;                 ///< The conflict's number, from 1.
  std::vector<std::vector<Lit>> conflicts;  ///< The falsified clauses: one, unless several were collected.
  std::vector<Assigned> trail;              ///< The assignment, premises before their consequences.
  std::vector<Candidate> candidates;        ///< Of the first falsified clause. Empty in the stack modes.
  ChunkSet analysed;                        ///< The chunks that clauses were learned from.
  ChunkSet undone_chunks;                   ///< The chunks that were undone.
  std::vector<Lit> undone;                  ///< The literals that went with them.
  std::vector<std::vector<Lit>> learned;    ///< Results of the analyses; the literal to flip is first.
  std::size_t backjump_level = 0;           ///< NCB would have undone all literals above this level.
  bool latest_was_forced = false;           ///< Whether weights had no say: after a probe, or in a focused epoch.
};

}  // namespace graft
