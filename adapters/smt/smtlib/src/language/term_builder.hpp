#pragma once

#include <span>
#include <string_view>

#include "language/signature.hpp"

namespace graft::smt::smtlib {

/// Builds applications, or throws `Refusal`, or the library's `SortError`.
class TermBuilder {
 public:
  explicit TermBuilder(Signature& signature) : signature_(signature) {}

  /// A numeral or decimal.
  Term number(std::string_view text);
  /// The index of `divisible`.
  Term divisor(std::string_view text);
  /// These four may overwrite `arguments`.
  Term apply(Operator op, std::span<Term> arguments);
  Term apply(const Definition& function, std::span<Term> arguments);
  Term divisible(const Term& divisor, std::span<Term> arguments);
  Term constant_array(const Sort& sort, std::span<Term> arguments);
  /// `term`, which must have this sort. An Int also passes as a Real. `role` starts the message.
  Term convert(Term term, const Sort& sort, std::string_view role);

 private:
  Term build(Operator op, std::span<Term> arguments);
  /// In a logic of reals, a numeral is a Real. This makes it an Int where one is asked for.
  void read_as(Term& term, const Sort& sort);
  Term access_array(std::span<Term> arguments);
  Term fold(Operator op, TermSpan arguments);
  Term chain(Operator op, std::span<Term> arguments);
  Term expand(const Definition& function, TermSpan arguments);
  void poll_if_large(const Term& term) const;

  Signature& signature_;
  Context& context_ = signature_.context;
  Sort int_ = context_.int_sort();
  Sort real_ = context_.real_sort();
  std::size_t expanded_ = 0;
};

}  // namespace graft::smt::smtlib
