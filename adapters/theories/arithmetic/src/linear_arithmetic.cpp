#include <graft/linear_arithmetic.hpp>

#include "core.hpp"
#include "integer_search.hpp"
#include "linear_atoms.hpp"
#include "row_propagator.hpp"
#include "simplex.hpp"

namespace graft {

using arithmetic::BoundId;
using arithmetic::no_bound;
using arithmetic::Sum;
using arithmetic::Term;

class LinearArithmetic::Impl final : public Core {
 public:
  Impl(Solver& solver, Propagator& theory) : Core(solver, theory, false) {}

  NumVar new_var(Domain domain) {
    const NumVar var{num_vars()};
    terms_.push_back(atoms_.new_var(domain));
    domains_.push_back(domain);
    vars_.resize(terms_.back() + 1, var);
    return var;
  }
  [[nodiscard]] std::uint32_t num_vars() const override { return static_cast<std::uint32_t>(terms_.size()); }
  [[nodiscard]] const Statistics& statistics() const { return statistics_; }

  Lit atom(LinearTerm term, Relation relation, const Rational& bound) {
    return atoms_.literal(to_sum(std::move(term)), relation, bound, arithmetic::Origin::user);
  }

  void propagate(PropagationContext& context) override {
    using Outcome = arithmetic::Simplex::Outcome;
    if (!activate_waiting(context)) {
      ++statistics_.conflicts;
    } else if (const Outcome outcome = simplex_.check(context); outcome == Outcome::infeasible) {
      context.conflict(simplex_.conflict());
      ++statistics_.conflicts;
    } else if (outcome == Outcome::feasible) {
      statistics_.implications += rows_.propagate(context);
    }
    statistics_.assertions = bounds().assertions();
  }

  // Feasible values stay feasible, so the simplex need not hear of it.
  void loosen(std::span<const arithmetic::Side> /*sides*/) override {
    statistics_.retractions = bounds().retractions();
  }

  // Bounds wait only if another propagator has just enforced them, and then a new round follows.
  bool check_model(LemmaContext& context) override {
    return bounds().next_waiting() != no_bound || integers_.check(context);
  }

  // A value between two integers satisfies neither sign of a branch.
  bool keeps_sign(BoundId proposed) override {
    const arithmetic::BoundLiteral& bound = bounds()[proposed];
    if (!bound.constrains()) return true;
    return !bounds()[arithmetic::negation(proposed)].admits(values().value(arithmetic::term_of(bound.side)));
  }

  DeltaValue candidate(NumVar var) override { return values().value(terms_[index(var)]); }

  // The limit only ever falls, so it still serves every term that has kept its value and gained no bound.
  Rational delta_limit() override {
    if (!simplex_.is_feasible()) return delta_limit_;
    for (const Term var : moved_) {
      unchecked_.push(var);
      for (const Term slack : values().uses(var)) unchecked_.push(slack);
    }
    for (const Term term : unchecked_) bounds().limit_delta(delta_limit_, term, values().value(term));
    moved_.clear();
    unchecked_.clear();
    return delta_limit_;
  }

  std::optional<DeltaValue> minimum(const LinearTerm& term) {
    Sum sum = to_sum(term);
    if (!simplex_.is_feasible()) throw UsageError("LinearArithmetic::minimum needs values that satisfy the atoms");
    if (sum.empty()) return DeltaValue{};
    const Rational divisor = arithmetic::make_primitive(sum);
    const std::optional<DeltaValue> best = simplex_.optimum(sum, divisor.sign() < 0);
    return best ? std::optional(DeltaValue{best->real * divisor, best->delta.is_zero() ? 0 : 1}) : std::nullopt;
  }

 private:
  [[nodiscard]] arithmetic::Valuation& values() { return simplex_.valuation(); }

  [[nodiscard]] bool is_integer(NumVar var) const override { return domains_[index(var)] == Domain::integers; }

  [[nodiscard]] Sum definition(Term term) const override {
    Sum sum;
    for (const auto& [factor, var] : simplex_.valuation().definition(term))
      sum.push_back({factor, index(vars_[var])});
    return sum;
  }

  [[nodiscard]] Sum to_sum(LinearTerm term) const {
    Sum sum;
    sum.reserve(term.size());
    for (Monomial& monomial : term) {
      require_known(monomial.var);
      sum.push_back({std::move(monomial.coefficient), terms_[index(monomial.var)]});
    }
    arithmetic::normalize(sum);
    return sum;
  }

  bool activate_waiting(PropagationContext& context) {
    arithmetic::BoundTable& table = bounds();
    for (BoundId id = table.next_waiting(); id != no_bound; id = table.next_waiting()) {
      const arithmetic::BoundLiteral& bound = table[id];
      const bool tightens = table.tightens(id);
      if (tightens) {
        const BoundId facing = table.tightest(arithmetic::opposite(bound.side));
        if (facing != no_bound && !bound.admits(table[facing].value)) {
          context.conflict({bound.literal, table[facing].literal});
          return false;
        }
        simplex_.tighten(bound.side);
        rows_.tighten(bound.side);
        unchecked_.push(arithmetic::term_of(bound.side));
      }
      table.activate_next(tightens);
    }
    return true;
  }

  void note_move(Term var) {
    moved_.push(var);
    integers_.moved(var);
    watches().value_changed(vars_[var]);
  }

  Statistics statistics_;
  std::vector<Term> terms_;      // By `NumVar`.
  std::vector<Domain> domains_;  // By `NumVar`.
  std::vector<NumVar> vars_;     // By structural term.
  arithmetic::Simplex simplex_{bounds(), statistics_, [this](Term var) { note_move(var); }};
  arithmetic::LinearAtoms atoms_{bounds(), simplex_};
  arithmetic::RowPropagator rows_{bounds(), simplex_.valuation()};
  arithmetic::IntegerSearch integers_{bounds(), simplex_, atoms_, statistics_};
  Rational delta_limit_ = 1;
  arithmetic::Worklist moved_;      // Structural variables, since the limit was last asked for.
  arithmetic::Worklist unchecked_;  // Terms with a new bound, likewise.
};

LinearArithmetic::LinearArithmetic(Solver& solver)
    : Arithmetic("linear arithmetic"), impl_(std::make_unique<Impl>(solver, *this)) {
  solver.expect(*this);
}

LinearArithmetic::~LinearArithmetic() = default;

Arithmetic::Core& LinearArithmetic::core() const { return *impl_; }

NumVar LinearArithmetic::new_var() { return impl_->new_var(Domain::rationals); }

NumVar LinearArithmetic::new_var(Domain domain) { return impl_->new_var(domain); }

Lit LinearArithmetic::atom(LinearTerm term, Relation relation, const Rational& bound) {
  return impl_->atom(std::move(term), relation, bound);
}

std::optional<DeltaValue> LinearArithmetic::minimum(const LinearTerm& term) {
  require_model("LinearArithmetic::minimum");
  require_up_to_date("LinearArithmetic::minimum");
  return impl_->minimum(term);
}

const LinearArithmetic::Statistics& LinearArithmetic::statistics() const { return impl_->statistics(); }

}  // namespace graft
