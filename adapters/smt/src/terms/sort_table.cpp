#include "terms/sort_table.hpp"

#include <algorithm>
#include <graft/errors.hpp>

namespace graft::smt {

namespace {

constexpr std::size_t deepest_sort = 100;
constexpr std::size_t longest_compound_sort = 10'000;

}  // namespace

SortTable::SortTable() : entries_{{"Bool", "Bool"}, {"Int", "Int"}, {"Real", "Real"}} {}

SortId SortTable::intern(const std::string& name, const std::vector<SortId>& arguments,
                         const std::vector<std::uint32_t>& indices) {
  if (const auto known = by_name_.find({name, arguments, indices}); known != by_name_.end()) return known->second;
  Entry fresh{name, name, arguments, indices};
  for (const std::uint32_t index : indices) fresh.text += ' ' + std::to_string(index);
  if (!indices.empty()) fresh.text = "(_ " + fresh.text + ')';
  for (const SortId argument : arguments) {
    fresh.text += ' ' + text(argument);
    fresh.depth = std::max(fresh.depth, entry(argument).depth + 1);
    if (fresh.text.size() > longest_compound_sort || fresh.depth > deepest_sort) {
      throw UsageError("a sort is longer than " + std::to_string(longest_compound_sort) + " bytes or deeper than " +
                       std::to_string(deepest_sort));
    }
  }
  if (!arguments.empty()) fresh.text = '(' + fresh.text + ')';
  entries_.push_back(std::move(fresh));
  return by_name_[{name, arguments, indices}] = static_cast<SortId>(entries_.size() - 1);
}

}  // namespace graft::smt
