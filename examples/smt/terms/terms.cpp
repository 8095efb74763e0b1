#include "terms/terms.hpp"

#include <algorithm>
#include <memory>

#include "limits.hpp"
#include "refusal.hpp"

namespace graft::smt {

namespace {

std::uint32_t hash_node(Op op, Sort sort, TermSpan arguments, std::uint32_t symbol) {
  constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15ULL;
  std::uint64_t hash = std::uint64_t{symbol} << 32U ^ static_cast<std::uint64_t>(sort) << 4U;
  hash = (hash ^ static_cast<std::uint64_t>(op)) * multiplier;
  for (const Term argument : arguments) hash = (hash ^ hash >> 32U ^ argument.code()) * multiplier;
  return static_cast<std::uint32_t>((hash ^ hash >> 32U) * multiplier >> 32U);
}

}  // namespace

Terms::Terms() : nodes_(1), table_(1024) {}

Term Terms::make(Op op, Sort sort, TermSpan arguments, std::uint32_t symbol) {
  if (2 * nodes_.size() > table_.size()) grow_table();
  const std::uint32_t hash = hash_node(op, sort, arguments, symbol);
  const std::size_t mask = table_.size() - 1;
  std::size_t place = hash & mask;
  for (; table_[place].node != 0; place = (place + 1) & mask) {
    if (table_[place].hash != hash) continue;
    const Node& node = nodes_[table_[place].node];
    if (node.op == op && node.sort == sort && node.symbol == symbol &&
        std::equal(arguments.begin(), arguments.end(), node.arguments, node.arguments + node.arity)) {
      return Term(table_[place].node);
    }
  }
  const Term term = append({arguments.data(), static_cast<std::uint32_t>(arguments.size()), symbol, sort, op});
  table_[place] = {hash, term.node()};
  return term;
}

Term Terms::number(const Rational& value, Sort sort) {
  const auto [entry, is_new] = number_symbols_.try_emplace(value, static_cast<std::uint32_t>(numbers_.size()));
  if (is_new) numbers_.push_back(value);
  return make(Op::number, sort, {}, entry->second);
}

Term Terms::append(Node node) {
  if (nodes_.size() >= limits::terms) throw Refusal("more than " + std::to_string(limits::terms) + " terms");
  const TermSpan arguments(node.arguments, node.arity);
  node.open = node.op == Op::parameter;
  for (const Term argument : arguments) {
    Node& below = nodes_[argument.node()];
    node.open = node.open || below.open;
    if (below.uses < 2) ++below.uses;
  }
  if (!arguments.empty()) {
    auto* copy = static_cast<Term*>(argument_memory_.allocate(arguments.size_bytes(), alignof(Term)));
    std::uninitialized_copy(arguments.begin(), arguments.end(), copy);
    node.arguments = copy;
  }
  nodes_.push_back(node);
  return Term(static_cast<std::uint32_t>(nodes_.size() - 1));
}

void Terms::grow_table() {
  const std::vector<Slot> old = std::exchange(table_, std::vector<Slot>(2 * table_.size()));
  const std::size_t mask = table_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.node == 0) continue;
    std::size_t place = slot.hash & mask;
    while (table_[place].node != 0) place = (place + 1) & mask;
    table_[place] = slot;
  }
}

}  // namespace graft::smt
