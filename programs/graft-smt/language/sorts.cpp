#include "language/sorts.hpp"

#include <algorithm>

#include "language/lexer.hpp"
#include "limits.hpp"
#include "refusal.hpp"

namespace graft::smt {

namespace {

void check_sort_size(std::size_t name_bytes, std::size_t depth) {
  if (name_bytes > limits::sort_name_bytes || depth > limits::sort_nesting) {
    throw Refusal("a sort is longer than " + std::to_string(limits::sort_name_bytes) + " bytes or deeper than " +
                  std::to_string(limits::sort_nesting));
  }
}

}  // namespace

Sorts::Sorts() : entries_{{"Bool"}, {"Int"}, {"Real"}} {}

Sort Sorts::declare(const std::string& name, std::size_t arity) {
  if (arity == 0) return add({write_symbol(name)});
  check_sort_size(arity, 0);
  std::vector<Sort> parameters;
  for (std::size_t position = 0; position < arity; ++position) parameters.push_back(parameter(position));
  heads_.push_back(write_symbol(name));
  return apply(heads_.size() - 1, parameters);
}

Sort Sorts::parameter(std::size_t position) {
  while (parameters_.size() <= position) parameters_.push_back(add({"_"}));
  return parameters_[position];
}

Sort Sorts::instantiate(Sort pattern, const std::vector<Sort>& arguments) {
  if (arguments.empty()) return pattern;
  const auto found = std::lower_bound(parameters_.begin(), parameters_.end(), pattern);
  if (found != parameters_.end() && *found == pattern) {
    return arguments[static_cast<std::size_t>(found - parameters_.begin())];
  }
  std::vector<Sort> parts = entry(pattern).arguments;
  for (Sort& part : parts) part = instantiate(part, arguments);
  return parts.empty() ? pattern : apply(entry(pattern).head, parts);
}

Sort Sorts::add(Entry entry) {
  entries_.push_back(std::move(entry));
  return static_cast<Sort>(entries_.size() - 1);
}

Sort Sorts::apply(std::size_t head, const std::vector<Sort>& arguments) {
  if (const auto known = applications_.find({head, arguments}); known != applications_.end()) return known->second;
  Entry result{'(' + heads_[head], head, arguments};
  for (const Sort argument : arguments) {
    result.name += ' ' + name(argument);
    result.depth = std::max(result.depth, entry(argument).depth + 1);
    check_sort_size(result.name.size(), result.depth);
  }
  result.name += ')';
  return applications_[{head, arguments}] = add(std::move(result));
}

}  // namespace graft::smt
