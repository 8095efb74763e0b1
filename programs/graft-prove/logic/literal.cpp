#include "logic/literal.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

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

bool resolve_disequation(TermBank& terms, Literals& literals, Disequations which) {
  for (auto literal = literals.begin(); literal != literals.end(); ++literal) {
    if (literal->positive || !literal->is_equation()) continue;
    const Term* variable = literal->atom->arg(0);
    const Term* value = literal->atom->arg(1);
    if (!variable->is_variable()) std::swap(variable, value);
    if (!variable->is_variable() || (which == Disequations::of_variables && !value->is_variable())) continue;
    // Terms are walked as trees, and a chain of such steps can double their size each time.
    const auto grows_too_large = [&](const Literal& other) {
      return std::uint64_t{other.atom->size} * value->size > TermBank::max_size && &other != &*literal;
    };
    if (value->size > 1 && std::any_of(literals.begin(), literals.end(), grows_too_large)) continue;
    if (terms.contains(value, variable)) continue;
    literals.erase(literal);
    const auto replace = [&](std::uint32_t number) {
      return number == variable->variable() ? value : terms.variable(number);
    };
    for (Literal& other : literals) other.atom = terms.map_variables(other.atom, replace);
    return true;
  }
  return false;
}

}  // namespace graft::prover
