#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "language/operators.hpp"
#include "terms/terms.hpp"

namespace graft::smt {

/// A declared or defined function or constant, or a `:named` term.
struct Function {
  enum class Origin : std::uint8_t { declared, defined, named };

  std::string name;
  Origin origin = Origin::declared;
  std::vector<Sort> domain{};
  Sort range = Sort::boolean;
  Term body{};           ///< Unless it is declared with arguments.
  std::uint32_t id = 0;  ///< The symbol of its applications; never used again.
};

/// A declared or defined sort symbol.
struct SortSymbol {
  Sort pattern = Sort::boolean;
  std::size_t arity = 0;
};

/// All that a name means at the moment.
struct Symbol {
  std::string name;
  std::optional<Term> variable{};  ///< Bound by `let` or as a parameter; it hides the others.
  const Function* function = nullptr;
  std::optional<Operator> built_in{};
  std::optional<SortSymbol> sort{};
};

/// The names of a script, with the scopes of `push` and `pop`.
class Symbols {
 public:
  Symbols();

  /// The entry of any name. It stays in its place.
  Symbol& operator[](std::string_view name);

  /// Gives `symbol` a meaning until a pop to below `level`.
  Function& add(Symbol& symbol, Function function, std::uint64_t level);
  void add(Symbol& symbol, SortSymbol sort, std::uint64_t level);
  /// Forgets the declarations of higher levels.
  void pop_to(std::uint64_t level);
  /// The number of declarations in force.
  [[nodiscard]] std::size_t size() const { return declarations_.size(); }
  /// Forgets all but the first `count` declarations.
  void truncate(std::size_t count);

  /// The functions in force that have this origin, oldest first.
  [[nodiscard]] std::vector<const Function*> functions(Function::Origin origin) const;

 private:
  struct Declaration {
    Symbol* symbol;
    bool of_sort;
    std::uint64_t level;
  };

  std::deque<Symbol> symbols_;
  HashIndex by_name_;
  std::deque<Function> functions_;
  std::vector<Declaration> declarations_;
  std::uint32_t next_id_ = 0;
};

}  // namespace graft::smt
