#include "array_values.hpp"

#include <algorithm>

namespace graft::smt::arrays {

void ArrayValues::reset() {
  ranks_.clear();
  domains_ = {{context_.bool_sort(), {context_.truth(false), context_.truth(true)}}};
}

const std::vector<Term>* ArrayValues::domain(const Sort& sort) const {
  const auto known = domains_.find(sort);
  return known == domains_.end() ? nullptr : &known->second;
}

Term ArrayValues::make(const ArraySort& sort, Term otherwise, Entries entries) {
  // With finitely many indexes any element could pass for the default, so it is the one at the first index.
  if (const std::vector<Term>* indexes = domain(sort.index)) {
    std::unordered_map<Term, Term> cells(entries.begin(), entries.end());
    for (const Term& index : *indexes) cells.try_emplace(index, otherwise);
    entries.clear();
    for (const Term& index : *indexes) entries.emplace_back(index, cells.at(index));
    otherwise = entries.front().second;
  }
  std::erase_if(entries, [&](const auto& entry) { return entry.second.is(otherwise); });
  const bool is_numeric = sort.index.is_numeric();
  for (const auto& entry : entries) {
    if (!is_numeric) ranks_.try_emplace(entry.first, ranks_.size());
  }
  std::sort(entries.begin(), entries.end(), [&](const auto& left, const auto& right) {
    return is_numeric ? left.first.number() < right.first.number() : ranks_.at(left.first) < ranks_.at(right.first);
  });
  Term array = sort.constant(otherwise);
  for (const auto& [index, element] : entries) array = sort.store(array, index, element);
  return array;
}

Term ArrayValues::select(const ArraySort& sort, Term array, const Term& index) {
  for (; array.applies(sort.store); array = array[0]) {
    if (array[1].is(index)) return array[2];
  }
  return array[0];
}

Term ArrayValues::store(const ArraySort& sort, Term array, const Term& index, const Term& element) {
  Entries entries{{index, element}};
  for (; array.applies(sort.store); array = array[0]) {
    if (!array[1].is(index)) entries.emplace_back(array[1], array[2]);
  }
  return make(sort, array[0], std::move(entries));
}

}  // namespace graft::smt::arrays
