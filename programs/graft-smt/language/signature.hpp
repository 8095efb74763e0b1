#pragma once

#include "language/sorts.hpp"
#include "language/symbols.hpp"
#include "terms/logic.hpp"

namespace graft::smt {

/// The logic and the declarations in force. A declaration that breaks a rule throws `Refusal`.
class Signature {
 public:
  void declare_sort(Symbol& symbol, std::size_t arity);
  void define_sort(Symbol& symbol, SortSymbol sort);
  void declare_function(Symbol& symbol, std::vector<Sort> domain, Sort range);
  void define_function(Symbol& symbol, Function::Origin origin, std::vector<Sort> domain, Term body);
  /// The sort symbol of this name, declared or built in.
  [[nodiscard]] SortSymbol sort_symbol(const Symbol& symbol) const;

  Logic logic = default_logic;
  Terms terms;
  Sorts sorts;
  Symbols symbols;
  /// New declarations last until a pop to below this level.
  std::uint64_t level = 0;

 private:
  [[nodiscard]] std::optional<Sort> built_in_sort(const Symbol& symbol) const;
  void check_unused(const Symbol& symbol) const;
};

}  // namespace graft::smt
