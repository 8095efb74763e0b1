#pragma once

#include <span>
#include <string_view>

#include "language/signature.hpp"

namespace graft::smt::smtlib {

/// Builds applications, or throws `Refusal`. It checks the sorts itself, to name a fault in the script's words.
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
  Term convert(const Term& term, const Sort& sort, std::string_view role);

 private:
  Term build(Operator op, std::span<Term> arguments);
  void check_operands(Operator op, std::span<Term> arguments);
  void check_array_operands(std::string_view name, std::span<Term> arguments);
  void convert_argument(std::span<Term> arguments, std::size_t index, const Sort& sort, std::string_view function);
  Term convert_number(const Term& term, const Sort& sort);
  Term fold(Operator op, TermSpan arguments);
  Term chain(Operator op, std::span<Term> arguments);
  Term expand(const Definition& function, TermSpan arguments);
  void poll_if_large(const Term& term) const;

  Signature& signature_;
  Context& context_ = signature_.context;
  Sort bool_ = context_.bool_sort();
  Sort int_ = context_.int_sort();
  Sort real_ = context_.real_sort();
  std::size_t expanded_ = 0;
};

}  // namespace graft::smt::smtlib
