#include <algorithm>
#include <graft/agenda.hpp>
#include <graft/detail/invariant.hpp>
#include <graft/pseudo_boolean.hpp>
#include <optional>
#include <string>
#include <utility>

#include "knapsack.hpp"

namespace graft {
namespace {

using pb::Knapsack;
using pb::PositionSet;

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
    std::uint32_t position;
  };
  struct Literal {
    std::vector<Use> uses;
    std::vector<std::uint32_t> guarded;
    bool is_true = false;
    bool has_retired_uses = false;
    std::uint64_t implied_in = 0;                      // The last round that implied it.
    std::shared_ptr<const std::vector<Lit>> premises;  // If that was deferred.
  };

  explicit Impl(Propagator& owner) : owner_(owner) {}

  Constraint add(const std::vector<PbTerm>& sum, std::int64_t bound, std::int64_t sign, std::optional<Lit> guard) {
    if (!pb::is_in_range(sum, bound, max_magnitude)) {
      throw UsageError("the coefficients and bound of a pseudo-Boolean constraint exceed 2^61 in total magnitude");
    }
    Knapsack knapsack(sum, bound, sign, guard);
    for (const PbTerm& term : knapsack.terms) observe(term.literal);
    if (guard) observe(*guard);

    const auto id = static_cast<std::uint32_t>(knapsacks_.size());
    if (guard) at(*guard).guarded.push_back(id);
    for (std::uint32_t position = 0; position < knapsack.terms.size(); ++position) {
      const auto [coefficient, literal] = knapsack.terms[position];
      at(literal).uses.push_back({coefficient, id, position});
      owner_.weight_changed(literal);
      knapsack.open_terms.set(position);
      if (!at(literal).is_true) continue;
      knapsack.load += coefficient;
      knapsack.true_terms.set(position);
    }
    knapsacks_.push_back(std::move(knapsack));
    unsettled_.push(id);
    owner_.request_propagation();
    return Constraint{id};
  }

  Literal& at(Lit literal) {
    if (literal.index() >= literals_.size()) literals_.resize(2 * (std::size_t{literal.var().index()} + 1));
    return literals_[literal.index()];
  }

  void assign(Lit literal) {
    GRAFT_ASSERT(!at(literal).is_true && !at(~literal).is_true);
    at(literal).is_true = true;
    for (const Use use : live_uses(literal)) {
      Knapsack& knapsack = knapsacks_[use.knapsack];
      knapsack.load += use.coefficient;
      knapsack.true_terms.set(use.position);
      review(use.knapsack);
      ++statistics.assertions;
    }
    for (const std::uint32_t id : at(literal).guarded) review(id);
  }

  // What a constraint would imply may have been assigned for another reason. If that goes, it has to be implied
  // now.
  void unassign(Lit literal) {
    GRAFT_ASSERT(at(literal).is_true);
    at(literal).is_true = false;
    for (const Use use : live_uses(literal)) {
      knapsacks_[use.knapsack].load -= use.coefficient;
      knapsacks_[use.knapsack].true_terms.reset(use.position);
      ++statistics.retractions;
    }
    for (const Lit either : {literal, ~literal}) {
      for (const Use use : live_uses(either)) {
        knapsacks_[use.knapsack].open_terms.set(use.position);
        review(use.knapsack);
      }
      for (const std::uint32_t id : at(either).guarded) review(id);
    }
  }

  void retire_guarded_by(Lit guard) {
    for (const std::uint32_t id : std::exchange(at(guard).guarded, {})) {
      knapsacks_[id].is_retired = true;
      unsettled_.erase(id);
      for (const PbTerm& term : knapsacks_[id].terms) {
        at(term.literal).has_retired_uses = true;
        owner_.weight_changed(term.literal);
      }
    }
  }

  const std::vector<Use>& live_uses(Lit literal) {
    Literal& entry = at(literal);
    if (std::exchange(entry.has_retired_uses, false)) {
      std::erase_if(entry.uses, [&](Use use) { return knapsacks_[use.knapsack].is_retired; });
    }
    return entry.uses;
  }

  // A constraint that implies something stays unsettled for one more round, as a conflict may drop the implication.
  void propagate(PropagationContext& context) {
    ++round_;
    num_propagated_ = knapsacks_.size();
    implying_.clear();
    for (; !unsettled_.empty(); unsettled_.pop()) {
      Knapsack& knapsack = knapsacks_[unsettled_.front()];
      const Value enforced = knapsack.guard ? context.value(*knapsack.guard) : Value::is_true;
      if (enforced == Value::is_true && knapsack.slack() < 0) {
        context.conflict(fewest_exceeding(knapsack, knapsack.capacity, knapsack.guard).premises);
        ++statistics.conflicts;
        break;
      }
      const bool implies = enforced == Value::is_true
                               ? forbid_terms(knapsack, context)
                               : enforced == Value::unassigned && forbid_guard(knapsack, context);
      if (implies) implying_.push_back(unsettled_.front());
    }
    for (const std::uint32_t id : implying_) unsettled_.push(id);
  }

  [[nodiscard]] std::int64_t value(std::size_t id) const {
    if (id >= num_propagated_) throw UsageError("no model has pseudo-Boolean constraint " + std::to_string(id));
    const Knapsack& knapsack = knapsacks_[id];
    if (!knapsack.is_retired) return knapsack.sign * (knapsack.offset + knapsack.load);
    std::int64_t sum = knapsack.offset;
    for (const PbTerm& term : knapsack.terms) sum += literals_[term.literal.index()].is_true ? term.coefficient : 0;
    return knapsack.sign * sum;
  }

