#include <graft/difference_logic.hpp>
#include <graft/linear_arithmetic.hpp>

#include "solving/binding.hpp"

namespace graft::smt {

namespace {

// The normal form of a difference is `x` or `x - y`.
Lit make_atom(DifferenceLogic& theory, const LinearTerm& sum, Relation relation, const Rational& bound) {
  if (sum.size() > 2 || sum[0].coefficient != 1 || (sum.size() == 2 && sum[1].coefficient != -1)) {
    throw Error("internal error: an atom of difference logic is no difference");
  }
  return theory.atom(sum[0].var, sum.size() == 2 ? sum[1].var : DifferenceLogic::zero, relation, bound);
}

Lit make_atom(LinearArithmetic& theory, LinearTerm sum, Relation relation, const Rational& bound) {
  return theory.atom(std::move(sum), relation, bound);
}

std::uint64_t steps(const DifferenceLogic::Statistics& statistics) { return statistics.edge_visits; }
std::uint64_t steps(const LinearArithmetic::Statistics& statistics) { return statistics.row_updates; }

template <class Theory>
class ArithmeticBinding final : public Binding {
 public:
  template <class... Arguments>
  explicit ArithmeticBinding(const BindingSetup& setup, Arguments... arguments)
      : terms_(setup.terms), host_(setup.host), theory_(setup.make_theory<Theory>(arguments...)) {}

  // A sign that no formula uses need not constrain the values, which spares the theory much of its work.
  Lit atom(Term atom) override {
    const Lit lit = atom.negated() ? ~translate(atom) : translate(atom);
    if (needed_.size() <= (lit.index() | 1U)) needed_.resize(2 * std::size_t{lit.index()} + 2);
    needed_[lit.index()] = true;
    theory_->set_enforced(lit, true);
    theory_->set_enforced(~lit, needed_[(~lit).index()]);
    return lit;
  }

  [[nodiscard]] std::optional<Term> value(Term term) const override {
    const std::optional<NumVar> var = variables_.get(term);
    return var ? std::optional(terms_.number(theory_->value(*var), terms_.sort(term))) : std::nullopt;
  }

  void add_work(Work& work) const override {
    add_theory_work(work, theory_->statistics(), steps(theory_->statistics()));
  }

 private:
  Lit translate(Term atom) {
    const TermSpan sides = terms_.arguments(atom);
    const bool is_lower_bound = terms_.op(sides[0]) == Op::number;
    const Term sum = sides[is_lower_bound ? 1 : 0];
    LinearTerm monomials;
    for (const Term part : terms_.op(sum) == Op::sum ? terms_.arguments(sum) : TermSpan(&sum, 1)) {
      const TermSpan factors = terms_.arguments(part);
      monomials.push_back(terms_.op(part) == Op::product ? Monomial{terms_.value(factors[0]), variable(factors[1])}
                                                         : Monomial{1, variable(part)});
    }
    return make_atom(*theory_, std::move(monomials),
                     is_lower_bound ? Relation::greater_equal : Relation::less_equal,
                     terms_.value(sides[is_lower_bound ? 0 : 1]));
  }

  NumVar variable(Term leaf) {
    std::optional<NumVar>& var = variables_[leaf];
    if (!var) {
      var = theory_->new_var();
      if (terms_.op(leaf) == Op::ite) host_.define_ite(leaf);
    }
    return *var;
  }

  Terms& terms_;
  BindingHost& host_;
  std::unique_ptr<Theory> theory_;
  TermTable<std::optional<NumVar>> variables_;
  std::vector<bool> needed_;  // by literal, as several atoms may have the same
};

}  // namespace

std::unique_ptr<Binding> bind_difference_logic(const BindingSetup& setup, Sort sort) {
  return std::make_unique<ArithmeticBinding<DifferenceLogic>>(
      setup, sort == Sort::integer ? Domain::integers : Domain::rationals);
}

std::unique_ptr<Binding> bind_linear_arithmetic(const BindingSetup& setup) {
  return std::make_unique<ArithmeticBinding<LinearArithmetic>>(setup);
}

}  // namespace graft::smt
