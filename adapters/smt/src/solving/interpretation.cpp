#include "solving/interpretation.hpp"

#include <algorithm>
#include <set>

#include "terms/abridge.hpp"

namespace graft::smt {

namespace {

// One step can take milliseconds: a product of long numbers, or a hook that copies a large value.
void heed(const Deadline* deadline) {
  if (deadline != nullptr && deadline->expired())
    throw Stopped("a limit was reached while the model was evaluated");
}

class Builder final : public ModelBuilder {
 public:
  Builder(Handles& handles, Engine& engine, Valuation& valuation, Membership& member, const Deadline* deadline)
      : handles_(handles), engine_(engine), valuation_(valuation), member_(member), deadline_(deadline) {}

  /// Others tell the shared terms apart by their classes, so those need different values.
  void require_separate_values() {
    std::unordered_map<TermId, TermId> holders;
    for (std::size_t i = 0; i < member_.shared().size(); ++i) {
      const Term term = member_.shared().at(i);
      const TermId root = valuation_.representative(simplified(term));
      const std::optional<TermId> value = valuation_.assigned(root);
      if (!value || !member_.interprets(term.sort()) || holders.try_emplace(*value, root).first->second == root)
        continue;
      member_.refuse("build_model gave the value " + abridge(handles_.store(), *value) +
                     " to two shared terms that are not equal; `check_model` must merge them or set them apart");
    }
  }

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
  TermId simplified(const Term& term) {
    heed(deadline_);
    return engine_.normal_form(member_.decidable_id(term));
  }

  Handles& handles_;
  Engine& engine_;
  Valuation& valuation_;
  Membership& member_;
  const Deadline* deadline_;
};

}  // namespace

Interpretation::Interpretation(Handles& handles, Roster& roster, Engine* engine, const Deadline* deadline)
    : handles_(handles), terms_(handles.store()), roster_(roster), engine_(engine) {
  if (engine == nullptr) return;
  Valuation& valuation = valuation_.emplace(terms_, *engine);
  for (Membership* member : roster.members()) {
    Builder builder(handles, *engine, valuation, *member, deadline);
    member->call([&](Theory& theory) { theory.build_model(builder); });
    builder.require_separate_values();
  }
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
      if (is_division(op) && terms_.is_zero(values[1])) {
        if (const auto found = look_up(terms_.division_by_zero(op), values.first(1))) return *found;
      }
      return terms_.number(smt::compute(terms_, op, values), terms_.sort(term));
  }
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
