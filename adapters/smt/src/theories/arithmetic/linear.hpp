#pragma once

#include <boost/container/small_vector.hpp>
#include <deque>
#include <vector>

#include "terms/term_store.hpp"

namespace graft::smt {

/// A multiple of a term.
struct Summand {
  TermId term;
  Rational coefficient;
};

/// A number plus multiples of leaves: numeric terms that are not built by arithmetic.
struct LinearForm {
  /// Latest term first, each once, and none with coefficient 0.
  boost::container::small_vector<Summand, 2> summands;
  Rational constant;

  /// Whether it is `c` or `x + c`.
  [[nodiscard]] bool is_offset() const {
    return summands.empty() || (summands.size() == 1 && summands[0].coefficient == 1);
  }
};

/// Converts between numeric terms and linear forms.
class Linearizer {
 public:
  explicit Linearizer(TermStore& terms) : terms_(terms) {}

  LinearForm form(TermId term);
  /// The form of `left - right`.
  LinearForm difference(TermId left, TermId right);
  /// The same term for equal forms.
  TermId term(const LinearForm& form, SortId sort);
  /// Real if any leaf is.
  [[nodiscard]] SortId sort_of_leaves(const LinearForm& form) const;
  /// Whether the leaves are at most a multiple of `x`, or of `x - y` within one sort.
  [[nodiscard]] bool fits_difference_logic(const LinearForm& form) const;

 private:
  void add(TermId term, Rational coefficient);
  void add_form(const LinearForm& form, const Rational& factor);
  void expand(const Summand& summand, LinearForm& form);
  Summand take_latest();
  LinearForm collect();

  TermStore& terms_;
  std::vector<Summand> heap_;
  Rational constant_;
  std::deque<LinearForm> kept_forms_;  // the short ones, or a chain of sums would be walked once for each link
  TermTable<const LinearForm*> short_forms_;
};

}  // namespace graft::smt
