#pragma once

#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "language/macro.hpp"
#include "language/sorts.hpp"
#include "language/symbol_table.hpp"
#include "refusal.hpp"

namespace graft::smt::smtlib {

/// A declared or defined function or constant, or a `:named` term.
struct Definition {
  /// A declaration may hide one that is `provided` by the caller, or `unsupported`.
  enum class Origin : std::uint8_t { declared, defined, named, provided, unsupported };

  Origin origin = Origin::declared;
  std::string_view name{};
  std::vector<Sort> domain{};
  Function function{};             ///< If it is declared or provided.
  Term body{};                     ///< If it is defined, or has no arguments.
  std::unique_ptr<Macro> macro{};  ///< If it is defined with parameters.
  std::string cause{};             ///< If it is unsupported.

  void check_supported() const {
    if (origin == Origin::unsupported) throw Unsupported(cause);
  }
};

/// The names of a script, with the scopes of `push` and `pop`.
class Symbols {
 public:
  Symbols();

  /// See `SymbolTable`.
  Symbol& operator[](std::string_view name) { return table_[name]; }
  void sweep() { table_.sweep(); }

  /// Gives `symbol` a meaning until a pop to below `level`.
  void add(Symbol& symbol, Definition function, std::uint64_t level);
  void add(Symbol& symbol, SortSymbol sort, std::uint64_t level);
  /// Gives a meaning for good to a symbol that has none.
  void provide(Symbol& symbol, Definition function);
  void provide(Symbol& symbol, SortSymbol sort);
  /// Forgets the declarations of higher levels.
  void pop_to(std::uint64_t level);
  /// The number of declarations in force.
  [[nodiscard]] std::size_t size() const { return declarations_.size(); }
  /// Forgets all but the first `count` declarations.
  void truncate(std::size_t count);

  /// The functions in force that have this origin, oldest first.
  [[nodiscard]] std::vector<const Definition*> functions(Definition::Origin origin);
  /// The sort in force with this `SortSymbol::index`, or null.
  [[nodiscard]] const SortSymbol* sort_with_index(std::uint32_t index) const;

 private:
  struct Declaration {
    Symbol* symbol;
    const Definition* hidden_function;
    const SortSymbol* hidden_sort;
    std::uint64_t level;
    bool of_sort;
  };

  SymbolTable table_;
  std::deque<Definition> functions_;
  std::deque<SortSymbol> sorts_;
  std::vector<Declaration> declarations_;
  std::deque<Definition> provided_functions_;
  std::deque<SortSymbol> provided_sorts_;
};

}  // namespace graft::smt::smtlib
