#pragma once

#include <graft/smt/context.hpp>
#include <unordered_map>

#include "logic/term.hpp"

namespace graft::prover {

/// Ground atoms as formulas over one uninterpreted sort, for the selector's congruence closure.
class GroundFormulas {
 public:
  [[nodiscard]] smt::Context& context() { return context_; }
  /// Whether congruence could ever bear on this ground atom, at a reasonable price.
  [[nodiscard]] static bool is_worthwhile(const Term* atom) {
    return atom->arity > 0 && atom->size <= largest_atom;
  }
  [[nodiscard]] smt::Term formula(const Term* atom);

 private:
  static constexpr std::uint32_t largest_atom = 1000;

  smt::Term translate(const Term* term, const smt::Sort& range);

  smt::Context context_;
  smt::Sort individuals_ = context_.sort("I");
  std::unordered_map<Symbol, smt::Function> functions_;
  std::unordered_map<const Term*, smt::Term> terms_;
};

}  // namespace graft::prover
