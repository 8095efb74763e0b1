#pragma once

#include <set>
#include <unordered_set>
#include <vector>

#include "theories/user/premises.hpp"

namespace graft::smt {

/// Turns a theory's implications between formulas into implications between literals, which the solver keeps.
///
/// A premise such as an equality may be *derived* from other literals, and go on holding by another proof when
/// those are undone. Neither the solver nor the theory notices, so such implications are checked again in each
/// model.
class Implications {
 public:
  Implications(const TermStore& terms, Engine& engine, Premises& premises)
      : terms_(terms), engine_(engine), premises_(premises) {}

  /// Queues an implication of simplified formulas. Returns the position of a premise that does not hold, if any.
  std::optional<std::size_t> add(TermId conclusion, IdSpan support, const View& view);
  /// Likewise, for one that becomes a clause, and so needs no support.
  std::optional<std::size_t> add_for_good(TermId conclusion, IdSpan support, const View& view);
  /// For a complete assignment: queues the implications with derived premises that it breaks.
  void check_derived(const View& view);
  /// Encodes the queued conclusions and implies them. Returns whether any was not true.
  bool flush(PropagationContext& context);
  /// Whether the last `flush` had a conclusion that was false, or one together with its negation. A bound or a
  /// class may show that it is false while its literal has no value yet.
  [[nodiscard]] bool has_conflicted() const { return has_conflicted_; }

 private:
  struct Queued {
    TermId conclusion;
    std::vector<Lit> reasons{};
    std::vector<TermId> earlier_conclusions{};
  };

  std::optional<std::size_t> explain(Queued& queued, IdSpan support, const View& view);
  /// Drops the implications of `derived_` that have a premise which does not hold.
  void prune(const View& view);

  const TermStore& terms_;
  Engine& engine_;
  Premises& premises_;
  std::vector<Queued> queue_;
  std::vector<Queued> clauses_;
  bool has_new_clause_ = false;
  bool has_conflicted_ = false;
  std::unordered_set<TermId> queued_;
  /// Each is a conclusion, followed by its premises.
  std::set<std::vector<TermId>> derived_;
  std::size_t prune_at_ = 0;
};

}  // namespace graft::smt
