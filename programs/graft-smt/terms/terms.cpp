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

void check_digits(const Rational& value) {
  if (value.to_int64()) return;
  for (const Rational& part : {value.numerator(), value.denominator()}) {
    if (!part.to_int64() && to_string(part.abs()).size() > limits::number_digits) {
      throw Refusal("a number has more than " + std::to_string(limits::number_digits) + " digits");
    }
  }
}

Term Terms::make(Op op, Sort sort, TermSpan arguments, std::uint32_t symbol) {
  const auto matches = [&](std::uint32_t number) {
    const Node& node = nodes_[number];
    return node.op == op && node.sort == sort && node.symbol == symbol &&
           std::equal(arguments.begin(), arguments.end(), node.arguments, node.arguments + node.arity);
  };
  return Term(index_.find_or_add(hash_node(op, sort, arguments, symbol), matches, [&] {
    return append({arguments.data(), static_cast<std::uint32_t>(arguments.size()), symbol, sort, op});
  }));
}

Term Terms::number(const Rational& value, Sort sort) {
  auto entry = number_symbols_.find(value);
  if (entry == number_symbols_.end()) {
    check_digits(value);
    entry = number_symbols_.emplace(value, static_cast<std::uint32_t>(numbers_.size())).first;
    numbers_.push_back(value);
  }
  return make(Op::number, sort, {}, entry->second);
}

std::uint32_t Terms::append(Node node) {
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
  return static_cast<std::uint32_t>(nodes_.size() - 1);
}

}  // namespace graft::smt
