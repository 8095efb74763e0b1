#include "commands/printer.hpp"

#include "language/lexer.hpp"

namespace graft::smt {

namespace {

std::string write_number(const Rational& number, Sort sort) {
  const std::string fraction = sort == Sort::real ? ".0" : "";
  std::string text = to_string(number.numerator().abs()) + fraction;
  if (!number.is_integer()) text = write_list({"/", text, to_string(number.denominator()) + fraction});
  return number.sign() < 0 ? write_list({"-", text}) : text;
}

std::string parameter_name(std::size_t position) { return "x!" + std::to_string(position); }

std::string write_body(const Signature& signature, const Function& function, Model& model) {
  if (function.domain.empty()) return write_value(signature, model.evaluate(function.body));
  const Term otherwise = model.default_value(function.range);
  std::string text;
  std::size_t cases = 0;
  for (const auto& [point, value] : model.table(function.id)) {
    if (value == otherwise) continue;
    std::vector<std::string> tests{"and"};
    for (std::size_t i = 0; i < point.size(); ++i) {
      tests.push_back(write_list({"=", parameter_name(i), write_value(signature, point[i])}));
    }
    text += "(ite " + (point.size() == 1 ? tests[1] : write_list(tests)) + ' ' + write_value(signature, value);
    text += "\n    ";
    ++cases;
  }
  return text + write_value(signature, otherwise) + std::string(cases, ')');
}

}  // namespace

std::string write_list(const std::vector<std::string>& items, std::string_view separator) {
  std::string text = "(";
  for (const std::string& item : items) text.append(&item == items.data() ? "" : separator).append(item);
  return text + ')';
}

std::string write_value(const Signature& signature, Term value) {
  const Terms& terms = signature.terms;
  const Sort sort = terms.sort(value);
  if (sort == Sort::boolean) return value == true_term ? "true" : "false";
  if (is_numeric(sort)) return write_number(terms.value(value), sort);
  const auto sort_number = static_cast<std::uint32_t>(sort) - static_cast<std::uint32_t>(Sort::real);
  return write_list({"as", "@s" + std::to_string(sort_number) + '_' + std::to_string(terms.symbol(value)),
                     signature.sorts.name(sort)});
}

std::string write_model(const Signature& signature, Model& model) {
  std::string text = "(\n";
  for (const Function* function : signature.symbols.functions(Function::Origin::declared)) {
    std::vector<std::string> parameters;
    for (const Sort sort : function->domain) {
      parameters.push_back(write_list({parameter_name(parameters.size()), signature.sorts.name(sort)}));
    }
    text += "  " + write_list({"define-fun", write_symbol(function->name), write_list(parameters),
                               signature.sorts.name(function->range), write_body(signature, *function, model)});
    text += '\n';
  }
  return text + ')';
}

}  // namespace graft::smt
