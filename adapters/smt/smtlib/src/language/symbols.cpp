#include "language/symbols.hpp"

namespace graft::smt::smtlib {

Symbols::Symbols() {
  for (std::size_t i = 0; i < operator_table.size(); ++i) {
    table_[operator_table[i].name].built_in = static_cast<Operator>(i);
  }
}

void Symbols::add(Symbol& symbol, Definition function, std::uint64_t level) {
  function.name = symbol.name;
  declarations_.push_back({&symbol, symbol.function, nullptr, level, false});
  symbol.function = &functions_.emplace_back(std::move(function));
}

void Symbols::add(Symbol& symbol, SortSymbol sort, std::uint64_t level) {
  declarations_.push_back({&symbol, nullptr, symbol.sort, level, true});
  symbol.sort = &sorts_.emplace_back(std::move(sort));
}

void Symbols::provide(Symbol& symbol, Definition function) {
  function.name = symbol.name;
  symbol.function = &provided_functions_.emplace_back(std::move(function));
}

void Symbols::provide(Symbol& symbol, SortSymbol sort) {
  symbol.sort = &provided_sorts_.emplace_back(std::move(sort));
}

void Symbols::pop_to(std::uint64_t level) {
  std::size_t kept = declarations_.size();
  while (kept > 0 && declarations_[kept - 1].level > level) --kept;
  truncate(kept);
}

void Symbols::truncate(std::size_t count) {
  for (; declarations_.size() > count; declarations_.pop_back()) {
    const Declaration& last = declarations_.back();
    if (last.of_sort) {
      last.symbol->sort = last.hidden_sort;
      sorts_.pop_back();
    } else {
      last.symbol->function = last.hidden_function;
      functions_.pop_back();
    }
  }
}

std::vector<const Definition*> Symbols::functions(Definition::Origin origin) {
  std::vector<const Definition*> found;
  const bool is_provided = origin == Definition::Origin::provided;
  for (const Definition& function : is_provided ? provided_functions_ : functions_) {
    const bool is_hidden = is_provided && table_[function.name].function != &function;
    if (function.origin == origin && !is_hidden) found.push_back(&function);
  }
  return found;
}

const SortSymbol* Symbols::sort_with_index(std::uint32_t index) const {
  for (const std::deque<SortSymbol>* list : {&sorts_, &provided_sorts_}) {
    for (const SortSymbol& sort : *list) {
      if (index != 0 && sort.index == index) return &sort;
    }
  }
  return nullptr;
}

}  // namespace graft::smt::smtlib
