#include "tptp/printer.hpp"

namespace graft::prover {

std::string join(const std::vector<std::string>& parts, const char* separator) {
  std::string text;
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

std::string Printer::text(const Term* term) const {
  std::string result;
  append(term, result);
  return result;
}

std::vector<std::string> Printer::texts(const Literals& literals) const {
  std::vector<std::string> results;
  for (const Literal& literal : literals) append(literal, results.emplace_back());
  return results;
}

std::string Printer::text(const Formula* formula) {
  std::string result;
  existentials_ = 0;
  append(formula, result);
  return result;
}

void Printer::append(const Term* term, std::string& text) const {
  budget_.tick();
  if (term->is_variable()) {
    const auto existential = positions_.find(term->variable());
    text += existential == positions_.end() ? "X" + std::to_string(term->variable())
                                            : existential_name(existential->second);
    return;
  }
  text += signature_[term->symbol()].name;
  for (std::uint32_t position = 0; position < term->arity; ++position) {
    text += position == 0 ? '(' : ',';
    append(term->arg(position), text);
  }
  if (term->arity != 0) text += ')';
}

void Printer::append(const Literal& literal, std::string& text) const {
  if (!literal.positive && !literal.is_equation()) text += '~';
  append(literal.roots()[0], text);
  if (literal.is_equation()) append(literal.roots()[1], text.append(literal.positive ? " = " : " != "));
}

void Printer::append(const Formula* formula, std::string& text) {
  budget_.tick();
  const Connective connective = formula->connective;
  if (connective == Connective::atom) {
    append(Literal{formula->atom, true}, text);
  } else if (connective == Connective::negation && formula->parts[0]->connective == Connective::atom) {
    append(Literal{formula->parts[0]->atom, false}, text);
  } else if (connective == Connective::negation) {
    append(formula->parts[0], text += '~');
  } else if (formula->is_constant()) {
    text += connective == Connective::conjunction ? "$true" : "$false";
  } else if (!formula->bound.empty()) {
    append_quantified(formula, text);
  } else {
    const char* separator = connective == Connective::conjunction ? " & "
                            : formula->is_junction()              ? " | "
                                                                  : " <=> ";
    for (const Formula* const& part : formula->parts)
      append(part, text += &part == formula->parts.data() ? "(" : separator);
    text += ')';
  }
}

void Printer::append_quantified(const Formula* formula, std::string& text) {
  const bool existential = formula->connective == Connective::exists;
  std::vector<std::string> names;
  for (const std::uint32_t variable : formula->bound) {
    names.push_back(existential ? existential_name(existentials_) : "X" + std::to_string(variable));
    if (existential) positions_[variable] = existentials_++;
  }
  text += (existential ? "?[" : "![") + join(names, ",") + "] : ";
  append(formula->parts[0], text);
  for (const std::uint32_t variable : formula->bound) positions_.erase(variable);
}

}  // namespace graft::prover
