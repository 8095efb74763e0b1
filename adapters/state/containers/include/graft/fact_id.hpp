#pragma once

#include <compare>
#include <cstdint>
#include <initializer_list>
#include <span>

namespace graft {

namespace state {
class Ledger;
}

/// Names one recorded fact of one theory, so that others can rest on it. It is valid until that fact is taken back.
class FactId {
 public:
  /// A fact that holds for good: resting on it adds nothing.
  constexpr FactId() = default;

  friend constexpr auto operator<=>(FactId, FactId) = default;

 private:
  friend class state::Ledger;
  constexpr FactId(std::uint32_t slot, std::uint64_t serial) : serial_(serial), slot_(slot) {}

  std::uint64_t serial_ = 0;  // Slots are reused, and serial numbers are not.
  std::uint32_t slot_ = 0;
};

/// A borrowed run of facts: a vector, an array, a span, or `{a, b}` written in the call.
class FactSpan : public std::span<const FactId> {
 public:
  using std::span<const FactId>::span;
  /// Borrows a braced list, which lives until the end of the call that it is written in.
  constexpr FactSpan(std::initializer_list<FactId> facts) : std::span<const FactId>(facts.begin(), facts.size()) {}
};

}  // namespace graft
