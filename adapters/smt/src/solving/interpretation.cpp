#include "solving/interpretation.hpp"

namespace graft::smt {

Interpretation::Interpretation(Handles& handles, Roster& roster, Engine* engine, const Deadline* deadline)
    : handles_(handles), terms_(handles.store()), roster_(roster), engine_(engine) {
  if (engine == nullptr) return;
  Valuation& valuation = valuation_.emplace(*engine);
  for (const auto& plugin : engine->plugins()) plugin->build_model(valuation, deadline);
}

TermId Interpretation::evaluate(TermId term, const Deadline* deadline) {
  heed(deadline);
  return transform(
      term, values_,
      [&](TermId next, IdList& inputs) {
        if (const auto defined = definition(next)) inputs.push_back(*defined);
        append(inputs, terms_.arguments(next));
      },
      [&](TermId next, IdSpan values) {
        heed(deadline);
        return definition(next) ? values[0] : compute(next, values);
      });
}

const Interpretation::Table& Interpretation::table(TermId function) {
  read_tables();
  return tables_[function];
}

TermId Interpretation::default_value(SortId sort) {
  const std::optional<TermId> chosen = roster_.default_value(sort);
  return chosen ? *chosen : row_of(owner_of(handles_.sorts(), sort)).value_at(terms_, sort, 0);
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
  const EufBinding* euf = engine_ == nullptr ? nullptr : engine_->plugin<EqualityPlugin>().euf_if_any();
  if (std::exchange(has_tables_, true) || euf == nullptr) return;
  for (const TermId term : euf->sources()) {
    if (terms_.op(term) != Op::apply || terms_.is_constant(term) || term.negated()) continue;
    std::vector<TermId> point;
    for (const TermId argument : terms_.arguments(term)) point.push_back(known_value(argument));
    tables_[terms_.function_of(term)].emplace(std::move(point), known_value(term));
  }
}

TermId Interpretation::compute(TermId term, IdSpan values) {
  const Operator& row = operator_of(terms_.op(term));
  if (row.op == Op::apply || row.op == Op::label) return apply(term, values);
  if (row.evaluate == nullptr) return term;
  return row.evaluate(terms_, term, values,
                      [this](TermId function, IdSpan point) { return look_up(function, point); });
}

TermId Interpretation::apply(TermId term, IdSpan values) {
  if (terms_.op(term) == Op::apply) {
    if (const auto value = roster_.evaluate(terms_.function_of(term), values)) return *value;
  }
  if (values.empty()) return known_value(term);
  const std::optional<TermId> found = look_up(terms_.function_of(term), values);
  return found ? *found : default_value(terms_.sort(term));
}

std::optional<TermId> Interpretation::look_up(TermId function, IdSpan values) {
  const Table& points = table(function);
  const auto found = points.find({values.begin(), values.end()});
  return found == points.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace graft::smt
