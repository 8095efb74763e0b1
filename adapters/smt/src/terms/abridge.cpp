#include "terms/abridge.hpp"

#include <graft/text.hpp>

#include "theories/table.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t longest_shown_term = 200;

std::string head_of(const TermStore& terms, TermId term) {
  const Op op = terms.op(term);
  if (op == Op::number) return to_string(terms.value(term));
  if (op == Op::element) return '@' + std::to_string(terms.symbol(term));
  if (op != Op::apply) return std::string(operator_of(op).name);
  std::string name = terms.name(terms.function_of(term)).substr(0, longest_shown_term + 1);
  std::erase(name, fresh_mark);
  return name;
}

// Each level of the recursion writes something, so the length bounds its depth.
void write_start(const TermStore& terms, TermId term, std::string& text) {
  const auto list = [&](const std::string& head, IdSpan arguments, bool negates) {
    text += arguments.empty() ? head : '(' + head;
    for (const TermId argument : arguments) {
      if (text.size() > longest_shown_term) return;
      write_start(terms, argument.negated_if(negates), text += ' ');
    }
    if (!arguments.empty()) text += ')';
  };
  const IdSpan parts = terms.arguments(term);
  if (!term.negated()) return list(head_of(terms, term), parts, false);
  if (term == false_term) return list("false", {}, false);
  if (terms.op(term) == Op::conjunction) return list("or", parts, true);
  if (terms.op(term) == Op::at_most) return list(">", parts, false);
  list("not", {&term, 1}, true);
}

}  // namespace

std::string abridge(const TermStore& terms, TermId term) {
  std::string text;
  write_start(terms, term, text);
  return excerpt(text, longest_shown_term);
}

}  // namespace graft::smt
