#include "language/symbols.hpp"

namespace graft::smt {

Symbols::Symbols() {
  for (std::size_t i = 0; i < operator_table.size(); ++i) {
    (*this)[operator_table[i].name].built_in = static_cast<Operator>(i);
  }
}

Symbol& Symbols::operator[](std::string_view name) {
  const auto matches = [&](std::uint32_t number) { return symbols_[number].name == name; };
  const auto create = [&] {
    symbols_.push_back({std::string(name)});
    return static_cast<std::uint32_t>(symbols_.size() - 1);
  };
  return symbols_[by_name_.find_or_add(static_cast<std::uint32_t>(std::hash<std::string_view>()(name)), matches,
                                       create)];
}

Function& Symbols::add(Symbol& symbol, Function function, std::uint64_t level) {
  function.id = next_id_++;
  symbol.function = &functions_.emplace_back(std::move(function));
  declarations_.push_back({&symbol, false, level});
  return functions_.back();
}

void Symbols::add(Symbol& symbol, SortSymbol sort, std::uint64_t level) {
  symbol.sort = sort;
  declarations_.push_back({&symbol, true, level});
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
      last.symbol->sort.reset();
    } else {
      last.symbol->function = nullptr;
      functions_.pop_back();
    }
  }
}

std::vector<const Function*> Symbols::functions(Function::Origin origin) const {
  std::vector<const Function*> found;
  for (const Function& function : functions_) {
    if (function.origin == origin) found.push_back(&function);
  }
  return found;
}

}  // namespace graft::smt
