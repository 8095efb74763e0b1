#pragma once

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

/// Finds symbols by name, with open addressing. Reading a script is mostly such look-ups, and the nodes of
/// `std::unordered_map` cost it a quarter of its time.
class SymbolTable {
 public:
  /// The entry of any name. It stays in its place while it has a meaning, and otherwise until `sweep`.
  Symbol& operator[](std::string_view name);
  /// Drops the entries without a meaning, if there may be many. No variable may be bound.
  void sweep();

 private:
  struct Slot {
    std::uint64_t hash = 0;
    Symbol* symbol = nullptr;
  };

  void rebuild(std::size_t size);

  std::deque<Symbol> symbols_;
  std::vector<Symbol*> vacant_;
  std::vector<Slot> slots_ = std::vector<Slot>(1024);
  std::size_t count_ = 0;
  std::size_t kept_by_sweep_ = 0;
};

}  // namespace graft::smt::smtlib
