#pragma once

#include <cstdint>
#include <deque>
#include <graft/avatar/conditions.hpp>
#include <span>
#include <vector>

#include "logic/literal.hpp"

namespace graft::prover {

/// How a clause came about.
enum class Rule : std::uint8_t {
  input,
  component,
  distinctness,
  // The generating rules.
  resolution,
  factoring,
  superposition,
  equality_resolution,
  equality_factoring,
  // The simplifying rules, whose first parent is the clause that they replace.
  demodulation,
  subsumption_resolution,
  variable_elimination,
  condensation
};

[[nodiscard]] constexpr bool is_generating(Rule rule) {
  return rule >= Rule::resolution && rule < Rule::demodulation;
}
[[nodiscard]] constexpr bool is_simplifying(Rule rule) { return rule >= Rule::demodulation; }

/// Where a clause stands in the given-clause loop.
enum class Place : std::uint8_t { outside, passive, active };

struct Clause {
  Literals literals;
  avatar::Conditions conditions;  ///< The components that it rests on.
  std::vector<Clause*> parents;
  Features features;
  std::uint64_t signs = 0;       ///< One hashed bit for each predicate and sign that it has.
  std::uint64_t number = 0;      ///< In order of creation.
  std::uint64_t tried_in = 0;    ///< The last query that tried it as a subsumer.
  std::uint32_t slot = 0;        ///< Its position in the store.
  std::uint32_t epoch = 0;       ///< Advances when it leaves the search, which voids every `ClauseRef` to it.
  std::uint32_t references = 0;  ///< From its children, a split, and the search until it is gone for good.
  std::uint32_t age = 0;         ///< The depth of its derivation, in generating inferences.
  std::uint32_t cost = 0;        ///< The sum of `Term::cost`.
  std::uint32_t source = 0;      ///< For an input clause, its position in the problem.
  Rule rule = Rule::input;
  Place place = Place::outside;
  bool from_goal = false;
  bool registered = false;  ///< Whether the AVATAR bookkeeper knows it.
  bool has_served = false;  ///< Whether it has ever been used to simplify others.
  bool superseded = false;  ///< Whether it was found redundant for good.
};

/// What indexes and queues hold of a clause.
struct ClauseRef {
  explicit ClauseRef(Clause& target) : clause(&target), epoch(target.epoch) {}

  /// Whether the clause has stayed in the search since this was made.
  [[nodiscard]] bool current() const { return clause->epoch == epoch; }

  Clause* clause;
  std::uint32_t epoch;
};

/// Owns the clauses. A clause is recycled once nothing refers to it, so only what a proof may need is kept. Its
/// memory stays a `Clause`, which lets a stale `ClauseRef` be told from a current one.
class ClauseStore {
 public:
  /// A clause with one reference, the caller's. It inherits its parents' conditions. `literals` must be normalised.
  Clause& create(Rule rule, const Literals& literals, std::span<Clause* const> parents = {});
  /// Gives up one reference.
  void release(Clause& clause);

  Clause& operator[](std::uint64_t slot) { return clauses_[slot]; }
  [[nodiscard]] std::uint64_t created() const { return created_; }

 private:
  std::deque<Clause> clauses_;
  std::vector<Clause*> unused_;
  std::vector<Clause*> releasing_;
  std::uint64_t created_ = 0;
};

/// The union of their conditions.
[[nodiscard]] avatar::Conditions conditions_of(std::span<Clause* const> clauses);

/// The bit of `Clause::signs` for a literal.
[[nodiscard]] inline std::uint64_t sign_bit(const Literal& literal) {
  return std::uint64_t{1} << ((2 * literal.atom->head + (literal.positive ? 1 : 0)) % 64);
}

}  // namespace graft::prover
