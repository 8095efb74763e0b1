// Building terms.

#include <optional>
#include <unordered_map>

#include "api/handles.hpp"
#include "theories/table.hpp"

namespace graft::smt {

namespace {

Term binary(Op op, const Operand& left, const Operand& right, std::string_view name, bool negated = false) {
  Handles& handles = Handles::of(left, right);
  const TermId first = handles.operand_id(left);
  return handles.term(handles.builder().make(op, {first, handles.operand_id(right)}, name).negated_if(negated));
}

Term variadic(Op op, TermSpan terms, std::string_view name) {
  if (terms.empty()) throw SortError('\'' + std::string(name) + "' takes at least 1 argument, not 0");
  Handles& handles = Handles::of(terms[0]);
  return handles.term(handles.builder().make(op, handles.ids(terms), name));
}

TermId formula_id(Handles& handles, const Term& formula, std::string_view role) {
  return handles.builder().convert(handles.id(formula), SortId::boolean, role);
}

/// `!(left && !right)`, with `left` negated on request.
Term implication(const Term& left, bool negate_left, const Term& right, std::string_view role) {
  Handles& handles = Handles::of(left);
  const TermId first = formula_id(handles, left, role).negated_if(negate_left);
  return handles.term(~handles.builder().make(Op::conjunction, {first, ~formula_id(handles, right, role)}, role));
}

}  // namespace

Term operator!(const Term& formula) {
  Handles& handles = Handles::of(formula);
  return handles.term(~formula_id(handles, formula, "the argument of 'not'"));
}

Term operator&&(const Term& left, const Term& right) { return binary(Op::conjunction, left, right, "and"); }
Term operator||(const Term& left, const Term& right) {
  return implication(left, true, right, "an argument of 'or'");
}

Term implies(const Term& premise, const Term& conclusion) {
  return implication(premise, false, conclusion, "an argument of '=>'");
}

Term operator^(const Term& left, const Term& right) {
  formula_id(Handles::of(left), left, "argument 1 of 'xor'");
  return binary(Op::equal, left, right, "xor", true);
}

Term operator==(const Operand& left, const Operand& right) { return binary(Op::equal, left, right, "="); }
Term operator!=(const Operand& left, const Operand& right) { return binary(Op::distinct, left, right, "distinct"); }
Term operator<=(const Operand& left, const Operand& right) { return binary(Op::at_most, left, right, "<="); }
Term operator>(const Operand& left, const Operand& right) { return binary(Op::at_most, left, right, ">", true); }

// The sorts are checked before the sides change places, so that a message counts the arguments as they were
// written.
Term operator>=(const Operand& left, const Operand& right) {
  Handles& handles = Handles::of(left, right);
  handles.builder().require_numeric(handles.operand_id(left), "argument 1 of a comparison");
  handles.builder().require_numeric(handles.operand_id(right), "argument 2 of a comparison");
  return right <= left;
}

Term operator<(const Operand& left, const Operand& right) { return !(left >= right); }

Term operator-(const Term& term) { return binary(Op::product, term, -1, "-"); }
Term operator+(const Operand& left, const Operand& right) { return binary(Op::sum, left, right, "+"); }
Term operator*(const Operand& left, const Operand& right) { return binary(Op::product, left, right, "*"); }
Term operator/(const Operand& left, const Operand& right) { return binary(Op::quotient, left, right, "/"); }
Term div(const Operand& dividend, const Operand& divisor) { return binary(Op::div, dividend, divisor, "div"); }
Term mod(const Operand& dividend, const Operand& divisor) { return binary(Op::mod, dividend, divisor, "mod"); }

Term operator-(const Operand& left, const Operand& right) {
  Handles& handles = Handles::of(left, right);
  const TermId subtrahend = handles.operand_id(right);
  handles.builder().require_numeric(subtrahend, "argument 2 of '-'");
  const TermId negative = handles.builder().make(Op::product, {handles.operand_id(-1), subtrahend}, "-");
  return handles.term(handles.builder().make(Op::sum, {handles.operand_id(left), negative}, "-"));
}

Term ite(const Term& condition, const Operand& then, const Operand& otherwise) {
  Handles& handles = Handles::of(condition);
  const TermId first = handles.operand_id(then);
  return handles.term(
      handles.builder().make(Op::ite, {handles.id(condition), first, handles.operand_id(otherwise)}, "ite"));
}

Term distinct(TermSpan terms) { return variadic(Op::distinct, terms, "distinct"); }
Term sum(TermSpan terms) { return variadic(Op::sum, terms, "+"); }
Term to_real(const Term& term) { return variadic(Op::to_real, {term}, "to_real"); }
Term to_int(const Term& term) { return variadic(Op::to_int, {term}, "to_int"); }
Term is_int(const Term& term) { return term <= to_int(term); }

Term abs(const Term& term) {
  Handles& handles = Handles::of(term);
  handles.builder().require_numeric(handles.id(term), "the argument of 'abs'");
  if (term.kind() == Kind::number) return term.number().sign() < 0 ? -term : term;
  const Term is_natural = term >= 0;
  return ite(is_natural, term, -term);
}

Term convert(const Term& term, const Sort& sort, std::string_view role) {
  Handles& handles = Handles::of(term);
  return handles.term(handles.builder().convert(handles.id(term), handles.sort_id(sort), role));
}

void check_operands(std::string_view name, Kind like, TermSpan operands) {
  if (operands.empty()) return;
  Handles& handles = Handles::of(operands[0]);
  for (const TheoryRow* theory : theory_table()) {
    for (const Operator& row : theory->operators) {
      if (row.kind != like || row.check == nullptr) continue;
      IdList ids = handles.ids(operands);
      row.check(handles.builder(), row.op, ids, name);
    }
  }
}

Term substitute(const Term& term, TermSpan from, TermSpan to) {
  if (from.size() != to.size()) throw UsageError("substitute: the two lists differ in length");
  Handles& handles = Handles::of(term);
  const TermStore& store = handles.store();
  std::unordered_map<TermId, std::optional<TermId>> images;
  TermId earliest = handles.id(term).positive();
  for (std::size_t i = 0; i < from.size(); ++i) {
    const TermId old = handles.id(from[i]);
    const TermId replacement = handles.builder().convert(handles.id(to[i]), store.sort(old), "a replacement");
    images[old.positive()] = replacement.negated_if(old.negated());
    earliest = std::min(earliest, old.positive());
  }
  // A term that is older than all of `from` cannot contain any.
  return handles.term(transform(
      handles.id(term), images,
      [&](TermId next, IdList& inputs) {
        if (next > earliest) append(inputs, store.arguments(next));
      },
      [&](TermId next, IdSpan inputs) {
        return inputs.empty() ? next : handles.builder().rebuild(next, {inputs.begin(), inputs.end()});
      }));
}

}  // namespace graft::smt
