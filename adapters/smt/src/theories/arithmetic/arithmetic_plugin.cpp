#include "theories/arithmetic/arithmetic_plugin.hpp"

#include <algorithm>
#include <utility>

#include "solving/valuation.hpp"

namespace graft::smt {

ArithmeticPlugin::ArithmeticPlugin(Engine& engine)
    : Plugin(engine),
      terms_(engine.terms()),
      equality_(engine.plugin<EqualityPlugin>()),
      rewriter_(terms_, engine.rewriter()) {}

ArithmeticBinding& ArithmeticPlugin::binding() {
  return binding_
             ? *binding_
             : binding_.emplace(engine(), rewriter_.linearizer(), engine().needs().simplex || has_general_atom_);
}

Combination& ArithmeticPlugin::combination() {
  if (combination_) return *combination_;
  EufBinding& attached_first = equality_.euf();
  return combination_.emplace(engine(), rewriter_, attached_first, binding(), demand_);
}

void ArithmeticPlugin::admit_objective(TermId term) {
  demand_.has_order = true;
  binding().admit_objective(term);
}

bool ArithmeticPlugin::has_value(TermId term) {
  const LinearForm form = rewriter_.linearizer().form(term);
  return std::all_of(form.summands.begin(), form.summands.end(), [&](const Summand& summand) {
    return terms_.is_constant(summand.term) || (binding_ && binding_->known_variable(summand.term));
  });
}

Rational ArithmeticPlugin::number(TermId term, std::optional<Rational>& infinitesimal) {
  if (!binding_) return rewriter_.linearizer().form(term).constant;
  const DeltaValue value = binding_->candidate(term);
  if (value.delta.is_zero()) return value.real;
  if (!infinitesimal) {
    const Rational limit = binding_->delta_limit();
    infinitesimal = combination_ ? combination_->order_keeping_delta(limit) : limit;
  }
  return value.real + value.delta * *infinitesimal;
}

void ArithmeticPlugin::admit(IdSpan written) {
  for (const TermId term : written) {
    if (terms_.has(term, Trait::mixed)) rewriter_.keep_equations(KeptEquations::offsets);
    has_numbers_ = has_numbers_ || terms_.has(term, Trait::numeric);
  }
  // The solver could no longer be attached before the users' theories.
  if (has_numbers_ && !binding_ && engine().roster() != nullptr && !engine().is_fresh()) engine().outgrow();
}

void ArithmeticPlugin::expose(SortId /*sort*/) {
  if (demand_.shares_all) return;
  if (!engine().is_fresh()) return engine().outgrow();
  has_numbers_ = demand_.shares_all = true;
  rewriter_.keep_equations(KeptEquations::all);
}

// In difference logic the definition is `c` or `x + c`, so that differences stay differences.
std::optional<Plugin::Solution> ArithmeticPlugin::solve(TermId left, TermId right,
                                                        const std::function<bool(TermId)>& is_free) {
  // Longer definitions would fill the rows of the simplex.
  constexpr std::size_t most_summands = 2;
  LinearForm form = rewriter_.linearizer().difference(left, right);
  if (form.summands.size() > most_summands) return std::nullopt;
  // An Int can only be defined as what is sure to be whole. In an equation of Ints, all coefficients are.
  const auto solved = std::find_if(form.summands.begin(), form.summands.end(), [&](const Summand& summand) {
    return is_free(summand.term) && (terms_.sort(summand.term) == SortId::real ||
                                     (terms_.sort(left) == SortId::integer && summand.coefficient.abs() == 1));
  });
  if (solved == form.summands.end()) return std::nullopt;
  const Summand unknown = std::move(*solved);
  form.summands.erase(solved);
  for (Summand& summand : form.summands) summand.coefficient /= -unknown.coefficient;
  form.constant /= -unknown.coefficient;
  return Solution(unknown.term, rewriter_.linearizer().term(form, terms_.sort(unknown.term)));
}

// Once there is a simplex and an order, there is nothing more to find out.
void ArithmeticPlugin::survey(TermId simplified) {
  bottom_up(
      simplified,
      [&](TermId term) {
        const bool is_settled = demand_.has_order && (has_general_atom_ || binding_);
        return is_settled || !terms_.has(term, Trait::numeric) || !surveyed_.insert(term);
      },
      [&](TermId term, IdList& inputs) {
        survey_atom(term);
        append(inputs, terms_.arguments(term));
      },
      [](TermId /*term*/, IdSpan /*inputs*/) {});
}

void ArithmeticPlugin::survey_atom(TermId atom) {
  const IdSpan sides = terms_.arguments(atom);
  const bool is_bound = terms_.op(atom) == Op::at_most;
  if (!is_bound && (terms_.op(atom) != Op::equal || !is_numeric(terms_.sort(sides[0])))) return;
  demand_.has_order = demand_.has_order || is_bound;
  if (has_general_atom_ || binding_) return;
  Linearizer& linearizer = rewriter_.linearizer();
  has_general_atom_ = !linearizer.fits_difference_logic(linearizer.difference(sides[0], sides[1]));
}

void ArithmeticPlugin::begin_encoding() {
  if (has_numbers_ && engine().roster() != nullptr) combination();
}

bool ArithmeticPlugin::exchange_terms() {
  if (!has_numbers_) return false;
  const std::size_t before = nodes_seen_ + leaves_seen_;
  const bool has_equations = !equations_.empty();
  const bool has_shared = combination_ && combination_->sharing().heed_order();
  while (binding_ && leaves_seen_ < binding_->leaves().size()) note_leaf(binding_->leaves()[leaves_seen_++]);
  const EufBinding* euf = equality_.euf_if_any();
  while (euf != nullptr && nodes_seen_ < euf->sources().size()) note_node(euf->sources()[nodes_seen_++]);
  for (const TermId literal : std::exchange(equations_, {})) combination().sharing().add_equation(literal);
  if (combination_) combination_->follow_shared_terms();
  return has_equations || has_shared || nodes_seen_ + leaves_seen_ != before;
}

void ArithmeticPlugin::note_node(TermId term) {
  const auto is_number_sorted = [&](TermId part) { return is_numeric(terms_.sort(part)); };
  if (is_number_sorted(term)) combination().sharing().add_term(term);
  if (!terms_.is_application(term) || term.negated()) return;
  if (is_number_sorted(term) || std::ranges::any_of(terms_.arguments(term), is_number_sorted))
    combination().add_application(term);
}

void ArithmeticPlugin::note_leaf(TermId leaf) {
  const EufBinding* euf = equality_.euf_if_any();
  if (euf != nullptr && euf->known_node(leaf)) return combination().sharing().add_term(leaf);
  if (terms_.is_application(leaf)) equality_.euf().node(leaf);
}

void ArithmeticPlugin::build_model(Valuation& valuation, const Deadline* /*deadline*/) {
  infinitesimal_.reset();
  if (!combination_) return;
  for (const TermId anchor : combination_->sharing().anchors()) {
    valuation.assign(anchor, terms_.number(number(anchor, infinitesimal_), terms_.sort(anchor)));
  }
}

std::optional<TermId> ArithmeticPlugin::value(TermId term) {
  if (equality_.root_of(term) && !combination().sharing().is_shared(term)) return std::nullopt;
  return terms_.number(number(term, infinitesimal_), terms_.sort(term));
}

void ArithmeticPlugin::add_work(Totals& totals) const {
  if (binding_) binding_->add_work(totals);
}

}  // namespace graft::smt
