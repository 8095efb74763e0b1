#include <graft/smt/script.hpp>

#include "commands/interpreter.hpp"
#include "printing/printer.hpp"
#include "printing/term_writer.hpp"

namespace graft::smt {

Script::Script(Context& context, ScriptEnvironment environment)
    : interpreter_(std::make_unique<smtlib::Interpreter>(&context, Settings{}, std::move(environment))) {}

Script::Script(Settings settings, ScriptEnvironment environment)
    : interpreter_(std::make_unique<smtlib::Interpreter>(nullptr, std::move(settings), std::move(environment))) {}

Script::~Script() = default;

void Script::declare(const Sort& sort) { interpreter_->provide(sort); }

void Script::declare(const Function& function) { interpreter_->provide(function); }

void Script::declare(const Term& constant) {
  if (constant.kind() != Kind::application || constant.num_arguments() != 0) {
    throw UsageError("declare: the term is not a constant");
  }
  declare(constant.function());
}

void Script::run(TextInput& input) & { interpreter_->run(input, {}); }

std::string Script::run(std::string_view commands) & {
  TextInput input = TextInput::from_string(std::string(commands));
  std::string responses;
  interpreter_->run(input, [&](const std::string& line) { responses += line; });
  return responses;
}

bool Script::had_errors() const { return interpreter_->had_errors(); }

std::vector<Term> Script::read_formulas(TextInput& input) & { return interpreter_->read_formulas(input); }

std::vector<Term> Script::read_formulas(std::string_view commands) & {
  TextInput input = TextInput::from_string(std::string(commands));
  return read_formulas(input);
}

Term Script::read_term(std::string_view text) & {
  TextInput input = TextInput::from_string(std::string(text));
  return interpreter_->read_term(input);
}

Totals Script::totals() const { return interpreter_->totals(); }

std::string to_string(const Sort& sort) { return smtlib::Names().of(sort); }

std::string to_string(const Term& term) {
  smtlib::Names names;
  return smtlib::write_term(term, names);
}

std::string to_string(const Model& model, TermSpan terms) {
  smtlib::Names names;
  return smtlib::write_model(model, smtlib::TermWriter(terms, names).functions(), names);
}

std::string to_script(TermSpan formulas) {
  for (const Term& formula : formulas) {
    if (!formula.sort().is_bool()) throw SortError("to_script: a formula has sort " + to_string(formula.sort()));
  }
  return smtlib::write_script(formulas);
}

}  // namespace graft::smt
