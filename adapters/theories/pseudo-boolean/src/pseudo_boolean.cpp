#include <algorithm>
#include <graft/agenda.hpp>
#include <graft/pseudo_boolean.hpp>
#include <map>
#include <utility>

namespace graft {
namespace {

/// A constraint in the form `sum of terms <= capacity`: positive coefficients in descending order, and each
/// variable once. The user's sum is `sign * (offset + sum of terms)`.
struct Knapsack {
  std::vector<PbTerm> terms;
  std::int64_t capacity = 0;
  std::int64_t offset = 0;
  std::int64_t sign = 1;
  std::int64_t load = 0;  // The coefficients of the true terms.

  [[nodiscard]] std::int64_t room() const { return capacity - load; }
  [[nodiscard]] bool is_tight() const { return room() < (terms.empty() ? 0 : terms.front().coefficient); }
};

void require_in_range(const std::vector<PbTerm>& sum, std::int64_t bound) {
  std::int64_t left = PseudoBoolean::max_magnitude;
  const auto spend = [&](std::int64_t number) {
    if (number < -left || number > left) {
      throw UsageError("the coefficients and bound of a pseudo-Boolean constraint exceed 2^61 in total magnitude");
    }
    left -= std::abs(number);
  };
  spend(bound);
  for (const PbTerm& term : sum) spend(term.coefficient);
}

Knapsack normalise(const std::vector<PbTerm>& sum, std::int64_t bound, std::int64_t sign) {
  require_in_range(sum, bound);
  Knapsack knapsack;
  knapsack.sign = sign;
  // c * ~x = c - c * x turns every term to the positive literal, and then those with c < 0 to the negative one.
  std::map<Var, std::int64_t> coefficients;
  for (const auto& [coefficient, literal] : sum) {
    coefficients[literal.var()] += literal.positive() ? sign * coefficient : -sign * coefficient;
    if (!literal.positive()) knapsack.offset += sign * coefficient;
  }
  for (const auto& [var, coefficient] : coefficients) {
    if (coefficient < 0) knapsack.offset += coefficient;
    if (coefficient != 0) knapsack.terms.push_back({std::abs(coefficient), Lit(var, coefficient > 0)});
  }
  std::stable_sort(knapsack.terms.begin(), knapsack.terms.end(),
                   [](const PbTerm& a, const PbTerm& b) { return a.coefficient > b.coefficient; });
  knapsack.capacity = sign * bound - knapsack.offset;
  return knapsack;
}

std::vector<PbTerm> count_of(LitSpan literals) {
  std::vector<PbTerm> sum;
  sum.reserve(literals.size());
  for (const Lit literal : literals) sum.push_back({1, literal});
  return sum;
}

}  // namespace

class PseudoBoolean::Impl {
 public:
  struct Use {
    std::int64_t coefficient;
    std::uint32_t knapsack;
  };
  struct Literal {
    std::vector<Use> uses;
    bool is_true = false;
    std::uint64_t implied_in = 0;                      // The last round that implied it.
    std::shared_ptr<const std::vector<Lit>> premises;  // If that was deferred.
  };

  Constraint add(Knapsack knapsack, Propagator& theory) {
    for (const PbTerm& term : knapsack.terms) {
      if (term.literal.var() == Var()) throw UsageError("a pseudo-Boolean constraint has a placeholder literal");
      theory.observe(term.literal.var());
    }
    const auto id = static_cast<std::uint32_t>(knapsacks.size());
    for (const auto& [coefficient, literal] : knapsack.terms) {
      at(literal).uses.push_back({coefficient, id});
      if (at(literal).is_true) knapsack.load += coefficient;
      theory.weight_changed(literal);
    }
    knapsacks.push_back(std::move(knapsack));
    unsettled_.push(id);
    return Constraint{id};
  }

  Literal& at(Lit literal) {
    if (literal.index() >= literals_.size()) literals_.resize(2 * (std::size_t{literal.var().index()} + 1));
    return literals_[literal.index()];
  }

  void set(Lit literal, bool is_true) {
    at(literal).is_true = is_true;
    (is_true ? statistics.assertions : statistics.retractions) += at(literal).uses.size();
    for (const Use use : at(literal).uses) {
      knapsacks[use.knapsack].load += is_true ? use.coefficient : -use.coefficient;
      review(use.knapsack);
    }
    if (is_true) return;
    // A constraint that found this literal true already may have to imply it now.
    for (const Use use : at(~literal).uses) review(use.knapsack);
  }

