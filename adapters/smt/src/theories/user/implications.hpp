#pragma once

#include <optional>
#include <set>
#include <unordered_set>
#include <vector>

#include "theories/user/deferrals.hpp"
#include "theories/user/premises.hpp"

namespace graft::smt {

/// Turns a theory's implications between formulas into implications between literals, which the solver keeps.
///
/// A premise such as an equality may be *derived* from other literals, and go on holding by another proof when
/// those are undone. Neither the solver nor the theory notices, so such implications are checked again in each
/// model. So are the deferred ones, which the solver does not keep.
class Implications {
 public:
  /// The position of a premise that does not hold, if there is one. Nothing is queued then.
  using Failure = std::optional<std::size_t>;

  Implications(Engine& engine, Premises& premises, Deferrals& deferrals)
      : terms_(engine.terms()), encoder_(engine.encoder()), premises_(premises), deferrals_(deferrals) {}

  /// These queue an implication of simplified formulas, a clause, and deferred implications of `written` formulas.
  Failure add(TermId conclusion, IdSpan support, const View& view);
  Failure add_clause(TermId conclusion, IdSpan support, const View& view, Lifetime lifetime);
  Failure add_deferred(IdSpan conclusions, IdSpan support, const View& view, TermSpan written,
                       Deferrals::Support written_support);
  /// For a complete assignment: queues the implications that it breaks, of those that the solver does not keep.
  void check_derived(const View& view);
  /// Encodes the queued conclusions and implies them. Returns whether any was not true.
  bool flush(PropagationContext& context);
  /// Hands over the forgettable clauses, which not every hook can take.
  void flush_forgettable(LemmaContext& context);
  /// Whether the last `flush` had a conclusion that was false, or one together with its negation. A bound or a
  /// class may show that it is false while its literal has no value yet.
  [[nodiscard]] bool has_conflicted() const { return has_conflicted_; }

 private:
  /// Why premises hold: by true literals, and by conclusions of the same hook, which have no literals yet.
  struct Reasons {
    std::vector<Lit> literals{};
    std::vector<TermId> earlier_conclusions{};
  };
  struct Queued {
    TermId conclusion;
    Reasons reasons{};
    Lifetime lifetime = Lifetime::permanent;
  };
  struct Deferred {
    std::vector<TermId> conclusions;
    std::vector<Term> written;
    Deferrals::Support support;
    std::vector<Reasons> reasons;  // by premise
  };

  Failure explain(Reasons& reasons, IdSpan support, const View& view);
  std::vector<Lit> literals_of(Reasons reasons);
  /// The literal of a conclusion that is about to be implied.
  Lit encode(TermId conclusion, const View& view);
  void flush_clause(Queued clause, const View& view);
  void flush_deferred(Deferred deferred, const View& view);
  void remember(IdSpan conclusions, IdSpan support, const View& view);
  /// Drops the implications of `derived_` that have a premise which does not hold.
  void prune(const View& view);

  const TermStore& terms_;
  Encoder& encoder_;
  Premises& premises_;
  Deferrals& deferrals_;
  std::vector<Queued> queue_;
  std::vector<Queued> clauses_;
  std::vector<Deferred> deferred_;
  std::vector<std::vector<Lit>> forgettable_;
  bool has_news_ = false;
  bool has_conflicted_ = false;
  std::unordered_set<TermId> queued_;
  /// Premises, and their conclusions.
  std::set<std::pair<std::vector<TermId>, std::vector<TermId>>> derived_;
  std::size_t prune_at_ = 0;
};

}  // namespace graft::smt
