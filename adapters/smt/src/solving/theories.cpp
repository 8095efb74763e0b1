#include "solving/theories.hpp"

#include <algorithm>
#include <utility>

namespace graft::smt {

void Theories::open_to_readers() {
  has_readers_ = true;
  combination();
}

Lit Theories::atom(TermId atom) {
  const TermStore& terms = setup_.terms;
  if (terms.op(atom) == Op::at_most) return arithmetic().atom(atom);
  if (terms.op(atom) == Op::equal) {
    if (is_numeric(terms.sort(terms.arguments(atom)[0]))) numeric_equations_.push_back(atom);
    if (has_readers_ && atom.negated()) disequations_.push_back(atom);
  }
  return euf().atom(atom);
}

bool Theories::exchange_terms() {
  const std::size_t before = nodes_seen_ + leaves_seen_;
  const bool has_equations = !numeric_equations_.empty();
  const bool has_shared = combination_ && combination_->sharing().heed_order();
  while (arithmetic_ && leaves_seen_ < arithmetic_->leaves().size())
    note_leaf(arithmetic_->leaves()[leaves_seen_++]);
  while (euf_ && nodes_seen_ < euf_->sources().size()) note_node(euf_->sources()[nodes_seen_++]);
  for (const TermId literal : std::exchange(numeric_equations_, {})) combination().sharing().add_equation(literal);
  if (combination_) combination_->follow_shared_terms();
  return has_equations || has_shared || nodes_seen_ + leaves_seen_ != before;
}

EufBinding& Theories::euf() {
  if (!euf_) euf_ = std::make_unique<EufBinding>(setup_);
  return *euf_;
}

ArithmeticBinding& Theories::arithmetic() {
  if (!arithmetic_) {
    arithmetic_ = std::make_unique<ArithmeticBinding>(setup_, uses_simplex_ || setup_.rewriter.made_general_atom());
  }
  return *arithmetic_;
}

Combination& Theories::combination() {
  if (!combination_) {
    EufBinding& first = euf();
    combination_ = std::make_unique<Combination>(setup_, first, arithmetic(), has_readers_);
  }
  return *combination_;
}

Rational Theories::infinitesimal() const {
  const Rational limit = arithmetic_->delta_limit();
  return combination_ ? combination_->order_keeping_delta(limit) : limit;
}

void Theories::add_work(Totals& totals) const {
  if (euf_) euf_->add_work(totals);
  if (arithmetic_) arithmetic_->add_work(totals);
}

void Theories::note_node(TermId term) {
  const TermStore& terms = setup_.terms;
  const auto is_number_sorted = [&](TermId part) { return is_numeric(terms.sort(part)); };
  if (is_number_sorted(term)) combination().sharing().add_term(term);
  if (!terms.is_application(term) || term.negated()) return;
  const IdSpan arguments = terms.arguments(term);
  if (is_number_sorted(term) || std::any_of(arguments.begin(), arguments.end(), is_number_sorted)) {
    combination().add_application(term);
  }
}

void Theories::note_leaf(TermId leaf) {
  if (euf_ && euf_->known_node(leaf)) return combination().sharing().add_term(leaf);
  if (setup_.terms.is_application(leaf)) euf().node(leaf);
}

}  // namespace graft::smt
