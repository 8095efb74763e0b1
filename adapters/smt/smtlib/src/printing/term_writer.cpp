#include "printing/term_writer.hpp"

#include <algorithm>
#include <unordered_set>

#include "language/walk.hpp"

namespace graft::smt::smtlib {

namespace {

Term positive(const Term& term) { return term.kind() == Kind::negation ? term[0] : term; }

const char* operator_name(Kind kind) {
  switch (kind) {
    case Kind::conjunction:
      return "and";
    case Kind::equal:
      return "=";
    case Kind::distinct:
      return "distinct";
    case Kind::ite:
      return "ite";
    case Kind::at_most:
      return "<=";
    case Kind::sum:
      return "+";
    case Kind::product:
      return "*";
    case Kind::quotient:
      return "/";
    case Kind::div:
      return "div";
    case Kind::mod:
      return "mod";
    case Kind::to_real:
      return "to_real";
    case Kind::to_int:
      return "to_int";
    case Kind::negation:
    case Kind::truth:
    case Kind::number:
    case Kind::element:
    case Kind::application:
      break;
  }
  return "not";
}

}  // namespace

TermWriter::TermWriter(TermSpan roots, Names& names) : names_(names) {
  choose_bindings(count_uses(roots));
  if (bindings_.empty()) return;
  for (const Function& function : functions_) {
    const std::string name = function.name();
    const std::size_t marks = std::min(name.find_first_not_of('?'), name.size());
    if (marks >= prefix_.size()) prefix_.assign(marks + 1, '?');
  }
}

// Returns the compound terms, each after its arguments, with the sign that it has where it first occurs.
std::vector<Term> TermWriter::count_uses(TermSpan roots) {
  std::vector<Term> bottom_up;
  std::unordered_set<Function> seen;
  const auto enter = [&](const Term& term) {
    const Kind kind = term.kind();
    if (kind == Kind::negation) return true;
    if (++nodes_[term].uses > 1) return false;
    if (kind == Kind::application && seen.insert(term.function()).second) functions_.push_back(term.function());
    if (kind == Kind::element) elements_.push_back(term);
    return term.num_arguments() > 0;
  };
  const auto leave = [&](const Term& term) {
    if (term.kind() != Kind::negation) {
      bottom_up.push_back(term);
    } else if (!bottom_up.empty() && bottom_up.back().is(term[0])) {
      bottom_up.back() = term;
    }
  };
  for (const Term& root : roots) walk(root, enter, leave);
  return bottom_up;
}

void TermWriter::choose_bindings(const std::vector<Term>& bottom_up) {
  for (const Term& occurrence : bottom_up) {
    const Term term = positive(occurrence);
    Node& node = nodes_.at(term);
    for (const Term& argument : term.arguments())
      node.layers = std::max(node.layers, nodes_.at(positive(argument)).layers);
    if (node.uses == 1) continue;
    // Under a sign of its own, `or` and `<` read best; `(not (= a b))` does not.
    const bool keeps_sign = term.kind() == Kind::conjunction || term.kind() == Kind::at_most;
    bindings_.push_back({keeps_sign ? occurrence : term, node.layers++});
  }
  std::ranges::stable_sort(bindings_, {}, &Binding::layer);
  for (std::size_t i = 0; i < bindings_.size(); ++i) nodes_.at(positive(bindings_[i].term)).binding = i + 1;
}

std::string TermWriter::name_of(const Binding& binding) const {
  return prefix_ + std::to_string(&binding - bindings_.data() + 1);
}

std::string TermWriter::write(const Term& root, bool unfolds) {
  std::string text;
  std::vector<Frame> frames;
  for (begin(root, unfolds, text, frames); !frames.empty();) {
    Frame& frame = frames.back();
    if (frame.next == frame.arity) {
      text += ')';
      frames.pop_back();
      continue;
    }
    const std::size_t position = frame.next++;
    const Term argument = frame.term[frame.reverses_arguments ? 1 - position : position];
    text += ' ';
    begin(frame.negates_arguments ? !argument : argument, false, text, frames);
  }
  return text;
}

// Writes a name or a leaf whole. Of other terms it writes the head, and leaves a frame for the arguments.
void TermWriter::begin(const Term& term, bool unfolds, std::string& text, std::vector<Frame>& frames) {
  const Term atom = positive(term);
  const bool negated = !atom.is(term);
  if (const std::size_t position = nodes_.at(atom).binding; position != 0 && !unfolds) {
    const Binding& binding = bindings_[position - 1];
    text += binding.term.is(term) ? name_of(binding) : "(not " + name_of(binding) + ')';
  } else if (term.is_false() || term.num_arguments() == 0) {
    text += leaf(term);
  } else if (negated && atom.kind() == Kind::conjunction) {
    text += "(or";
    frames.push_back({atom, atom.num_arguments(), true, false});
  } else if (negated && atom.kind() == Kind::at_most) {
    text += "(<";
    frames.push_back({atom, 2, false, true});
  } else {
    text += '(' + (term.kind() == Kind::application ? names_.of(term.function()) : operator_name(term.kind()));
    frames.push_back({term, term.num_arguments(), false, false});
  }
}

std::string TermWriter::leaf(const Term& term) {
  switch (term.kind()) {
    case Kind::number:
      return write_number(term.number(), term.sort().is_real());
    case Kind::element:
      return names_.of_element(term);
    case Kind::application:
      return names_.of(term.function());
    default:
      return term.is_false() ? "false" : "true";
  }
}

std::string write_term(const Term& term, Names& names) {
  TermWriter writer({term}, names);
  std::string text;
  std::size_t layers = 0;
  for (const TermWriter::Binding& binding : writer.bindings()) {
    if (binding.layer == layers) {
      text += layers++ == 0 ? "(let (" : ") (let (";
    } else {
      text += ' ';
    }
    text += write_list({writer.name_of(binding), writer.body_of(binding)});
  }
  return text + (layers == 0 ? "" : ") ") + writer.write(term) + std::string(layers, ')');
}

}  // namespace graft::smt::smtlib
