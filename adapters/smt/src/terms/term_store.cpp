#include "terms/term_store.hpp"

#include <algorithm>
#include <graft/detail/invariant.hpp>
#include <graft/errors.hpp>

namespace graft::smt {

namespace {

constexpr std::size_t most_digits = 100'000;
constexpr std::size_t most_nodes = 1U << 26U;

std::uint32_t hash_node(Op op, SortId sort, IdSpan arguments, std::uint32_t symbol) {
  constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15ULL;
  std::uint64_t hash = std::uint64_t{symbol} << 32U ^ static_cast<std::uint64_t>(sort) << 5U;
  hash = (hash ^ static_cast<std::uint64_t>(op)) * multiplier;
  for (const TermId argument : arguments) hash = (hash ^ hash >> 32U ^ argument.code()) * multiplier;
  return static_cast<std::uint32_t>((hash ^ hash >> 32U) * multiplier >> 32U);
}

std::uint8_t bit_if(bool condition, Trait trait) { return condition ? static_cast<std::uint8_t>(trait) : 0; }

}  // namespace

void check_digits(const Rational& value) {
  if (value.to_int64()) return;
  for (const Rational& part : {value.numerator(), value.denominator()}) {
    if (!part.to_int64() && to_string(part.abs()).size() > most_digits) {
      throw UsageError("a number has more than " + std::to_string(most_digits) + " digits");
    }
  }
}

bool TermStore::SameNode::operator()(const Entry& entry, const Probe& probe) const {
  if (entry.hash != probe.hash) return false;
  const Node& node = probe.nodes[entry.node];
  const Node& wanted = probe.wanted;
  return node.op == wanted.op && node.sort == wanted.sort && node.symbol == wanted.symbol &&
         std::ranges::equal(IdSpan(node.arguments, node.arity), IdSpan(wanted.arguments, wanted.arity));
}

TermId TermStore::make(Op op, SortId sort, IdSpan arguments, std::uint32_t symbol) {
  const Node wanted{arguments.data(), static_cast<std::uint32_t>(arguments.size()), symbol, sort, op};
  const std::uint32_t hash = hash_node(op, sort, arguments, symbol);
  const auto known = index_.find(Probe{hash, wanted, nodes_});
  return TermId((known != index_.end() ? known : index_.insert({hash, append(wanted)}).first)->node);
}

TermId TermStore::number(const Rational& value, SortId sort) {
  auto entry = number_symbols_.find(value);
  if (entry == number_symbols_.end()) {
    check_digits(value);
    entry = number_symbols_.emplace(value, static_cast<std::uint32_t>(numbers_.size())).first;
    numbers_.push_back(value);
  }
  return make(Op::number, sort, {}, entry->second);
}

TermId TermStore::function(std::string_view name, IdSpan domain, SortId range) {
  auto entry = name_symbols_.find(name);
  if (entry == name_symbols_.end()) {
    const auto symbol = static_cast<std::uint32_t>(names_.size());
    entry = name_symbols_.emplace(names_.emplace_back(name), symbol).first;
  }
  return make(Op::function, range, domain, entry->second);
}

TermId TermStore::division_by_zero(Op op) {
  const SortId sort = op == Op::quotient ? SortId::real : SortId::integer;
  const TermId domain = make(Op::sort, sort, {});
  return function(std::string(op == Op::mod ? "mod0" : "div0") + fresh_mark, {&domain, 1}, sort);
}

std::uint32_t TermStore::append(Node node) {
  if (nodes_.size() >= most_nodes) throw UsageError("more than " + std::to_string(most_nodes) + " terms");
  const IdSpan arguments(node.arguments, node.arity);
  node.traits = own_traits(node) | bit_if(is_numeric(node.sort), Trait::numeric);
  for (const TermId argument : arguments) {
    GRAFT_ASSERT(argument.node() < nodes_.size() && (!argument.negated() || sort(argument) == SortId::boolean));
    Node& below = nodes_[argument.node()];
    node.traits |= below.traits;
    if (below.uses < 2) ++below.uses;
  }
  if (!arguments.empty()) {
    auto* copy = static_cast<TermId*>(argument_memory_->allocate(arguments.size_bytes(), alignof(TermId)));
    std::uninitialized_copy(arguments.begin(), arguments.end(), copy);
    node.arguments = copy;
  }
  nodes_.push_back(node);
  return static_cast<std::uint32_t>(nodes_.size() - 1);
}

std::uint8_t TermStore::own_traits(const Node& node) const {
  const IdSpan arguments(node.arguments, node.arity);
  switch (node.op) {
    case Op::element:
      return bit_if(true, Trait::element);
    case Op::apply: {
      const auto is_number_sorted = [&](TermId term) { return is_numeric(sort(term)); };
      return bit_if(std::any_of(arguments.begin(), arguments.end(), is_number_sorted) ||
                        (!arguments.empty() && is_numeric(node.sort)),
                    Trait::mixed);
    }
    case Op::product:
      return bit_if(!is_number(arguments[0]), Trait::nonlinear);
    case Op::quotient:
    case Op::div:
    case Op::mod:
      return bit_if(!is_number(arguments[1]), Trait::nonlinear) | bit_if(is_zero(arguments[1]), Trait::mixed);
    default:
      return 0;
  }
}

// A node refers only to earlier ones, so one pass from the end finds them all.
std::vector<bool> TermStore::reachable_from(IdSpan roots) const {
  std::vector<bool> reached(size());
  for (const TermId root : roots) reached[root.node()] = true;
  for (auto node = static_cast<std::uint32_t>(size() - 1); node > 0; --node) {
    if (!reached[node]) continue;
    const TermId term(node);
    for (const TermId argument : arguments(term)) reached[argument.node()] = true;
    if (op(term) == Op::apply || op(term) == Op::label) reached[symbol(term)] = true;
  }
  return reached;
}

void TermStore::compact(std::span<TermId> roots) {
  const std::vector<bool> reached = reachable_from(roots);
  TermStore kept;
  std::vector<TermId> images(size());
  const auto image = [&](TermId term) { return images[term.node()].negated_if(term.negated()); };
  std::vector<TermId> below;
  for (std::uint32_t node = 1; node < size(); ++node) {
    if (!reached[node]) continue;
    const TermId term(node);
    below.clear();
    for (const TermId argument : arguments(term)) below.push_back(image(argument));
    if (is_number(term)) {
      images[node] = kept.number(value(term), sort(term));
    } else if (op(term) == Op::function) {
      images[node] = kept.function(name(term), below, sort(term));
    } else {
      const bool refers = op(term) == Op::apply || op(term) == Op::label;
      images[node] = kept.make(op(term), sort(term), below, refers ? images[symbol(term)].node() : symbol(term));
    }
  }
  for (TermId& root : roots) root = image(root);
  *this = std::move(kept);
}

}  // namespace graft::smt