  // A constraint stays unsettled until it has nothing to say, since a conflict may void what it said.
  void propagate(PropagationContext& context) {
    ++round_;
    spoke_.clear();
    for (; !unsettled_.empty(); unsettled_.pop()) {
      const Knapsack& knapsack = knapsacks[unsettled_.front()];
      if (knapsack.room() < 0) {
        context.conflict(fewest_exceeding(knapsack, knapsack.capacity).premises);
        ++statistics.conflicts;
        break;
      }
      if (imply_from(knapsack, context)) spoke_.push_back(unsettled_.front());
    }
    for (const std::uint32_t id : spoke_) unsettled_.push(id);
  }

  std::vector<Knapsack> knapsacks;
  std::size_t num_in_model = 0;
  Statistics statistics;

 private:
  // A constraint can imply as many literals as it has premises. Deferring keeps that from taking square time.
  static constexpr std::size_t most_eager_premises = 4;

  struct Reason {
    std::vector<Lit> premises;
    std::int64_t load = 0;
  };

  void review(std::uint32_t id) {
    if (knapsacks[id].is_tight()) unsettled_.push(id);
  }

  [[nodiscard]] Reason fewest_exceeding(const Knapsack& knapsack, std::int64_t limit) const {
    Reason reason;
    for (auto term = knapsack.terms.begin(); reason.load <= limit; ++term) {
      if (!literals_[term->literal.index()].is_true) continue;
      reason.premises.push_back(term->literal);
      reason.load += term->coefficient;
    }
    return reason;
  }

  bool imply_from(const Knapsack& knapsack, PropagationContext& context) {
    bool implied = false;
    std::optional<Reason> reason;
    std::shared_ptr<const std::vector<Lit>> deferred;
    ChunkSet chunks;
    for (const auto& [coefficient, literal] : knapsack.terms) {
      if (coefficient <= knapsack.room()) break;
      if (context.is_assigned(literal)) continue;
      implied = true;
      if (std::exchange(at(~literal).implied_in, round_) == round_) continue;
      if (!reason || reason->load + coefficient <= knapsack.capacity) {
        reason = fewest_exceeding(knapsack, knapsack.capacity - coefficient);
        deferred.reset();
      }
      ++statistics.implications;
      if (reason->premises.size() <= most_eager_premises) {
        context.imply(~literal, reason->premises);
        continue;
      }
      if (!deferred) {
        deferred = std::make_shared<const std::vector<Lit>>(reason->premises);
        chunks = context.chunks(*deferred);
      }
      at(~literal).premises = deferred;
      context.imply_deferred(~literal, chunks);
    }
    return implied;
  }

  std::vector<Literal> literals_;
  Agenda unsettled_;
  std::vector<std::uint32_t> spoke_;
  std::uint64_t round_ = 0;
};

PseudoBoolean::PseudoBoolean() : Propagator("pseudo-Boolean", Notifications::net), impl_(std::make_unique<Impl>()) {
  allow_one_attachment_only();
}

PseudoBoolean::~PseudoBoolean() = default;

PseudoBoolean::Constraint PseudoBoolean::at_most(LitSpan literals, std::int64_t count) {
  return sum_at_most(count_of(literals), count);
}

PseudoBoolean::Constraint PseudoBoolean::at_least(LitSpan literals, std::int64_t count) {
  return sum_at_least(count_of(literals), count);
}

PseudoBoolean::Constraint PseudoBoolean::sum_at_most(const std::vector<PbTerm>& sum, std::int64_t bound) {
  return impl_->add(normalise(sum, bound, 1), *this);
}

PseudoBoolean::Constraint PseudoBoolean::sum_at_least(const std::vector<PbTerm>& sum, std::int64_t bound) {
  return impl_->add(normalise(sum, bound, -1), *this);
}

std::int64_t PseudoBoolean::value(Constraint constraint) const {
  require_model("PseudoBoolean::value");
  const auto id = static_cast<std::size_t>(constraint);
  if (id >= impl_->num_in_model) throw UsageError("no model has pseudo-Boolean constraint " + std::to_string(id));
  const Knapsack& knapsack = impl_->knapsacks[id];
  return knapsack.sign * (knapsack.offset + knapsack.load);
}

const PseudoBoolean::Statistics& PseudoBoolean::statistics() const { return impl_->statistics; }

void PseudoBoolean::notify_assignment(LitSpan literals) {
  for (const Lit literal : literals) impl_->set(literal, true);
}

void PseudoBoolean::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  for (const Lit literal : literals) impl_->set(literal, false);
}

void PseudoBoolean::propagate(PropagationContext& context) { impl_->propagate(context); }

void PseudoBoolean::explain(Lit literal, ExplanationContext& context) {
  context.because(*impl_->at(literal).premises);
}

bool PseudoBoolean::check_model(LemmaContext& /*context*/) {
  impl_->num_in_model = impl_->knapsacks.size();
  return true;
}

double PseudoBoolean::weight(Lit literal) { return 1 + static_cast<double>(impl_->at(literal).uses.size()); }

}  // namespace graft
