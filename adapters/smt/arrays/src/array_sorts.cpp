#include "array_sorts.hpp"

namespace graft::smt::arrays {

namespace {

bool is_array(const Sort& sort) { return sort.name() == "Array" && sort.arguments().size() == 2; }

bool is_finite(const Sort& sort) {
  return sort.is_bool() || (is_array(sort) && is_finite(sort.arguments()[0]) && is_finite(sort.arguments()[1]));
}

std::uint64_t power(std::uint64_t base, std::uint64_t exponent) {
  std::uint64_t result = 1;
  for (; exponent > 0 && base > 1; --exponent) {
    if (__builtin_mul_overflow(result, base, &result)) return Cardinality::many;
  }
  return result;
}

}  // namespace

const ArraySort& ArraySorts::require(const Sort& sort, const char* role) {
  if (const ArraySort* known = find(sort)) return *known;
  if (!is_array(sort)) throw SortError(std::string(role) + " must be an array, not of sort '" + sort.name() + '\'');
  const std::vector<Sort> parts = sort.arguments();
  const Sort& index = parts[0];
  const Sort& element = parts[1];
  if (is_array(index) && is_finite(index))
    throw SortError("an array sort with finitely many values cannot be an index");
  for (const Sort& part : parts) {
    if (is_array(part)) require(part, role);
  }
  const ArraySort& fresh =
      sorts_.emplace_back(ArraySort{sort, index, element, context_.function("select", {sort, index}, element),
                                    context_.function("store", {sort, index, element}, sort),
                                    context_.function("const", {element}, sort), sorts_.size()});
  by_sort_.emplace(sort, &fresh);
  const Cardinality indexes = context_.cardinality(index);
  const Cardinality elements = context_.cardinality(element);
  theory_.interpret(sort, Cardinality{power(elements.least, indexes.least), power(elements.most, indexes.most)});
  for (const Function& function : {fresh.select, fresh.store, fresh.constant}) theory_.interpret(function);
  return fresh;
}

const ArraySort* ArraySorts::find(const Sort& sort) const {
  const auto known = by_sort_.find(sort);
  return known == by_sort_.end() ? nullptr : known->second;
}

}  // namespace graft::smt::arrays
