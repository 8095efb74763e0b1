#include "terms/term_builder.hpp"

#include <algorithm>
#include <graft/text.hpp>
#include <string>

#include "theories/table.hpp"

namespace graft::smt {

namespace {

void check_arity(std::string_view name, std::size_t given, std::size_t fewest, std::size_t most) {
  if (given >= fewest && given <= most) return;
  throw SortError(excerpt(name) + " takes " + (fewest == most ? "" : "at least ") + std::to_string(fewest) +
                  (fewest == 1 ? " argument, not " : " arguments, not ") + std::to_string(given));
}

}  // namespace

TermId TermBuilder::make(Op op, IdList arguments, std::string_view name) {
  const Operator& row = operator_of(op);
  check_arity(name, arguments.size(), row.fewest, row.most);
  const SortId sort = row.check(*this, op, arguments, name);
  return row.build(terms_, op, sort, as_span(arguments));
}

TermId TermBuilder::apply(TermId function, IdList arguments) {
  const IdSpan domain = terms_.arguments(function);
  const std::string& name = terms_.name(function);
  check_arity(name, arguments.size(), domain.size(), domain.size());
  for (std::size_t i = 0; i < domain.size(); ++i) convert_argument(arguments, i, terms_.sort(domain[i]), name);
  return terms_.make(Op::apply, terms_.sort(function), as_span(arguments), function.node());
}

TermId TermBuilder::rebuild(TermId original, IdList arguments) {
  const Op op = terms_.op(original);
  if (op == Op::apply) return apply(terms_.function_of(original), std::move(arguments));
  if (operator_of(op).build != nullptr) return make(op, std::move(arguments), operator_of(op).name);
  check_arity("a value", arguments.size(), 0, 0);
  return original;
}

TermId TermBuilder::convert(TermId term, SortId sort, std::string_view role) {
  if (terms_.sort(term) == sort) return term;
  if (sort == SortId::real && terms_.sort(term) == SortId::integer) {
    return terms_.is_number(term) ? terms_.number(terms_.value(term), sort)
                                  : terms_.make(Op::to_real, sort, {term});
  }
  throw SortError(std::string(role) + " must have sort " + excerpt(sorts_.text(sort)) + ", not " +
                  excerpt(sorts_.text(terms_.sort(term))));
}

void TermBuilder::require_numeric(TermId term, std::string_view role) const {
  if (is_numeric(terms_.sort(term))) return;
  throw SortError(std::string(role) + " must be an Int or a Real, not " + excerpt(sorts_.text(terms_.sort(term))));
}

void TermBuilder::require_decidable(TermId term) const {
  const auto is_nonlinear = [&](TermId part) { return terms_.has(part, Trait::nonlinear); };
  if (!is_nonlinear(term)) return;
  IdSpan parts = terms_.arguments(term);
  for (; std::any_of(parts.begin(), parts.end(), is_nonlinear); parts = terms_.arguments(term)) {
    term = *std::find_if(parts.begin(), parts.end(), is_nonlinear);
  }
  refuse_nonlinear(term);
}

void TermBuilder::refuse_nonlinear(TermId term) const {
  const std::string name = excerpt(operator_of(terms_.op(term)).name);
  throw Undecidable(name + (terms_.op(term) == Op::product ? " of two terms that are not constant is nonlinear"
                                                           : " by a term that is not constant is nonlinear"));
}

SortId TermBuilder::widest_sort(IdSpan numbers) const {
  const auto is_real = [&](TermId term) { return terms_.sort(term) == SortId::real; };
  return std::ranges::any_of(numbers, is_real) ? SortId::real : SortId::integer;
}

void TermBuilder::convert_argument(IdList& arguments, std::size_t position, SortId sort, std::string_view name) {
  TermId& argument = arguments[position];
  if (terms_.sort(argument) == sort) return;
  const bool widens = sort == SortId::real && terms_.sort(argument) == SortId::integer;
  argument =
      convert(argument, sort, widens ? "" : "argument " + std::to_string(position + 1) + " of " + excerpt(name));
}

}  // namespace graft::smt
