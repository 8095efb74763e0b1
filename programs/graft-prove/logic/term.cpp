#include "logic/term.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

namespace graft::prover {
namespace {

std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash + value + 1) * 0x9E3779B97F4A7C15ULL;
  return hash ^ (hash >> 29U);
}

std::uint64_t bit(std::uint64_t number) { return std::uint64_t{1} << (number % 64); }

std::uint32_t saturating_sum(std::uint32_t left, std::uint32_t right) { return std::min(left + right, 1U << 30U); }

}  // namespace

TermBank::TermBank(Budget& budget, std::vector<std::uint32_t> costs, std::uint32_t variable_cost)
    : budget_(budget), costs_(std::move(costs)), variable_cost_(variable_cost) {}

Term* TermBank::allocate(std::uint32_t head, std::span<const Term* const> args) {
  Term* term = new (memory_.allocate(sizeof(Term) + args.size_bytes(), alignof(Term))) Term;
  std::uninitialized_copy(args.begin(), args.end(), reinterpret_cast<const Term**>(term + 1));
  term->head = head;
  term->arity = static_cast<std::uint32_t>(args.size());
  term->id = count_++;
  return term;
}

const Term* TermBank::make_variable(std::uint32_t number) {
  Term* term = allocate(Term::variable_bit | number, {});
  term->cost = variable_cost_;
  term->variables = bit(number);
  if (number >= variables_.size()) variables_.resize(number + 1);
  return variables_[number] = term;
}

const Term* TermBank::create(Symbol symbol, std::span<const Term* const> args) {
  budget_.tick(8);
  Term* term = allocate(index(symbol), args);
  term->cost = index(symbol) < costs_.size() ? costs_[index(symbol)] : 1;
  term->features.symbols = bit(index(symbol));
  std::uint64_t shape = mix(0, index(symbol));
  for (std::size_t position = 0; position < args.size(); ++position) {
    const Term* arg = args[position];
    term->size = saturating_sum(term->size, arg->size);
    term->cost = saturating_sum(term->cost, arg->cost);
    term->variables |= arg->variables;
    term->features |= arg->features;
    // Instantiation may swap the sides of an equation, so they count as one place.
    const std::uint64_t place = mix(mix(0, index(symbol)), term->is_equation() ? 0 : position);
    shape += mix(place, arg->shape);
    if (!arg->is_variable()) term->features.edges |= bit(mix(place, arg->head) >> 40U);
  }
  term->shape = static_cast<std::uint32_t>(shape >> 16U);
  has_oversized_term_ |= term->size > max_size;
  return term;
}

std::size_t TermBank::Hash::operator()(const Key& key) const {
  std::uint64_t hash = mix(0, index(key.symbol));
  for (const Term* arg : key.args) hash = mix(hash, reinterpret_cast<std::uintptr_t>(arg));
  return hash;
}

bool TermBank::Equal::operator()(const Key& one, const Key& other) const {
  return one.symbol == other.symbol && std::ranges::equal(one.args, other.args);
}

const Term* TermBank::find_or_create(Symbol symbol, std::span<const Term* const> args) {
  budget_.tick(2);
  const auto known = table_.find(Key(symbol, args));
  return known != table_.end() ? *known : *table_.insert(create(symbol, args)).first;
}

const Term* TermBank::make(Symbol symbol, std::span<const Term* const> args) {
  return symbol == Symbol::equality ? equation(args[0], args[1]) : find_or_create(symbol, args);
}

const Term* TermBank::equation(const Term* left, const Term* right) {
  if (std::pair(left->size, left->id) < std::pair(right->size, right->id)) std::swap(left, right);
  return find_or_create(Symbol::equality, std::array{left, right});
}

const Term* TermBank::import(const Term* term) {
  if (term->is_variable()) return variable(term->variable());
  if (term->arity == 0) return make(term->symbol(), {});
  return map_args(term, [this](const Term* arg) { return import(arg); });
}

std::span<const Term* const> TermBank::subterms(std::span<const Term* const> roots) {
  ++visit_;
  subterms_.clear();
  const auto add = [this](std::span<const Term* const> terms) {
    for (const Term* term : terms) {
      if (std::exchange(term->visit, visit_) != visit_) subterms_.push_back(term);
    }
  };
  add(roots);
  for (std::size_t next = 0; next < subterms_.size();) add(subterms_[next++]->args());
  budget_.tick(subterms_.size());
  return subterms_;
}

bool TermBank::contains(const Term* whole, const Term* part) {
  if (whole == part) return true;
  if (whole->arity == 0 || (part->variables & ~whole->variables) != 0) return false;
  budget_.tick();
  return std::any_of(whole->args().begin(), whole->args().end(),
                     [&](const Term* arg) { return contains(arg, part); });
}

}  // namespace graft::prover
