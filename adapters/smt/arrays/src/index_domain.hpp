#pragma once

#include <cstdint>
#include <graft/smt.hpp>
#include <vector>

namespace graft::smt::arrays {

/// The values of one index sort from `Context::sort`, for when stores may cover them all.
///
/// Different constant arrays can be equal but for some stores only if the sort has no value beyond those indexes.
/// The model then has just the values that its terms name. So the domain hears of *all* terms of the sort, and has
/// enough of them differ for the least size that the sort can have.
class IndexDomain {
 public:
  IndexDomain(Context& context, Theory& theory, Sort sort)
      : context_(context), theory_(theory), sort_(std::move(sort)) {}

  [[nodiscard]] const Sort& sort() const { return sort_; }
  /// For each term of the sort that the theory hears of. It costs the search nothing before `name_all_values`.
  void add(const Term& term);
  /// Makes sure that each value will have a term. Returns false if that takes another round of the search.
  [[nodiscard]] bool name_all_values();
  /// The oldest term of each class.
  [[nodiscard]] std::vector<Term> classes(TheoryContext& search) const;

 private:
  Context& context_;
  Theory& theory_;
  Sort sort_;
  std::vector<Term> terms_;
  std::vector<Term> witnesses_;  // constants that all differ
};

}  // namespace graft::smt::arrays
