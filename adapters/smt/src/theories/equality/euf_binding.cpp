#include "theories/equality/euf_binding.hpp"

namespace graft::smt {

EufBinding::EufBinding(Engine& engine)
    : terms_(engine.terms()), encoder_(engine.encoder()), theory_(engine.make_theory<Euf>()) {}

Lit EufBinding::atom(TermId atom) {
  translate_all(atom);
  return atom.negated() ? ~entries_[atom].lit : entries_[atom].lit;
}

Euf::Term EufBinding::node(TermId term) {
  if (is_own(term)) translate_all(term);
  return terms_.sort(term) == SortId::boolean ? boolean_node(term) : entries_[term].node;
}

std::optional<Euf::Term> EufBinding::known_node(TermId term) const {
  if (terms_.sort(term) != SortId::boolean) {
    const Entry entry = entries_.get(term);
    return entry.translated ? std::optional(entry.node) : std::nullopt;
  }
  const auto known = boolean_nodes_.find(term);
  return known == boolean_nodes_.end() ? std::nullopt : std::optional(known->second);
}

bool EufBinding::is_own(TermId term) const {
  if (terms_.sort(term) != SortId::boolean || terms_.is_application(term)) return true;
  return terms_.op(term) == Op::equal && terms_.sort(terms_.arguments(term)[0]) != SortId::boolean;
}

void EufBinding::translate_all(TermId root) {
  bottom_up(
      root, [&](TermId term) { return entries_.get(term).translated; },
      [&](TermId term, IdList& inputs) {
        if (terms_.op(term) != Op::equal && !terms_.is_application(term)) return;
        for (const TermId argument : terms_.arguments(term)) {
          if (is_own(argument)) inputs.push_back(argument);
        }
      },
      [&](TermId term, IdSpan /*inputs*/) { translate(term); });
}

void EufBinding::translate(TermId term) {
  Entry entry{.translated = true, .lit = {}};
  const IdSpan arguments = terms_.arguments(term);
  if (terms_.op(term) == Op::equal) {
    entry.lit = theory_->equality(entries_.get(arguments[0]).node, entries_.get(arguments[1]).node);
  } else if (terms_.sort(term) == SortId::boolean) {
    const Euf::Term node = noted(apply(term), term);
    boolean_nodes_.emplace(term, node);
    entry.lit = theory_->predicate(node);
  } else {
    entry.node = noted(make_node(term), term);
  }
  entries_[term] = entry;
}

Euf::Term EufBinding::make_node(TermId term) {
  if (terms_.op(term) == Op::element || terms_.is_number(term)) return theory_->new_value();
  if (terms_.is_application(term)) return apply(term);
  encoder_.define(term);
  return theory_->new_constant();
}

Euf::Term EufBinding::boolean_node(TermId formula) {
  if (const auto known = known_node(formula)) return *known;
  const Euf::Term node = noted(theory_->boolean(encoder_.literal(formula)), formula);
  boolean_nodes_.emplace(formula, node);
  return node;
}

Euf::Term EufBinding::apply(TermId term) {
  boost::container::small_vector<Euf::Term, 8> nodes;
  for (const TermId argument : terms_.arguments(term)) {
    nodes.push_back(terms_.sort(argument) == SortId::boolean ? boolean_node(argument)
                                                             : entries_.get(argument).node);
  }
  const auto [function, is_new] = functions_.try_emplace(terms_.symbol(term));
  if (is_new) function->second = theory_->new_function();
  return theory_->apply(function->second, {nodes.data(), nodes.size()});
}

// Formulas that share a literal share their node, and so do the applications to them. The first stands for all.
Euf::Term EufBinding::noted(Euf::Term node, TermId source) {
  if (static_cast<std::size_t>(node) >= sources_.size())
    sources_.resize(static_cast<std::size_t>(node) + 1, source);
  return node;
}

}  // namespace graft::smt
