#pragma once

#include <boost/container/small_vector.hpp>
#include <unordered_map>
#include <vector>

#include "terms/terms.hpp"

namespace graft::smt {

/// A multiple of a term.
struct Summand {
  Term term;
  Rational coefficient;
};

/// A number plus multiples of leaves: numeric terms that are not built by arithmetic.
struct LinearForm {
  /// Latest term first, each once, and none with coefficient 0.
  boost::container::small_vector<Summand, 2> summands;
  Rational constant;

  /// Whether the leaves are at most a multiple of `x` or of `x - y`.
  [[nodiscard]] bool is_difference() const {
    return summands.size() < 2 || (summands.size() == 2 && summands[0].coefficient == -summands[1].coefficient);
  }
  /// Whether it is `c` or `x + c`.
  [[nodiscard]] bool is_offset() const {
    return summands.empty() || (summands.size() == 1 && summands[0].coefficient == 1);
  }
};

/// Converts between numeric terms without parameters and linear forms.
class Linearizer {
 public:
  explicit Linearizer(Terms& terms) : terms_(terms) {}

  LinearForm form(Term term);
  /// The form of `left - right`.
  LinearForm difference(Term left, Term right);
  /// `form` with `replacement` in the place of its summand number `index`.
  LinearForm replace(const LinearForm& form, std::size_t index, Term replacement);
  /// The same term for equal forms.
  Term term(const LinearForm& form, Sort sort);

 private:
  void add(Term term, Rational coefficient);
  void add_form(const LinearForm& form, const Rational& factor);
  void expand(const Summand& summand, LinearForm& form);
  Summand take_latest();
  LinearForm collect();

  Terms& terms_;
  std::vector<Summand> heap_;
  Rational constant_;
  std::unordered_map<Term, LinearForm> short_forms_;  // or a chain of sums would be walked once for each link
};

}  // namespace graft::smt
