#include "language/macro.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <unordered_map>

#include "language/sorts.hpp"
#include "language/walk.hpp"

namespace graft::smt::smtlib {

// All definitions share their stand-ins. That is safe, as an expansion replaces all of them at once.
Term Macro::Scope::add_parameter(Context& context, const Sort& sort) {
  return parameters_.emplace_back(context.constant(private_mark + std::to_string(parameters_.size()), sort));
}

void Macro::Scope::note_closed(const Term& term) {
  if (has_parameters()) closed_.insert(term.kind() == Kind::negation ? term[0] : term);
}

void Macro::Scope::note_closed_parts(const Macro& macro) {
  if (!has_parameters()) return;
  for (const Term& term : macro.closed_) note_closed(term);
}

Macro::Macro(const Term& body, const Scope& scope, const std::function<void()>& checkpoint) {
  const auto last_of = [](Source source, const auto& list) {
    return Input{source, static_cast<std::uint32_t>(list.size() - 1)};
  };
  std::unordered_map<Term, std::optional<Input>> inputs;  // empty for a closed term that no step needs so far
  for (std::uint32_t i = 0; i < scope.parameters_.size(); ++i)
    inputs[scope.parameters_[i]] = {Source::parameter, i};
  const auto input_of = [&](const Term& term) {
    std::optional<Input>& input = inputs[term];
    if (!input) {
      closed_.push_back(term);
      input = last_of(Source::closed, closed_);
    }
    return *input;
  };
  const auto is_open = [&](const Term& term) {
    const std::optional<Input>& input = inputs[term];
    return input && input->source != Source::closed;
  };
  walk(
      body, [&](const Term& term) { return inputs.try_emplace(term).second && !scope.closed_.contains(term); },
      [&](const Term& term) {
        const std::vector<Term> arguments = term.arguments();
        if (std::ranges::none_of(arguments, is_open)) return;
        for (const Term& argument : arguments) inputs_.push_back(input_of(argument));
        steps_.push_back({term, inputs_.size()});
        inputs[term] = last_of(Source::step, steps_);
        if (steps_.size() % 1024 == 0) checkpoint();
      });
  result_ = input_of(body);
}

Term Macro::expand(TermSpan arguments, const std::function<void(const Term&)>& on_step) const {
  std::vector<Term> results;
  results.reserve(steps_.size());
  const auto term_of = [&](Input input) -> const Term& {
    if (input.source == Source::parameter) return arguments[input.index];
    return input.source == Source::step ? results[input.index] : closed_[input.index];
  };
  std::vector<Term> operands;
  std::size_t next = 0;
  for (const Step& step : steps_) {
    operands.clear();
    while (next < step.inputs_end) operands.push_back(term_of(inputs_[next++]));
    on_step(results.emplace_back(step.pattern.with_arguments(operands)));
  }
  return term_of(result_);
}

}  // namespace graft::smt::smtlib