  Statistics statistics;

 private:
  // A constraint can imply as many literals as it has premises. Deferring keeps that from taking square time.
  static constexpr std::size_t most_eager_premises = 4;

  struct Reason {
    std::vector<Lit> premises;
    std::int64_t load = 0;
  };

  void observe(Lit literal) {
    if (literal.var() == Var()) throw UsageError("a pseudo-Boolean constraint has a placeholder literal");
    owner_.observe(literal.var());
  }

  void review(std::uint32_t id) {
    if (knapsacks_[id].is_tight()) unsettled_.push(id);
  }

  /// The fewest true terms whose sum exceeds `limit`, and `guard`.
  [[nodiscard]] Reason fewest_exceeding(const Knapsack& knapsack, std::int64_t limit, std::optional<Lit> guard) {
    Reason reason;
    for (std::size_t position = 0; reason.load <= limit;) {
      position =
          reason.premises.empty() ? knapsack.true_terms.find_first() : knapsack.true_terms.find_next(position);
      GRAFT_ASSERT(position != PositionSet::npos);
      reason.premises.push_back(knapsack.terms[position].literal);
      reason.load += knapsack.terms[position].coefficient;
      ++statistics.term_visits;
    }
    if (guard) reason.premises.push_back(*guard);
    return reason;
  }

  bool forbid_guard(const Knapsack& knapsack, PropagationContext& context) {
    if (!knapsack.guard || knapsack.slack() >= 0) return false;
    context.imply(~*knapsack.guard, fewest_exceeding(knapsack, knapsack.capacity, std::nullopt).premises);
    ++statistics.implications;
    return true;
  }

  // Makes the unassigned terms that do not fit false, largest first. A reason serves for as long as it suffices.
  bool forbid_terms(Knapsack& knapsack, PropagationContext& context) {
    bool implied = false;
    std::optional<Reason> reason;
    std::shared_ptr<const std::vector<Lit>> deferred;
    ChunkSet chunks;
    PositionSet& open = knapsack.open_terms;
    for (std::size_t position = open.find_first(); position != PositionSet::npos;
         position = open.find_next(position)) {
      const auto [coefficient, literal] = knapsack.terms[position];
      ++statistics.term_visits;
      if (coefficient <= knapsack.slack()) break;
      if (context.is_assigned(literal)) {
        open.reset(position);
        continue;
      }
      implied = true;
      if (std::exchange(at(~literal).implied_in, round_) == round_) continue;
      if (!reason || reason->load + coefficient <= knapsack.capacity) {
        reason = fewest_exceeding(knapsack, knapsack.capacity - coefficient, knapsack.guard);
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

  Propagator& owner_;
  std::vector<Knapsack> knapsacks_;
  std::size_t num_propagated_ = 0;  // The running sums of later constraints may lack assigned literals.
  std::vector<Literal> literals_;
  Agenda unsettled_;  // Holds every constraint that is broken or has something to imply.
  std::vector<std::uint32_t> implying_;
  std::uint64_t round_ = 0;
};

PseudoBoolean::PseudoBoolean()
    : Propagator("pseudo-Boolean", Notifications::net), impl_(std::make_unique<Impl>(*this)) {
  allow_one_attachment_only();
  promise({.implies_again = true, .keeps_batch = true});
}

PseudoBoolean::~PseudoBoolean() = default;

PseudoBoolean::Constraint PseudoBoolean::at_most(LitSpan literals, std::int64_t count, std::optional<Lit> guard) {
  return sum_at_most(count_of(literals), count, guard);
}

PseudoBoolean::Constraint PseudoBoolean::at_least(LitSpan literals, std::int64_t count, std::optional<Lit> guard) {
  return sum_at_least(count_of(literals), count, guard);
}

PseudoBoolean::Constraint PseudoBoolean::sum_at_most(const std::vector<PbTerm>& sum, std::int64_t bound,
                                                     std::optional<Lit> guard) {
  return impl_->add(sum, bound, 1, guard);
}

PseudoBoolean::Constraint PseudoBoolean::sum_at_least(const std::vector<PbTerm>& sum, std::int64_t bound,
                                                      std::optional<Lit> guard) {
  return impl_->add(sum, bound, -1, guard);
}

std::int64_t PseudoBoolean::value(Constraint constraint) const {
  require_model("PseudoBoolean::value");
  require_up_to_date("PseudoBoolean::value");
  return impl_->value(static_cast<std::size_t>(constraint));
}

const PseudoBoolean::Statistics& PseudoBoolean::statistics() const { return impl_->statistics; }

void PseudoBoolean::notify_assignment(LitSpan literals) {
  for (const Lit literal : literals) impl_->assign(literal);
}

void PseudoBoolean::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  for (const Lit literal : literals) impl_->unassign(literal);
}

void PseudoBoolean::notify_fixed(LitSpan literals) {
  for (const Lit literal : literals) impl_->retire_guarded_by(~literal);
}

void PseudoBoolean::propagate(PropagationContext& context) { impl_->propagate(context); }

void PseudoBoolean::explain(Lit literal, ExplanationContext& context) {
  context.because(*impl_->at(literal).premises);
}

double PseudoBoolean::weight(Lit literal) { return 1 + static_cast<double>(impl_->live_uses(literal).size()); }

}  // namespace graft
