#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "user/premises.hpp"

namespace graft::smt {

/// Passes a theory's implications to the solver, and keeps them true for as long as their premises hold.
///
/// A conclusion can go while its premises stay: it was true for another reason first, or an equality among them has
/// found another proof. So each conclusion keeps its *supports*, and is implied again from one that still holds.
/// A support that fails is dropped; if it holds again, the theory hears of that.
class Implications {
 public:
  Implications(Engine& engine, Premises& premises, Propagator& observer)
      : engine_(engine), premises_(premises), observer_(observer) {}

  /// Queues an implication of simplified formulas. Returns the position of a premise that does not hold, if any.
  std::optional<std::size_t> add(TermId conclusion, IdSpan support, const View& view);
  /// Likewise, for one that becomes a clause, and so needs no support.
  std::optional<std::size_t> add_for_good(TermId conclusion, IdSpan support, const View& view);
  /// Notes that a literal has been undone.
  void touch(Lit undone);
  /// Queues the conclusions that are not true although a support holds.
  void restore(const View& view);
  /// Encodes the queued conclusions and implies them. Returns whether any was not true.
  bool flush(PropagationContext& context);

 private:
  struct Queued {
    TermId conclusion;
    std::vector<Lit> reasons{};
    std::vector<TermId> earlier_conclusions{};
  };
  struct Conclusion {
    std::vector<std::vector<TermId>> supports;
    std::size_t supports_after_pruning = 0;
    bool in_doubt = false;
  };

  std::optional<std::size_t> queue(TermId conclusion, IdSpan support, const View& view);
  std::optional<std::size_t> explain(Queued& queued, IdSpan support, const View& view, bool needs_reasons);
  bool all_hold(IdSpan support, const View& view);
  void doubt(TermId conclusion);

  Engine& engine_;
  Premises& premises_;
  Propagator& observer_;
  std::vector<Queued> queue_;
  std::vector<Queued> clauses_;
  bool has_new_clause_ = false;
  std::unordered_set<TermId> queued_;
  std::unordered_map<TermId, Conclusion> conclusions_;
  std::unordered_multimap<Lit, TermId> conclusions_by_literal_;
  std::unordered_set<TermId> observed_;
  std::vector<TermId> in_doubt_;
};

}  // namespace graft::smt
