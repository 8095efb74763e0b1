#pragma once

#include <exception>
#include <graft/proof.hpp>
#include <utility>
#include <vector>

namespace graft::core {

/// Passes proof steps to the listeners. Steps are made in the middle of updates, so a listener's exception is
/// held back until the solver is in order again.
class ProofLog {
 public:
  [[nodiscard]] bool active() const { return !listeners_.empty(); }
  [[nodiscard]] std::vector<ProofListener*>& listeners() { return listeners_; }

  void input(LitSpan clause) { tell(&ProofListener::input, clause); }
  void lemma(LitSpan clause) { tell(&ProofListener::lemma, clause); }
  void derived(LitSpan clause) { tell(&ProofListener::derived, clause); }
  void deleted(LitSpan clause) { tell(&ProofListener::deleted, clause); }

  /// States the fixed literals as units. Needed before a deletion, which may take their reasons.
  void derive_units(LitSpan fixed) {
    for (const Lit lit : fixed.subspan(units_derived_)) derived({lit});
    units_derived_ = fixed.size();
  }

  void rethrow_failure() {
    if (failure_) [[unlikely]]
      std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  void tell(void (ProofListener::*step)(LitSpan), LitSpan clause) {
    for (ProofListener* listener : listeners_) {
      try {
        (listener->*step)(clause);
      } catch (...) {
        if (!failure_) failure_ = std::current_exception();
      }
    }
  }

  std::vector<ProofListener*> listeners_;
  std::size_t units_derived_ = 0;
  std::exception_ptr failure_;
};

}  // namespace graft::core
