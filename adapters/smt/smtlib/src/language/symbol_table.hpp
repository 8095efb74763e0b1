#pragma once

#include <tsl/robin_map.h>

#include <cstdint>
#include <deque>
#include <graft/smt/term.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "language/operators.hpp"

namespace graft::smt::smtlib {

struct Definition;
struct SortSymbol;

/// All that a name means at the moment.
struct Symbol {
  std::string name{};
  Term variable{};  ///< Bound by `let` or as a parameter; it hides the others.
  const Definition* function = nullptr;
  const SortSymbol* sort = nullptr;
  std::optional<Operator> built_in{};
};

/// Finds symbols by name. Reading a script is mostly such look-ups.
class SymbolTable {
 public:
  /// The entry of any name. It stays in its place while it has a meaning, and otherwise until `sweep`.
  Symbol& operator[](std::string_view name);
  /// Drops the entries without a meaning, if there may be many. No variable may be bound.
  void sweep();

 private:
  static constexpr bool stores_hashes = true;

  std::deque<Symbol> symbols_;
  std::vector<Symbol*> vacant_;
  tsl::robin_map<std::string_view, Symbol*, std::hash<std::string_view>, std::equal_to<>,
                 std::allocator<std::pair<std::string_view, Symbol*>>, stores_hashes>
      by_name_;
  std::size_t kept_by_sweep_ = 0;
};

}  // namespace graft::smt::smtlib
