#include "language/symbol_table.hpp"

#include <functional>
#include <utility>

namespace graft::smt::smtlib {

Symbol& SymbolTable::operator[](std::string_view name) {
  if (2 * count_ >= slots_.size()) rebuild(2 * slots_.size());
  const std::uint64_t hash = std::hash<std::string_view>()(name);
  const std::size_t mask = slots_.size() - 1;
  std::size_t place = hash & mask;
  for (; slots_[place].symbol != nullptr; place = (place + 1) & mask) {
    if (slots_[place].hash == hash && slots_[place].symbol->name == name) return *slots_[place].symbol;
  }
  if (vacant_.empty()) vacant_.push_back(&symbols_.emplace_back());
  Symbol& symbol = *vacant_.back();
  symbol.name = name;
  vacant_.pop_back();
  slots_[place] = {hash, &symbol};
  ++count_;
  return symbol;
}

void SymbolTable::sweep() {
  // It waits until a pass over all slots is paid for by the names that have come since the last one.
  if (count_ < 4 * kept_by_sweep_ + slots_.size() / 8 + 4096) return;
  for (Slot& slot : slots_) {
    const Symbol* symbol = slot.symbol;
    if (symbol == nullptr || symbol->function != nullptr || symbol->sort != nullptr || symbol->built_in) continue;
    vacant_.push_back(std::exchange(slot.symbol, nullptr));
    --count_;
  }
  kept_by_sweep_ = count_;
  rebuild(slots_.size());
}

void SymbolTable::rebuild(std::size_t size) {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(size))) {
    if (slot.symbol == nullptr) continue;
    std::size_t place = slot.hash & (size - 1);
    while (slots_[place].symbol != nullptr) place = (place + 1) & (size - 1);
    slots_[place] = slot;
  }
}

}  // namespace graft::smt::smtlib
