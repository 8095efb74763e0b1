#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "solving/engine.hpp"

namespace graft::smt {

/// The values that the last solve gave to the simplified terms that its theories know. A class without a value gets
/// the next unused one when it is first met.
class Valuation {
 public:
  Valuation(TermStore& terms, Engine& engine) : terms_(terms), engine_(engine) {}

  /// Nothing for a term of an uninterpreted sort that the theories do not know.
  std::optional<TermId> value(TermId term);
  /// For an Int or a Real, by the values of its leaves.
  TermId value_in_arithmetic(TermId term);
  [[nodiscard]] TermId representative(TermId term) const;
  /// Gives a value to the class of a term, unless it has one. Returns the class's value; nothing if there is no
  /// class.
  std::optional<TermId> assign(TermId term, TermId value);
  /// The value that the class of a term has so far.
  [[nodiscard]] std::optional<TermId> assigned(TermId term) const;

 private:
  [[nodiscard]] std::optional<Euf::Term> root_of(TermId term) const;
  void read_anchors();
  TermId value_of_class(Euf::Term root);
  std::int64_t next_unused(SortId sort);

  TermStore& terms_;
  Engine& engine_;
  std::unordered_map<Euf::Term, TermId> classes_;
  std::map<SortId, std::int64_t> candidates_for_unused_;
  std::optional<Rational> infinitesimal_;
  bool has_anchors_ = false;
  std::unordered_set<TermId> anchored_values_;
};

}  // namespace graft::smt
