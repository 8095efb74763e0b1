#include "theories/equality/equality_plugin.hpp"

namespace graft::smt {

EufBinding& EqualityPlugin::euf() { return euf_ ? *euf_ : euf_.emplace(engine()); }

std::optional<Euf::Term> EqualityPlugin::root_of(TermId term) const {
  const std::optional<Euf::Term> node = euf_ ? euf_->known_node(term) : std::nullopt;
  return node ? std::optional(euf_->theory().representative(*node)) : std::nullopt;
}

// Constants that have become elements have no equations any more, and their symmetry may have been broken.
void EqualityPlugin::expose(SortId sort) {
  if (engine().simplifier().definitions().has_chosen_elements(sort)) engine().outgrow();
}

Lit EqualityPlugin::atom(TermId atom) {
  const TermStore& terms = engine().terms();
  if (terms.op(atom) == Op::equal) {
    engine().plugin_of(terms.sort(terms.arguments(atom)[0])).share_equation(atom);
    if (engine().roster() != nullptr && atom.negated()) disequations_.push_back(atom);
  }
  return euf().atom(atom);
}

std::optional<TermId> EqualityPlugin::value(TermId term) {
  if (engine().terms().sort(term) != SortId::boolean) return std::nullopt;
  const std::optional<Euf::Term> root = root_of(term);
  return truth_id(root ? *root == Euf::true_term : engine().encoder().model_value(term));
}

void EqualityPlugin::add_work(Totals& totals) const {
  if (!euf_) return;
  const Euf::Statistics& statistics = euf_->theory().statistics();
  add_theory_work(totals, statistics, statistics.moves + statistics.rehashes);
}

}  // namespace graft::smt
