#include "printing/printer.hpp"

#include "printing/term_writer.hpp"

namespace graft::smt::smtlib {

namespace {

std::string parameter_name(std::size_t position) { return "x!" + std::to_string(position); }

std::string write_table(const FunctionTable& table, Names& names) {
  std::string text;
  std::size_t cases = 0;
  for (const auto& [point, value] : table.entries) {
    if (value.is(table.otherwise)) continue;
    std::vector<std::string> tests{"and"};
    for (std::size_t i = 0; i < point.size(); ++i) {
      tests.push_back(write_list({"=", parameter_name(i), write_term(point[i], names)}));
    }
    text += "(ite " + (point.size() == 1 ? tests[1] : write_list(tests)) + ' ' + write_term(value, names);
    text += "\n    ";
    ++cases;
  }
  return text + write_term(table.otherwise, names) + std::string(cases, ')');
}

}  // namespace

std::string write_model(const Model& model, const std::vector<Function>& functions, Names& names) {
  std::string text = "(\n";
  for (const Function& function : functions) {
    if (is_built_in(function)) continue;
    const FunctionTable table = model.table(function);
    if (table.is_computed) continue;
    std::vector<std::string> parameters;
    for (const Sort& sort : function.domain()) {
      parameters.push_back(write_list({parameter_name(parameters.size()), names.of(sort)}));
    }
    text += "  " + write_list({"define-fun", names.of(function), write_list(parameters), names.of(function.range()),
                               write_table(table, names)});
    text += '\n';
  }
  return text + ')';
}

std::string write_script(TermSpan formulas) {
  Names names;
  TermWriter writer(formulas, names);
  std::string text = "(set-logic ALL)\n";
  for (const Function& function : writer.functions()) text += names.declare(function);
  for (const Term& element : writer.elements()) text += names.declare(element.sort());
  for (const TermWriter::Binding& binding : writer.bindings()) {
    text += write_list(
        {"define-fun", writer.name_of(binding), "()", names.of(binding.term.sort()), writer.body_of(binding)});
    text += '\n';
  }
  for (const Term& formula : formulas) text += "(assert " + writer.write(formula) + ")\n";
  return text + "(check-sat)\n";
}

}  // namespace graft::smt::smtlib
