#include "preprocess/case_splitter.hpp"

#include <algorithm>
#include <array>

#include "preprocess/simplifier.hpp"
#include "theories/arithmetic/operators.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t most_cases = 1024;

}  // namespace

void CaseSplitter::note(TermId assertion) {
  marks_.push_back(log_.size());
  for (const TermId fact : split_conjunctions(terms_, {&assertion, 1})) {
    if (terms_.op(fact) != Op::equal || fact.negated()) continue;
    const IdSpan sides = terms_.arguments(fact);
    if (!is_numeric(terms_.sort(sides[0]))) continue;
    for (const std::size_t side : {0U, 1U}) {
      const TermId key = terms_.op(sides[side]) == Op::to_real ? terms_.arguments(sides[side])[0] : sides[side];
      if (terms_.is_number(key)) continue;
      equals_[log_.emplace_back(handles_.term(key))].push_back(handles_.term(sides[1 - side]));
    }
  }
}

void CaseSplitter::truncate(std::size_t count) {
  if (count >= marks_.size()) return;
  for (; log_.size() > marks_[count]; log_.pop_back()) {
    const auto entry = equals_.find(log_.back());
    entry->second.pop_back();
    if (entry->second.empty()) equals_.erase(entry);
  }
  marks_.resize(count);
}

TermId CaseSplitter::linear(TermId term) {
  values_.clear();
  std::unordered_map<TermId, std::optional<TermId>> images;
  return transform(
      term, images,
      [&](TermId next, IdList& inputs) {
        if (terms_.has(next, Trait::nonlinear)) append(inputs, terms_.arguments(next));
      },
      [&](TermId next, IdSpan arguments) {
        if (arguments.empty()) return next;
        const TermId rebuilt = handles_.builder().rebuild(next, {arguments.begin(), arguments.end()});
        if (!terms_.is_nonlinear(rebuilt)) return rebuilt;
        const std::size_t position = choose_operand(next);
        const Values* values = values_of(terms_.arguments(next)[position]);
        if (values == nullptr) handles_.builder().refuse_nonlinear(rebuilt);
        return split(rebuilt, position, *values);
      });
}

// The divisor, or the factor with fewer cases.
std::size_t CaseSplitter::choose_operand(TermId nonlinear) {
  if (terms_.op(nonlinear) != Op::product) return 1;
  const Values* left = values_of(terms_.arguments(nonlinear)[0]);
  const Values* right = values_of(terms_.arguments(nonlinear)[1]);
  return left != nullptr && (right == nullptr || left->size() < right->size()) ? 0 : 1;
}

TermId CaseSplitter::split(TermId nonlinear, std::size_t position, const Values& values) {
  const SortId sort = terms_.sort(nonlinear);
  const IdSpan operands = terms_.arguments(nonlinear);
  TermId result = terms_.make(Op::label, sort, {}, nonlinear.node());
  for (const Rational& value : values) {
    IdList fixed(operands.begin(), operands.end());
    fixed[position] = terms_.number(value, sort);
    const TermId is_case = terms_.make(Op::equal, SortId::boolean, {operands[position], fixed[position]});
    result = terms_.make(Op::ite, sort, {is_case, handles_.builder().rebuild(nonlinear, std::move(fixed)), result});
  }
  return result;
}

// Equations make cycles, so a term counts as done once it is entered. What is unknown for that reason may be known
// from another start, and so only successes are kept.
const CaseSplitter::Values* CaseSplitter::values_of(TermId term) {
  std::unordered_set<TermId> entered;
  bottom_up(
      term, [&](TermId next) { return values_.contains(next) || !entered.insert(next).second; },
      [&](TermId next, IdList& sources) {
        append(sources, operands_of(next));
        append(sources, as_span(equals_of(next)));
      },
      [&](TermId next, IdSpan /*sources*/) {
        std::optional<Values> fewest = combine(next);
        for (const TermId equal : equals_of(next)) {
          const Values* values = known_values(equal);
          if (values != nullptr && (!fewest || values->size() < fewest->size())) fewest = *values;
        }
        if (!fewest) return;
        // An Int may be equated with a Real, but takes none of its fractions.
        if (terms_.sort(next) == SortId::integer)
          std::erase_if(*fewest, [](const Rational& value) { return !value.is_integer(); });
        values_.emplace(next, std::move(*fewest));
      });
  return known_values(term);
}

const CaseSplitter::Values* CaseSplitter::known_values(TermId term) const {
  const auto known = values_.find(term);
  return known == values_.end() ? nullptr : &known->second;
}

IdSpan CaseSplitter::operands_of(TermId term) const {
  if (terms_.op(term) == Op::ite) return terms_.arguments(term).subspan(1);
  return terms_.op(term) >= Op::sum ? terms_.arguments(term) : IdSpan();
}

IdList CaseSplitter::equals_of(TermId term) {
  const auto known = equals_.find(handles_.term(term));
  return known == equals_.end() ? IdList() : handles_.ids(known->second);
}

// What the operator makes of the values of its operands.
std::optional<CaseSplitter::Values> CaseSplitter::combine(TermId term) {
  if (terms_.is_number(term)) return Values{terms_.value(term)};
  const Op op = terms_.op(term);
  const IdSpan operands = operands_of(term);
  const auto is_unknown = [&](TermId operand) { return known_values(operand) == nullptr; };
  if (operands.empty() || std::any_of(operands.begin(), operands.end(), is_unknown)) return std::nullopt;
  const auto apply = [&](const Rational& left, const Rational& right) {
    return compute(terms_, op, std::array{terms_.number(left, SortId::real), terms_.number(right, SortId::real)});
  };
  Values results;
  for (const Rational& value : values_.at(operands[0]))
    results.insert(operands.size() == 1 && op != Op::sum ? apply(value, value) : value);
  for (const TermId operand : operands.subspan(1)) {
    const Values& values = values_.at(operand);
    if (is_division(op) && values.contains(0)) return std::nullopt;
    if (op == Op::ite) {
      results.insert(values.begin(), values.end());
    } else {
      for (const Rational& left : std::exchange(results, {})) {
        for (const Rational& right : values) results.insert(apply(left, right));
        if (results.size() > most_cases) break;
      }
    }
    if (results.size() > most_cases) return std::nullopt;
  }
  return results;
}

}  // namespace graft::smt
