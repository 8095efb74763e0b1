#include "language/signature.hpp"

#include <algorithm>

#include "language/lexer.hpp"
#include "refusal.hpp"

namespace graft::smt {

void Signature::declare_sort(Symbol& symbol, std::size_t arity) {
  if (!logic.functions)
    throw Refusal("the declared sort " + cite(symbol.name) + " is outside " + std::string(logic.name));
  define_sort(symbol, {sorts.declare(symbol.name, arity), arity});
}

void Signature::define_sort(Symbol& symbol, SortSymbol sort) {
  if (symbol.sort || built_in_sort(symbol)) throw Refusal("the sort " + cite(symbol.name) + " is already declared");
  symbols.add(symbol, sort, level);
}

void Signature::declare_function(Symbol& symbol, std::vector<Sort> domain, Sort range) {
  check_unused(symbol);
  if (!domain.empty() && !logic.functions) {
    throw Refusal("the function " + cite(symbol.name) + " has arguments, which is outside " +
                  std::string(logic.name));
  }
  if (!domain.empty() && (is_numeric(range) || std::any_of(domain.begin(), domain.end(), is_numeric))) {
    throw Refusal("the function " + cite(symbol.name) +
                  " over numbers needs a combined logic (QF_UFIDL, QF_UFLRA), which is not supported");
  }
  Function& function =
      symbols.add(symbol, {symbol.name, Function::Origin::declared, std::move(domain), range}, level);
  if (function.domain.empty()) function.body = terms.make(Op::apply, range, {}, function.id);
}

void Signature::define_function(Symbol& symbol, Function::Origin origin, std::vector<Sort> domain, Term body) {
  check_unused(symbol);
  symbols.add(symbol, {symbol.name, origin, std::move(domain), terms.sort(body), body}, level);
}

SortSymbol Signature::sort_symbol(const Symbol& symbol) const {
  if (symbol.sort) return *symbol.sort;
  if (const auto sort = built_in_sort(symbol)) return {*sort};
  throw Refusal("the sort " + cite(symbol.name) + " is neither declared nor part of " + std::string(logic.name));
}

std::optional<Sort> Signature::built_in_sort(const Symbol& symbol) const {
  if (symbol.name == "Bool") return Sort::boolean;
  if (symbol.name == "Int" && logic.integers) return Sort::integer;
  if (symbol.name == "Real" && logic.reals) return Sort::real;
  return std::nullopt;
}

void Signature::check_unused(const Symbol& symbol) const {
  if (symbol.function != nullptr) throw Refusal(cite(symbol.name) + " is already declared");
  if (symbol.built_in && (logic.has_numbers() || !info(*symbol.built_in).is_arithmetic())) {
    throw Refusal(cite(symbol.name) + " is built in, and cannot be declared");
  }
}

}  // namespace graft::smt
