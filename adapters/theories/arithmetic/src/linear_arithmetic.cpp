#include <algorithm>
#include <graft/linear_arithmetic.hpp>
#include <unordered_map>

#include "model.hpp"
#include "row_propagator.hpp"
#include "simplex.hpp"

namespace graft {

class LinearArithmetic::Impl {
 public:
  using Term = arithmetic::Term;
  using Sum = std::vector<arithmetic::Summand>;

  Impl(Solver& solver, Propagator& theory) : bounds(solver, theory) {}

  NumVar new_var() {
    terms_.push_back(add_term({}));
    return model.new_var();
  }

  Lit atom(LinearTerm term, Relation relation, const Rational& bound) {
    Sum sum = collect(std::move(term));
    if (sum.empty()) return bounds.constant(holds(0, relation, bound));
    // Proportional terms meet in one form: coprime integers, the first of them positive.
    Rational divisor;
    for (const arithmetic::Summand& summand : sum) divisor = gcd(divisor, summand.factor);
    if (sum.front().factor.sign() < 0) {
      divisor = -divisor;
      relation = arithmetic::mirrored(relation);
    }
    for (arithmetic::Summand& summand : sum) summand.factor /= divisor;
    return bounds.literal(sum.size() == 1 ? sum.front().var : slack_for(std::move(sum)), relation, bound / divisor);
  }

  void propagate(PropagationContext& context) {
    using Outcome = arithmetic::Simplex::Outcome;
    if (!activate_waiting(context)) {
      ++statistics.conflicts;
    } else if (const Outcome outcome = simplex.check(context); outcome == Outcome::infeasible) {
      context.conflict(simplex.conflict());
      ++statistics.conflicts;
    } else if (outcome == Outcome::feasible) {
      statistics.implications += rows_.propagate(context);
    }
    statistics.assertions = bounds.assertions();
  }

  void store_model() {
    const Rational delta = simplex.small_enough_delta();
    model.store([&](NumVar var) {
      const arithmetic::DeltaRational& value = simplex.valuation().value(terms_[index(var)]);
      return value.real + value.delta * delta;
    });
  }

  arithmetic::BoundTable bounds;
  arithmetic::Model model;
  Statistics statistics;
  arithmetic::Simplex simplex{bounds, statistics};

 private:
  [[nodiscard]] Sum collect(LinearTerm term) const {
    std::sort(term.begin(), term.end(), [](const Monomial& a, const Monomial& b) { return a.var < b.var; });
    Sum sum;
    sum.reserve(term.size());
    for (const Monomial& monomial : term) {
      const Term var = terms_[index(monomial.var)];
      if (sum.empty() || sum.back().var != var) sum.push_back({0, var});
      sum.back().factor += monomial.coefficient;
    }
    std::erase_if(sum, [](const arithmetic::Summand& summand) { return summand.factor.is_zero(); });
    return sum;
  }

  Term add_term(Sum definition) {
    simplex.add_var(std::move(definition));
    return bounds.new_term();
  }

  Term slack_for(Sum sum) {
    std::size_t hash = 0;
    for (const arithmetic::Summand& summand : sum) hash = (hash + summand.factor.hash() + summand.var) * 1000003;
    for (auto [known, end] = slacks_.equal_range(hash); known != end; ++known) {
      const auto definition = simplex.valuation().definition(known->second);
      if (std::equal(sum.begin(), sum.end(), definition.begin(), definition.end())) return known->second;
    }
    return slacks_.emplace(hash, add_term(std::move(sum)))->second;
  }

  bool activate_waiting(PropagationContext& context) {
    using arithmetic::no_bound;
    for (arithmetic::BoundId id = bounds.next_waiting(); id != no_bound; id = bounds.next_waiting()) {
      const arithmetic::Bound& bound = bounds[id];
      const bool tightens = bounds.tightens(id);
      if (tightens) {
        const arithmetic::BoundId facing = bounds.tightest(arithmetic::opposite(bound.side));
        if (facing != no_bound && !bound.admits(bounds[facing].value)) {
          context.conflict({bound.literal, bounds[facing].literal});
          return false;
        }
        simplex.tighten(bound.side);
        rows_.tighten(bound.side);
      }
      bounds.activate_next(tightens);
    }
    return true;
  }

  std::vector<Term> terms_;                            // By `NumVar`.
  std::unordered_multimap<std::size_t, Term> slacks_;  // By the hash of their definition.
  arithmetic::RowPropagator rows_{bounds, simplex.valuation()};
};

LinearArithmetic::LinearArithmetic(Solver& solver)
    : Propagator("linear arithmetic", Notifications::net), impl_(std::make_unique<Impl>(solver, *this)) {
  allow_one_attachment_only();
}

LinearArithmetic::~LinearArithmetic() = default;

NumVar LinearArithmetic::new_var() { return impl_->new_var(); }

Lit LinearArithmetic::atom(LinearTerm term, Relation relation, const Rational& bound) {
  for (const Monomial& monomial : term) impl_->model.require_known(monomial.var);
  return impl_->atom(std::move(term), relation, bound);
}

void LinearArithmetic::set_enforced(Lit literal, bool enforced) { impl_->bounds.set_enforced(literal, enforced); }

Rational LinearArithmetic::value(NumVar var) const {
  require_model("LinearArithmetic::value");
  return impl_->model.value(var);
}

const LinearArithmetic::Statistics& LinearArithmetic::statistics() const { return impl_->statistics; }

void LinearArithmetic::notify_assignment(LitSpan literals) { impl_->bounds.announce(literals); }

void LinearArithmetic::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  impl_->bounds.retract(literals);
  impl_->statistics.retractions = impl_->bounds.retractions();
}

void LinearArithmetic::propagate(PropagationContext& context) { impl_->propagate(context); }

void LinearArithmetic::add_clause(LemmaContext& context) { impl_->bounds.add_ordering_clauses(context); }

bool LinearArithmetic::check_model(LemmaContext& /*context*/) {
  impl_->store_model();
  return true;
}

Lit LinearArithmetic::choose_sign(Lit proposed) {
  const arithmetic::BoundId id = impl_->bounds.find(proposed);
  if (id == arithmetic::no_bound || !impl_->bounds[id].enforced) return proposed;
  const arithmetic::Bound& bound = impl_->bounds[id];
  return bound.admits(impl_->simplex.valuation().value(arithmetic::term_of(bound.side))) ? proposed : ~proposed;
}

double LinearArithmetic::weight(Lit literal) { return impl_->bounds.weight(literal); }

}  // namespace graft
