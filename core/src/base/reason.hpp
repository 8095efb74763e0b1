#pragma once

#include <cstdint>
#include <graft/literal.hpp>

namespace graft::core {

/// The offset of a clause in its arena.
enum class ClauseRef : std::uint32_t {};

/// Identifies one attachment of a propagator; never reused.
enum class PropagatorId : std::uint32_t {};

/// The clause that implies a literal, in one word.
class Reason {
 public:
  enum class Kind : std::uint8_t {
    none,    ///< A decision, or a fixed literal.
    binary,  ///< A binary clause, which is stored nowhere but in the watch lists.
    clause,  ///< A clause of the database, with the implied literal first.
    theory   ///< An entry of `TheoryReasons`.
  };
  static constexpr std::uint32_t max_offset = (1U << 30U) - 1;

  constexpr Reason() = default;
  static constexpr Reason binary(Lit other) { return {Kind::binary, other.index()}; }
  static constexpr Reason clause(ClauseRef ref) { return {Kind::clause, static_cast<std::uint32_t>(ref)}; }
  static constexpr Reason theory(std::uint32_t offset) { return {Kind::theory, offset}; }

  [[nodiscard]] constexpr Kind kind() const { return static_cast<Kind>(bits_ & 3U); }
  [[nodiscard]] constexpr bool exists() const { return bits_ != 0; }
  /// The false literal of a binary reason.
  [[nodiscard]] constexpr Lit other() const { return Lit::from_index(offset()); }
  [[nodiscard]] constexpr ClauseRef ref() const { return ClauseRef{offset()}; }
  [[nodiscard]] constexpr std::uint32_t offset() const { return bits_ >> 2U; }

  friend constexpr bool operator==(Reason, Reason) = default;

 private:
  constexpr Reason(Kind kind, std::uint32_t payload) : bits_(payload << 2U | static_cast<std::uint32_t>(kind)) {}

  std::uint32_t bits_ = 0;
};

}  // namespace graft::core
