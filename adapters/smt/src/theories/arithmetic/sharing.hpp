#pragma once

#include <map>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "theories/arithmetic/arithmetic_binding.hpp"
#include "theories/arithmetic/number_rewriter.hpp"

namespace graft::smt {

/// What the problem asks of `Sharing`. Neither is ever taken back.
struct SharingDemand {
  bool shares_all = false;  ///< A user's theory reads numbers, so each needs a value.
  bool has_order = false;   ///< A formula has a bound, or there is an objective.
};

/// Finds which numbers of the congruence closure arithmetic must know too, and ties their equations to bounds.
///
/// Terms are in one *component* if an equation or a function's position relates them; numerals relate nothing. A
/// component that arithmetic never touches behaves like an uninterpreted sort, and stays out of it. Once one member
/// is a sum or has a variable, all members are *shared*, for good.
///
/// While the problem has offsets but no order, arithmetic has little to say, and nothing is shared. The sums and
/// the terms with a variable are *anchors* instead: their values are arranged with their classes, and only
/// equations between two of them are tied. Every other class can take a value of its own.
class Sharing {
 public:
  Sharing(Engine& engine, NumberRewriter& rewriter, ArithmeticBinding& arithmetic, const SharingDemand& demand)
      : engine_(engine), terms_(engine.terms()), rewriter_(rewriter), arithmetic_(arithmetic), demand_(demand) {}

  /// For each numeric term of the congruence closure, and again when it gets a variable.
  void add_term(TermId term);
  /// For each of its applications, after the terms in it.
  void add_application(TermId application);
  /// For each sign of a numeric equation that a formula uses. Returns whether that is new.
  bool add_equation(TermId literal);
  /// Shares the anchors, if the problem has got an order. Returns whether that is new.
  bool heed_order();

  [[nodiscard]] bool is_shared(TermId term) const { return shared_.contains(term); }
  /// Whether it is shared or an anchor, and no numeral.
  [[nodiscard]] bool has_value(TermId term) const { return valued_.contains(term); }
  /// Those, oldest first.
  [[nodiscard]] IdSpan valued_terms() const { return valued_terms_; }
  /// Oldest first. From the first anchor on, the numerals are among them. Empty once the problem has an order.
  [[nodiscard]] IdSpan anchors() const { return valued_terms_.empty() ? IdSpan() : anchors_; }

 private:
  struct Component {
    std::vector<TermId> members;
    std::vector<TermId> equations;
  };

  Component& component(TermId term);
  void join(TermId left, TermId right);
  void share(TermId term);
  void give_value(TermId term);
  void anchor(TermId term);
  void tie_if_anchored(TermId literal);
  void tie(TermId literal);

  Engine& engine_;
  TermStore& terms_;
  NumberRewriter& rewriter_;
  ArithmeticBinding& arithmetic_;
  const SharingDemand& demand_;
  TermSet shared_;
  TermSet valued_;
  std::vector<TermId> valued_terms_;
  bool uses_anchors_ = !demand_.shares_all;
  std::vector<TermId> anchors_;
  std::unordered_map<TermId, std::vector<TermId>> untied_;  // by a side that is no anchor
  std::vector<Component> components_{1};
  TermTable<std::uint32_t> component_numbers_;                              // 0 for none
  std::map<std::pair<std::uint32_t, std::size_t>, TermId> first_at_place_;  // by function and position
  std::unordered_set<TermId> equations_;
  TermSet tied_;
};

}  // namespace graft::smt
