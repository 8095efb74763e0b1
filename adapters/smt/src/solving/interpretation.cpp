#include "solving/interpretation.hpp"

#include <algorithm>
#include <set>

namespace graft::smt {

namespace {

class Builder final : public ModelBuilder {
 public:
  Builder(Handles& handles, Engine& engine, Valuation& valuation, Membership& member)
      : handles_(handles), engine_(engine), valuation_(valuation), member_(member) {}

  Term value(const Term& term) override {
    const std::optional<TermId> known = valuation_.value(simplified(term));
    if (!known) member_.refuse("ModelBuilder::value needs a term that is watched or was announced");
    return handles_.term(*known);
  }

  Term representative(const Term& term) override {
    return handles_.term(valuation_.representative(simplified(term)));
  }

  void assign(const Term& term, const Term& value) override {
    if (!member_.interprets(term.sort()) || value.sort() != term.sort()) {
      member_.refuse("ModelBuilder::assign needs a term and a value of one sort that the theory interprets");
    }
    const std::optional<TermId> held = valuation_.assign(simplified(term), handles_.id(value));
    if (!held) member_.refuse("ModelBuilder::assign needs a term that was announced");
    if (*held != handles_.id(value)) {
      member_.refuse(
          "ModelBuilder::assign would give two values to equal terms; was a value read before it was assigned?");
    }
  }

 private:
  TermId simplified(const Term& term) { return engine_.normal_form(member_.decidable_id(term)); }

  Handles& handles_;
  Engine& engine_;
  Valuation& valuation_;
  Membership& member_;
};

}  // namespace

Interpretation::Interpretation(Handles& handles, Roster& roster, Engine* engine)
    : handles_(handles), terms_(handles.store()), roster_(roster), engine_(engine) {
  if (engine == nullptr) return;
  Valuation& valuation = valuation_.emplace(terms_, *engine);
  for (Membership* member : roster.members()) {
    Builder builder(handles, *engine, valuation, *member);
    member->call([&](Theory& theory) { theory.build_model(builder); });
  }
}

TermId Interpretation::evaluate(TermId term) {
  return transform(
      term, values_,
      [&](TermId next, IdList& inputs) {
        if (const auto defined = definition(next)) inputs.push_back(*defined);
        append(inputs, terms_.arguments(next));
      },
      [&](TermId next, IdSpan values) { return definition(next) ? values[0] : compute(next, values); });
}

const Interpretation::Table& Interpretation::table(TermId function) {
  read_tables();
  return tables_[function];
}

TermId Interpretation::default_value(SortId sort) {
  if (sort == SortId::boolean) return false_term;
  if (is_numeric(sort)) return terms_.number(0, sort);
  return roster_.default_value(sort).value_or(terms_.element(sort, 0));
}

bool Interpretation::is_computed(TermId function) {
  if (roster_.empty()) return false;
  IdList point;
  for (const TermId sort : terms_.arguments(function)) point.push_back(default_value(terms_.sort(sort)));
  return roster_.evaluate(function, as_span(point)).has_value();
}

void Interpretation::detach() {
  read_tables();
  const auto size = static_cast<std::uint32_t>(terms_.size());
  for (std::uint32_t node = 0; node < size; ++node) {
    if (terms_.is_constant(TermId(node))) evaluate(TermId(node));
  }
  valuation_.reset();
  engine_ = nullptr;
}

std::optional<TermId> Interpretation::definition(TermId term) const {
  return engine_ == nullptr ? std::nullopt : engine_->simplifier().definitions().of(term);
}

TermId Interpretation::known_value(TermId term) {
  const std::optional<TermId> value = valuation_ ? valuation_->value(term) : std::nullopt;
  return value ? *value : default_value(terms_.sort(term));
}

void Interpretation::read_tables() {
  const EufBinding* euf = engine_ == nullptr ? nullptr : engine_->theories().euf_if_any();
  if (std::exchange(has_tables_, true) || euf == nullptr) return;
  for (const TermId term : euf->sources()) {
    if (terms_.op(term) != Op::apply || terms_.is_constant(term) || term.negated()) continue;
    std::vector<TermId> point;
    for (const TermId argument : terms_.arguments(term)) point.push_back(known_value(argument));
    tables_[terms_.function_of(term)].emplace(std::move(point), known_value(term));
  }
}

TermId Interpretation::compute(TermId term, IdSpan values) {
  switch (const Op op = terms_.op(term)) {
    case Op::truth:
    case Op::number:
    case Op::element:
      return term;
    case Op::apply:
    case Op::label:
      return apply(term, values);
    case Op::conjunction:
      return truth_id(std::find(values.begin(), values.end(), false_term) == values.end());
    case Op::equal:
      return truth_id(values[0] == values[1]);
    case Op::distinct:
      return truth_id(std::set<TermId>(values.begin(), values.end()).size() == values.size());
    case Op::ite:
      return values[values[0] == true_term ? 1 : 2];
    case Op::at_most:
      return truth_id(terms_.value(values[0]) <= terms_.value(values[1]));
    default:
      return terms_.number(smt::compute(terms_, op, values), terms_.sort(term));
  }
}

TermId Interpretation::apply(TermId term, IdSpan values) {
  if (terms_.op(term) == Op::apply) {
    if (const auto value = roster_.evaluate(terms_.function_of(term), values)) return *value;
  }
  if (values.empty()) return known_value(term);
  const Table& points = table(terms_.function_of(term));
  const auto found = points.find({values.begin(), values.end()});
  return found == points.end() ? default_value(terms_.sort(term)) : found->second;
}

}  // namespace graft::smt
