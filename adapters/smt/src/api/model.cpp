#include <graft/smt/model.hpp>

#include "solving/interpretation.hpp"

namespace graft::smt {

namespace {

std::shared_ptr<Interpretation> require(const std::weak_ptr<Interpretation>& interpretation) {
  if (auto locked = interpretation.lock()) return locked;
  throw UsageError("this model is gone: its context has checked, popped or changed its theories since");
}

}  // namespace

Term Model::value(const Term& term) const {
  const auto model = require(interpretation_);
  return model->handles().term(model->evaluate(model->handles().id(term), &deadline_));
}

bool Model::is_true(const Term& formula) const {
  const auto model = require(interpretation_);
  Handles& handles = model->handles();
  return model->evaluate(handles.builder().convert(handles.id(formula), SortId::boolean, "a formula"),
                         &deadline_) == true_term;
}

Rational Model::number(const Term& term) const {
  const auto model = require(interpretation_);
  Handles& handles = model->handles();
  handles.builder().require_numeric(handles.id(term), "a term whose number is asked for");
  return handles.store().value(model->evaluate(handles.id(term), &deadline_));
}

FunctionTable Model::table(const Function& function) const {
  const auto model = require(interpretation_);
  Handles& handles = model->handles();
  const TermId id = handles.id(function);
  const bool is_computed = model->is_computed(id);
  if (handles.store().arguments(id).empty()) return {{}, value(function()), is_computed};
  const TermId otherwise = model->default_value(handles.store().sort(id));
  FunctionTable table{{}, handles.term(otherwise), is_computed};
  for (const auto& [arguments, result] : model->table(id)) {
    if (result != otherwise) table.entries.push_back({handles.terms(arguments), handles.term(result)});
  }
  return table;
}

}  // namespace graft::smt
