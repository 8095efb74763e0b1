#pragma once

#include <optional>
#include <vector>

#include "theories/equality/euf_binding.hpp"

namespace graft::smt {

/// Equality with uninterpreted functions. The other theories share their terms and equations through it.
class EqualityPlugin final : public Plugin {
 public:
  using Plugin::Plugin;

  EufBinding& euf();
  /// Null if there has been no need.
  [[nodiscard]] const EufBinding* euf_if_any() const { return euf_ ? &*euf_ : nullptr; }
  /// The class of a term, if congruence closure knows it.
  [[nodiscard]] std::optional<Euf::Term> root_of(TermId term) const;
  /// The negated equations that formulas use, oldest first. Kept only while a user's theory takes part.
  [[nodiscard]] IdSpan disequations() const { return disequations_; }

  void expose(SortId sort) override;
  Lit atom(TermId atom) override;
  std::optional<TermId> value(TermId term) override;
  void add_work(Totals& totals) const override;

 private:
  std::optional<EufBinding> euf_;
  std::vector<TermId> disequations_;
};

}  // namespace graft::smt
