#pragma once

#include <graft/propagator.hpp>
#include <memory>
#include <unordered_map>
#include <vector>

#include "theories/user/membership.hpp"

namespace graft::smt {

/// Implies the literals of `TheoryContext::imply_deferred`, and has the theories explain them.
///
/// The solver would ask a bridge for each reason before it undoes the literal, to keep the implication. This
/// propagator spares that by a promise, which `Implications` keeps for it.
class Deferrals final : public Propagator {
 public:
  /// The premises of one call.
  struct Support {
    Membership* member;
    std::vector<Term> premises;
    std::vector<std::vector<Lit>> literals{};  ///< Behind each premise.
  };
  struct Conclusion {
    Term formula;
    Lit lit;
  };

  Deferrals() : Propagator("deferred implications", Notifications::net) {
    promise({.implies_again = true, .keeps_batch = true});
  }

  /// Takes effect in the next round, if the premises still hold then.
  void add(std::shared_ptr<const Support> support, std::vector<Conclusion> conclusions);

  void propagate(PropagationContext& context) override;
  void explain(Lit literal, ExplanationContext& context) override;

 private:
  struct Batch {
    std::shared_ptr<const Support> support;
    std::vector<Conclusion> conclusions;
  };
  struct Reason {
    std::shared_ptr<const Support> support;
    Term formula;
    std::uint64_t round = 0;
  };

  std::vector<Batch> queue_;
  std::unordered_map<Lit, Reason> reasons_;
  std::uint64_t round_ = 0;
};

}  // namespace graft::smt
