#include "language/symbol_table.hpp"

namespace graft::smt::smtlib {

Symbol& SymbolTable::operator[](std::string_view name) {
  if (const auto known = by_name_.find(name); known != by_name_.end()) return *known->second;
  if (vacant_.empty()) vacant_.push_back(&symbols_.emplace_back());
  Symbol& symbol = *vacant_.back();
  symbol.name = name;
  by_name_.emplace(symbol.name, &symbol);
  vacant_.pop_back();
  return symbol;
}

void SymbolTable::sweep() {
  // It waits until a pass over all buckets is paid for by the names that have come since the last one.
  if (by_name_.size() < 4 * kept_by_sweep_ + by_name_.bucket_count() / 8 + 4096) return;
  for (auto entry = by_name_.begin(); entry != by_name_.end();) {
    Symbol* const symbol = entry->second;
    const bool has_meaning = symbol->function != nullptr || symbol->sort != nullptr || symbol->built_in;
    if (!has_meaning) vacant_.push_back(symbol);
    entry = has_meaning ? std::next(entry) : by_name_.erase(entry);
  }
  kept_by_sweep_ = by_name_.size();
}

}  // namespace graft::smt::smtlib
