#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <graft/literal.hpp>
#include <ostream>
#include <random>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "fuzzer.hpp"
#include "support/literals.hpp"
#include "support/oracle.hpp"

namespace graft::fuzz {

using Clause = std::vector<Lit>;

/// The solver broke a promise.
struct Violation : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Thrown from callbacks on purpose. It has no base class, so that the solver cannot have made it.
struct Injected {};

inline void require(bool holds, std::string_view promise, LitSpan literals = {}) {
  if (holds) return;
  std::string message(promise);
  for (const Lit lit : literals) message.append(" ").append(to_string(lit));
  throw Violation(message);
}

/// Draws the same numbers with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::size_t below(std::size_t bound) { return engine_() % bound; }
  std::size_t between(std::size_t low, std::size_t high) { return low + below(high - low + 1); }
  bool percent(std::size_t chance) { return below(100) < chance; }
  template <class Item>
  Item pick(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }

 private:
  std::mt19937_64 engine_;
};

/// What the caller and the mock theories of one sequence share.
struct Session {
  Session(std::uint64_t seed, Tally& totals, std::ostream* log) : random(seed), tally(totals), trace(log) {}

  void note(std::string_view who, std::string_view what, LitSpan literals = {}) const {
    if (trace == nullptr) return;
    *trace << who << ' ' << what;
    for (const Lit lit : literals) *trace << ' ' << lit.to_dimacs();
    *trace << std::endl;
  }

  /// A literal beyond the padding, among the first `variables`.
  Lit literal(std::size_t variables) {
    return Lit::from_index(static_cast<std::uint32_t>(random.between(2 * padding, 2 * variables - 1)));
  }
  Clause literals(std::size_t count, std::size_t variables) {
    Clause drawn(count);
    for (Lit& lit : drawn) lit = literal(variables);
    return drawn;
  }

  /// Whether the solver may give up on `literals`, by what it has been told.
  [[nodiscard]] bool refutes(LitSpan literals) const { return !test::satisfiable(told, test::to_ints(literals)); }

  /// Uses up one of the current solve's pranks. There are few, so that every solve ends.
  bool prank(std::size_t chance) {
    if (pranks_left == 0 || !random.percent(chance)) return false;
    --pranks_left;
    return true;
  }

  void maybe_throw() {
    if (!throws || !prank(2)) return;
    note("callback", "throws");
    thrown = true;
    throw Injected{};
  }

  double random_weight() {
    if (negative_weights && random.percent(20)) return random.pick({-1.0, -0.25, -100.0});
    return random.pick({0.0, 0.1, 1.0, 1.0, 2.0, 7.0, 1e9});
  }

  Random random;
  Tally& tally;
  std::ostream* trace;
  /// Every clause that the solver has seen. An unsat answer must follow from these alone.
  test::IntCnf told;
  /// Input clauses and permanent lemmas. Every model must satisfy them, whatever is attached.
  std::vector<Clause> binding;
  /// Makes one random call on the solver or on a theory. A repair may still need a theory's explanations.
  std::function<void(bool may_detach)> meddle;
  /// The first variables are in no clause. Their decisions push the chunk ids of a tiny formula beyond one word.
  std::size_t padding = 0;
  std::size_t prank_rate = 0;
  std::size_t pranks_left = 0;
  bool throws = false;
  bool negative_weights = false;
  bool thrown = false;
  bool stop_pending = false;
  bool searching = false;
  bool in_callback = false;
};

inline bool contains(LitSpan literals, Lit lit) {
  return std::find(literals.begin(), literals.end(), lit) != literals.end();
}

}  // namespace graft::fuzz
