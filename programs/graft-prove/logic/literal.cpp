#include "logic/literal.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "logic/formula.hpp"

namespace graft::prover {

bool normalize(Literals& literals) {
  const auto is_reflexive = [](const Literal& literal) {
    return literal.is_equation() && literal.atom->arg(0) == literal.atom->arg(1);
  };
  std::erase_if(literals, [&](const Literal& literal) { return !literal.positive && is_reflexive(literal); });
  if (std::any_of(literals.begin(), literals.end(), is_reflexive)) return false;
  // Large literals first: a subsumption test binds most variables, and fails soonest, with those.
  std::sort(literals.begin(), literals.end(), [](const Literal& left, const Literal& right) {
    return std::pair(left.atom->size, left.atom->id) > std::pair(right.atom->size, right.atom->id);
  });
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  const auto same_atom = [](const Literal& left, const Literal& right) { return left.atom == right.atom; };
  return std::adjacent_find(literals.begin(), literals.end(), same_atom) == literals.end();
}

void rename_variables(TermBank& terms, Literals& literals) {
  std::unordered_map<std::uint32_t, std::uint32_t> numbers;
  const auto rename = [&](std::uint32_t variable) {
    return terms.variable(numbers.try_emplace(variable, static_cast<std::uint32_t>(numbers.size())).first->second);
  };
  for (Literal& literal : literals) literal.atom = terms.map_variables(literal.atom, rename);
}

// All that do not depend on each other go in one pass, or a wide clause would take quadratic time.
bool resolve_disequations(TermBank& terms, Literals& literals, Disequations which) {
  std::uint64_t largest = 0;
  for (const Literal& literal : literals) largest = std::max<std::uint64_t>(largest, literal.atom->size);
  // A variable's value, or null if it occurs in a value and so must stay for now.
  std::unordered_map<std::uint32_t, const Term*> values;
  const auto value_of = [&](std::uint32_t number) {
    const auto entry = values.find(number);
    return entry == values.end() ? nullptr : entry->second;
  };
  const auto resolve = [&](const Literal& literal) {
    if (literal.positive || !literal.is_equation()) return false;
    const Term* variable = literal.atom->arg(0);
    const Term* value = literal.atom->arg(1);
    if (!variable->is_variable()) std::swap(variable, value);
    if (!variable->is_variable() || (which == Disequations::of_variables && !value->is_variable())) return false;
    // Terms are walked as trees, and a chain of such steps can double their size each time.
    if (values.contains(variable->variable()) || (value->size > 1 && largest * value->size > TermBank::max_size))
      return false;
    const Variables inner = variables_of(terms, {&value, 1});
    const auto is_taken = [&](std::uint32_t number) {
      return number == variable->variable() || value_of(number) != nullptr;
    };
    if (std::any_of(inner.begin(), inner.end(), is_taken)) return false;
    values.emplace(variable->variable(), value);
    for (const std::uint32_t number : inner) values.emplace(number, nullptr);
    return true;
  };
  if (std::erase_if(literals, resolve) == 0) return false;
  const auto replace = [&](std::uint32_t number) {
    const Term* value = value_of(number);
    return value != nullptr ? value : terms.variable(number);
  };
  for (Literal& literal : literals) literal.atom = terms.map_variables(literal.atom, replace);
  return true;
}

}  // namespace graft::prover
