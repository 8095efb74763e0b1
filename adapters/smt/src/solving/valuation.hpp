#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "theories/equality/equality_plugin.hpp"

namespace graft::smt {

/// Throws `Stopped` at the deadline, if there is one. One step of a model can take milliseconds: a product of long
/// numbers, or a hook that copies a large value.
inline void heed(const Deadline* deadline) {
  if (deadline != nullptr && deadline->expired())
    throw Stopped("a limit was reached while the model was evaluated");
}

/// The values that the last solve gave to the simplified terms that its theories know. A class without a value gets
/// the next unused one when it is first met.
class Valuation {
 public:
  explicit Valuation(Engine& engine)
      : terms_(engine.terms()), engine_(engine), equality_(engine.plugin<EqualityPlugin>()) {}

  /// Nothing for a term of an uninterpreted sort that the theories do not know.
  std::optional<TermId> value(TermId term);
  [[nodiscard]] TermId representative(TermId term) const;
  /// Gives a value to the class of a term, unless it has one. Returns the class's value; nothing if there is no
  /// class.
  std::optional<TermId> assign(TermId term, TermId value);
  /// The value that the class of a term has so far.
  [[nodiscard]] std::optional<TermId> assigned(TermId term) const;

 private:
  TermId value_of_class(Euf::Term root);

  TermStore& terms_;
  Engine& engine_;
  EqualityPlugin& equality_;
  std::unordered_map<Euf::Term, TermId> classes_;
  std::unordered_set<TermId> assigned_values_;
  std::map<SortId, std::uint32_t> values_tried_;
};

}  // namespace graft::smt
