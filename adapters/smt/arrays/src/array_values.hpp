#pragma once

#include <unordered_map>
#include <utility>
#include <vector>

#include "array_sorts.hpp"

namespace graft::smt::arrays {

/// Writes and reads the values of arrays. Equal arrays are the same term: no store repeats the default, and the
/// stores are in one order.
class ArrayValues {
 public:
  /// Values of indexes, each once, with the values of their elements.
  using Entries = std::vector<std::pair<Term, Term>>;

  explicit ArrayValues(Context& context) : context_(context) { reset(); }

  /// Says that a sort has just these values, each listed once.
  void set_domain(const Sort& sort, std::vector<Term> values) { domains_[sort] = std::move(values); }
  /// Null if the sort has more values than any array has stores.
  [[nodiscard]] const std::vector<Term>* domain(const Sort& sort) const;

  Term make(const ArraySort& sort, Term otherwise, Entries entries);
  [[nodiscard]] static Term select(const ArraySort& sort, Term array, const Term& index);
  Term store(const ArraySort& sort, Term array, const Term& index, const Term& element);
  /// Lets go of the indexes. Values from before must not be compared with those to come.
  void reset();

 private:
  Context& context_;
  std::unordered_map<Sort, std::vector<Term>> domains_;
  std::unordered_map<Term, std::size_t> ranks_;  // orders the indexes that are no numbers
};

}  // namespace graft::smt::arrays
