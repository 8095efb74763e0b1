#include "array_values.hpp"

#include <algorithm>

namespace graft::smt::arrays {

Term ArrayValues::make(const ArraySort& sort, Term otherwise, Entries entries) {
  // With two indexes any element could pass for the default, so it is the one at `false`.
  if (sort.index.is_bool()) {
    Term at_true = otherwise;
    for (const auto& [index, element] : entries) (index.is_true() ? at_true : otherwise) = element;
    entries = {{context_.truth(true), at_true}};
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
