#include "solving/model.hpp"

#include <algorithm>
#include <set>

namespace graft::smt {

Model::Model(Terms& terms, const Engine& engine) : terms_(terms), engine_(engine) {
  const Binding* functions = engine_.encoder.theories().of(Sort::boolean);
  if (functions == nullptr) return;
  for (const Term application : functions->applications()) {
    std::vector<Term> point;
    for (const Term argument : terms_.arguments(application)) point.push_back(value_of_leaf(argument));
    tables_[terms_.symbol(application)].emplace(std::move(point), value_of_leaf(application));
  }
}

Term Model::evaluate(Term term) {
  const Definitions& definitions = engine_.simplifier.definitions();
  return transform(
      term, values_,
      [&](Term next, TermList& inputs) {
        if (const auto definition = definitions.of(next)) inputs.push_back(*definition);
        append(inputs, terms_.arguments(next));
      },
      [&](Term next, TermSpan values) { return definitions.of(next) ? values[0] : compute(next, values); });
}

Term Model::default_value(Sort sort) {
  if (sort == Sort::boolean) return false_term;
  return is_numeric(sort) ? terms_.number(0, sort) : terms_.element(sort, 0);
}

Term Model::value_of_leaf(Term term) {
  const Sort sort = terms_.sort(term);
  if (sort == Sort::boolean && terms_.is_constant(term)) {
    const std::optional<Lit> lit = engine_.encoder.known_literal(term);
    return truth(lit && engine_.solver.value(*lit)).negated_if(term.negated());
  }
  const Binding* binding = engine_.encoder.theories().of(sort);
  std::optional<Term> value = binding == nullptr ? std::nullopt : binding->value(term);
  if (terms_.op(term) == Op::element) value = term;
  if (!value) return default_value(sort);
  if (!is_uninterpreted(sort)) return *value;
  auto& elements = elements_[sort];
  const auto [entry, is_new] = elements.try_emplace(*value);
  if (is_new) entry->second = terms_.element(sort, static_cast<std::uint32_t>(elements.size() - 1));
  return entry->second;
}

Term Model::compute(Term term, TermSpan values) {
  switch (terms_.op(term)) {
    case Op::truth:
    case Op::number:
      return term;
    case Op::conjunction:
      return truth(std::find(values.begin(), values.end(), false_term) == values.end());
    case Op::equal:
      return truth(values[0] == values[1]);
    case Op::distinct:
      return truth(std::set<Term>(values.begin(), values.end()).size() == values.size());
    case Op::ite:
      return values[values[0] == true_term ? 1 : 2];
    case Op::at_most:
      return truth(terms_.value(values[0]) <= terms_.value(values[1]));
    case Op::sum:
    case Op::product:
      return compute_number(term, values);
    default:
      if (values.empty()) return value_of_leaf(term);
      const Table& points = table(terms_.symbol(term));
      const auto found = points.find({values.begin(), values.end()});
      return found == points.end() ? default_value(terms_.sort(term)) : found->second;
  }
}

Term Model::compute_number(Term term, TermSpan values) {
  Rational result = terms_.value(values[0]);
  for (const Term value : values.subspan(1)) {
    if (terms_.op(term) == Op::sum) {
      result += terms_.value(value);
    } else {
      result *= terms_.value(value);
    }
  }
  return terms_.number(result, terms_.sort(term));
}

}  // namespace graft::smt
