#pragma once

#include <cstddef>
#include <graft/avatar/name.hpp>
#include <initializer_list>
#include <memory>
#include <vector>

namespace graft::avatar {

/// The names under which a clause holds: an immutable set, in ascending order. Copies share their storage, and
/// the empty set has none.
class Conditions {
 public:
  /// The empty set.
  Conditions() = default;
  /// The set of these names, given in any order and with any repeats.
  explicit Conditions(NameSpan names);
  /// The same, written as `{a, b}`.
  Conditions(std::initializer_list<Name> names) : Conditions(NameSpan(names)) {}

  /// Whether the clause holds unconditionally.
  [[nodiscard]] bool empty() const { return names_ == nullptr; }
  /// The number of names.
  [[nodiscard]] std::size_t size() const { return empty() ? 0 : names_->size(); }
  /// The lowest name.
  [[nodiscard]] const Name* begin() const { return empty() ? nullptr : names_->data(); }
  /// One past the highest name.
  [[nodiscard]] const Name* end() const { return begin() + size(); }

  /// Whether `name` is in the set.
  [[nodiscard]] bool contains(Name name) const;
  /// Whether every name of `other` is in the set.
  [[nodiscard]] bool includes(const Conditions& other) const;

  /// The union: the conditions of a clause that is derived from two others.
  friend Conditions operator|(const Conditions& left, const Conditions& right);
  /// The names of `left` that are not in `right`.
  friend Conditions operator-(const Conditions& left, const Conditions& right);
  /// Whether both have the same names.
  friend bool operator==(const Conditions& left, const Conditions& right) {
    return left.size() == right.size() && left.includes(right);
  }

 private:
  static Conditions from_sorted(std::vector<Name> names);

  std::shared_ptr<const std::vector<Name>> names_;
};

}  // namespace graft::avatar
