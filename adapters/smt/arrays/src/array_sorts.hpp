#pragma once

#include <deque>
#include <graft/smt.hpp>
#include <unordered_map>

namespace graft::smt::arrays {

/// One array sort with its three functions.
struct ArraySort {
  Sort sort;
  Sort index;
  Sort element;
  Function select;
  Function store;
  Function constant;
  std::size_t number;  ///< Above those of the array sorts in it.
};

/// The array sorts that a theory interprets.
class ArraySorts {
 public:
  ArraySorts(Context& context, Theory& theory) : context_(context), theory_(theory) {}

  /// Makes the theory interpret `sort`. Throws `SortError`, starting with `role`, unless it is an array sort.
  const ArraySort& require(const Sort& sort, const char* role);
  /// Null for any other sort.
  [[nodiscard]] const ArraySort* find(const Sort& sort) const;
  [[nodiscard]] const std::deque<ArraySort>& all() const { return sorts_; }

 private:
  Context& context_;
  Theory& theory_;
  std::deque<ArraySort> sorts_;
  std::unordered_map<Sort, const ArraySort*> by_sort_;
};

}  // namespace graft::smt::arrays
