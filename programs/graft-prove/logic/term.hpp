#pragma once

#include <tsl/robin_set.h>

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <span>
#include <vector>

#include "logic/budget.hpp"
#include "logic/signature.hpp"

namespace graft::prover {

/// Hashed sets that only grow under instantiation, so that a failed subset test rules out a match.
struct Features {
  std::uint64_t symbols = 0;
  std::uint64_t edges = 0;  ///< Which symbol stands under which, and in which place.

  [[nodiscard]] bool within(const Features& other) const {
    return ((symbols & ~other.symbols) | (edges & ~other.edges)) == 0;
  }
  Features& operator|=(const Features& other) {
    symbols |= other.symbols;
    edges |= other.edges;
    return *this;
  }
};

/// A variable, a term or an atom. Terms are shared: within one bank, equal terms have equal addresses. The
/// arguments follow the term in memory. The sides of an equation are stored in a canonical order.
struct Term {
  static constexpr std::uint32_t variable_bit = 1U << 31U;

  std::uint32_t head = 0;  ///< A symbol, or `variable_bit` and a variable's number.
  std::uint32_t arity = 0;
  std::uint32_t id = 0;    ///< In order of creation, for orders that must not depend on addresses.
  std::uint32_t size = 1;  ///< Symbols and variables, counted as in a tree.

  std::uint32_t cost = 0;                    ///< For the choice of the given clause.
  std::uint32_t shape = 0;                   ///< A hash that ignores which variable stands where.
  mutable std::uint32_t irreducible_at = 0;  ///< The rewriter's memo.
  mutable std::uint64_t visit = 0;           ///< The memo of `TermBank::subterms`.
  std::uint64_t variables = 0;               ///< One bit per variable, modulo 64.
  Features features;

  [[nodiscard]] bool is_variable() const { return (head & variable_bit) != 0; }
  [[nodiscard]] bool is_ground() const { return variables == 0; }
  [[nodiscard]] bool is_equation() const { return head == index(Symbol::equality); }
  [[nodiscard]] std::uint32_t variable() const { return head & ~variable_bit; }
  [[nodiscard]] Symbol symbol() const { return static_cast<Symbol>(head); }
  [[nodiscard]] std::span<const Term* const> args() const {
    return {reinterpret_cast<const Term* const*>(this + 1), arity};
  }
  [[nodiscard]] const Term* arg(std::size_t position) const { return args()[position]; }
};

/// Makes and owns shared terms.
class TermBank {
 public:
  /// Sharing lets a term be exponentially larger than its memory. The search drops those beyond this size.
  static constexpr std::uint32_t max_size = 1U << 20U;

  /// `costs` says what each symbol adds to `Term::cost`; symbols beyond it add 1.
  explicit TermBank(Budget& budget, std::vector<std::uint32_t> costs = {}, std::uint32_t variable_cost = 1);

  const Term* variable(std::uint32_t number) {
    return number < variables_.size() && variables_[number] != nullptr ? variables_[number] : make_variable(number);
  }
  const Term* make(Symbol symbol, std::span<const Term* const> args);
  const Term* equation(const Term* left, const Term* right);

  /// The term with the head of `term`, and `map(argument)` for each argument. `map` may use the bank.
  template <class Map>
  const Term* map_args(const Term* term, Map map) {
    budget_.tick();
    const std::size_t base = scratch_.size();
    bool changed = false;
    for (const Term* arg : term->args()) {
      const Term* image = map(arg);
      changed |= image != arg;
      scratch_.push_back(image);
    }
    const Term* result = changed ? make(term->symbol(), std::span(scratch_).subspan(base)) : term;
    scratch_.resize(base);
    return result;
  }

  /// Replaces each variable by `map(its number)`.
  template <class Map>
  const Term* map_variables(const Term* term, const Map& map) {
    if (term->is_ground()) return term;
    if (term->is_variable()) return map(term->variable());
    return map_args(term, [&](const Term* arg) { return map_variables(arg, map); });
  }

  /// This bank's copy of a term from another.
  const Term* import(const Term* term);
  /// All distinct subterms of `roots`, with the roots and the variables. Valid until the next call.
  std::span<const Term* const> subterms(std::span<const Term* const> roots);
  /// Whether `part` is `whole` or a subterm of it.
  bool contains(const Term* whole, const Term* part);

  /// Whether a term beyond `max_size` was ever made.
  [[nodiscard]] bool has_oversized_term() const { return has_oversized_term_; }
  [[nodiscard]] Budget& budget() const { return budget_; }

 private:
  /// What identifies a term, whether or not it exists yet.
  struct Key {
    Key(Symbol head, std::span<const Term* const> arguments) : symbol(head), args(arguments) {}
    Key(const Term* term) : Key(term->symbol(), term->args()) {}  // NOLINT(google-explicit-constructor)

    Symbol symbol;
    std::span<const Term* const> args;
  };
  struct Hash {
    std::size_t operator()(const Key& key) const;
  };
  struct Equal {
    using is_transparent = void;  // NOLINT(readability-identifier-naming)
    bool operator()(const Key& one, const Key& other) const;
  };
  static constexpr bool store_hashes = true;  // A probe or a rehash then need not visit the terms.

  const Term* make_variable(std::uint32_t number);
  Term* allocate(std::uint32_t head, std::span<const Term* const> args);
  const Term* create(Symbol symbol, std::span<const Term* const> args);
  const Term* find_or_create(Symbol symbol, std::span<const Term* const> args);

  Budget& budget_;
  std::vector<std::uint32_t> costs_;
  std::uint32_t variable_cost_;
  std::pmr::monotonic_buffer_resource memory_;
  tsl::robin_set<const Term*, Hash, Equal, std::allocator<const Term*>, store_hashes> table_;
  std::vector<const Term*> variables_;
  std::vector<const Term*> scratch_;
  std::vector<const Term*> subterms_;
  std::uint64_t visit_ = 0;
  std::uint32_t count_ = 0;
  bool has_oversized_term_ = false;
};

}  // namespace graft::prover
