#pragma once

#include <functional>
#include <graft/smt/arrays.hpp>
#include <string>
#include <string_view>

#include "language/logic.hpp"
#include "language/symbols.hpp"

namespace graft::smt::smtlib {

/// The logic and the declarations in force. A declaration that breaks a rule throws `Refusal`.
class Signature {
 public:
  Signature(Context& for_context, std::function<Arrays&()> get_arrays, const std::function<void()>& poll)
      : context(for_context), arrays(std::move(get_arrays)), checkpoint(poll) {}

  void declare_sort(Symbol& symbol, std::size_t arity);
  void define_sort(Symbol& symbol, SortSymbol sort);
  void declare_function(Symbol& symbol, std::vector<Sort> domain, const Sort& range);
  void define_function(Symbol& symbol, Definition definition);
  /// These two make each use of the symbol throw `Unsupported`. `need` is what Graft lacks for it.
  void declare_unsupported_sort(Symbol& symbol, const std::string& need);
  void declare_unsupported_function(Symbol& symbol, const std::string& need);
  /// These two are for the caller of the script, and throw `UsageError`.
  void provide(const Sort& sort);
  void provide(const Function& function);

  /// The sort symbol of this name, declared or built in.
  [[nodiscard]] SortSymbol sort_symbol(const Symbol& symbol) const;
  /// Notes that terms of this sort may follow.
  void use(const Sort& sort);
  /// The value that a name like `@s1_0` stands for, or a null term. `ascribed` may be null.
  [[nodiscard]] Term element(std::string_view name, const Sort& ascribed) const;
  /// In a logic with only reals, until the script goes beyond it by using `Int`.
  [[nodiscard]] bool numerals_are_real() const { return logic.reals && !logic.integers && !uses_integers_; }

  Context& context;
  std::function<Arrays&()> arrays;
  const std::function<void()>& checkpoint;
  Logic logic;
  Symbols symbols;
  /// New declarations last until a pop to below this level.
  std::uint64_t level = 0;

 private:
  void check_unused(const Symbol& symbol) const;
  void check_against_theories(const Symbol& symbol, const Function& function) const;

  bool uses_integers_ = false;
};

}  // namespace graft::smt::smtlib
