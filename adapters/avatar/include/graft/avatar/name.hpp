#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/literal.hpp>
#include <initializer_list>
#include <span>

namespace graft::avatar {

/// Stands for a component: a part of a clause that shares no variable with the rest.
class Name {
 public:
  /// A placeholder that no selector knows.
  constexpr Name() = default;
  /// The name that is true with this literal. A selector accepts only those that it has handed out.
  constexpr explicit Name(Lit literal) : literal_(literal) {}

  /// The solver's literal, for theories.
  [[nodiscard]] constexpr Lit literal() const { return literal_; }
  /// Small and zero-based, for tables with one entry per name.
  [[nodiscard]] constexpr std::uint32_t index() const { return literal_.index(); }

  friend constexpr auto operator<=>(Name, Name) = default;

 private:
  Lit literal_;
};

/// The name of a ground component's complement, if that was named too.
[[nodiscard]] constexpr Name operator~(Name name) { return Name(~name.literal()); }

/// A borrowed run of names: a vector, a span, `Conditions`, or `{a, b}` written in the call.
class NameSpan : public std::span<const Name> {
 public:
  using std::span<const Name>::span;
  /// Borrows the elements of a span.
  constexpr NameSpan(std::span<const Name> names)  // NOLINT(google-explicit-constructor)
      : std::span<const Name>(names) {}
  /// Borrows a braced list, which lives until the end of the call that it is written in.
  constexpr NameSpan(std::initializer_list<Name> names) : std::span<const Name>(names.begin(), names.size()) {}
};

}  // namespace graft::avatar

/// Lets names be keys of unordered containers.
template <>
struct std::hash<graft::avatar::Name> {
  std::size_t operator()(graft::avatar::Name name) const noexcept { return name.index(); }
};
