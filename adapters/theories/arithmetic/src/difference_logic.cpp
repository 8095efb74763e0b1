#include <bit>
#include <graft/difference_logic.hpp>
#include <unordered_map>

#include "difference_engine.hpp"
#include "model.hpp"

namespace graft {

class DifferenceLogic::Impl {
 public:
  Impl(Solver& solver, Propagator& theory, Domain domain) : bounds(solver, theory), domain_(domain) {
    model.new_var();
  }

  Lit atom(NumVar x, NumVar y, Relation relation, const Rational& bound) {
    if (x == y) return bounds.constant(holds(0, relation, bound));
    if (x < y) return atom(y, x, arithmetic::mirrored(relation), -bound);
    const auto [entry, is_new] = term_ids_.try_emplace(std::uint64_t{index(x)} << 32U | index(y));
    if (is_new) {
      entry->second = bounds.new_term();
      terms_.push_back({x, y});
    }
    largest_ = std::max(largest_, bound.abs());
    if (domain_ == Domain::rationals) {
      unit_ = gcd(unit_, bound);
      return bounds.literal(entry->second, relation, bound);
    }
    const bool excludes_bound = relation == Relation::less || relation == Relation::greater_equal;
    const Lit at_most =
        bounds.literal(entry->second, Relation::less_equal, excludes_bound ? bound.ceil() - 1 : bound.floor());
    return relation == Relation::less || relation == Relation::less_equal ? at_most : ~at_most;
  }

  void propagate(PropagationContext& context) {
    if (known_vars_ != model.num_vars() || known_bounds_ != bounds.size()) prepare();
    while (!engine->propagate(context)) {
      use_words_ = false;
      engine.reset();
      prepare();
    }
  }

  [[nodiscard]] bool knows(arithmetic::BoundId id) const { return id < known_bounds_; }

  void store_model() {
    model.store([&](NumVar var) { return index(var) < known_vars_ ? engine->scaled_value(var) / scale_ : 0; });
  }

  arithmetic::BoundTable bounds;
  arithmetic::Model model;
  Statistics statistics;
  std::unique_ptr<arithmetic::DifferenceEngine> engine;

 private:
  // Over the rationals, the scale makes every bound a multiple of a number above the length of any simple cycle.
  // The 1 that each strict edge loses can then only tip a cycle whose bounds add up to exactly 0, so the graph
  // over the integers has the same negative cycles. Only new atoms and variables change the scale.
  void prepare() {
    const auto longest_cycle = static_cast<std::int64_t>(std::bit_ceil(std::uint64_t{model.num_vars()} + 1));
    const Rational scale = domain_ == Domain::integers ? 1 : longest_cycle / unit_;
    const bool use_words =
        use_words_ && (largest_ + 2) * scale * longest_cycle < arithmetic::DifferenceEngine::word_limit;
    if (!engine || scale != scale_ || use_words != use_words_) {
      scale_ = scale;
      use_words_ = use_words;
      bounds.deactivate_all();
      engine = arithmetic::DifferenceEngine::make(use_words, scale, bounds, statistics);
    }
    engine->grow(model.num_vars(), terms_);
    known_vars_ = model.num_vars();
    known_bounds_ = bounds.size();
  }

  Domain domain_;
  std::vector<arithmetic::Difference> terms_;
  std::unordered_map<std::uint64_t, arithmetic::Term> term_ids_;
  Rational largest_;   // The greatest magnitude of a bound.
  Rational unit_ = 1;  // Every bound is a multiple of it.
  Rational scale_ = 1;
  bool use_words_ = true;
  std::size_t known_vars_ = 0;
  std::size_t known_bounds_ = 0;
};

DifferenceLogic::DifferenceLogic(Solver& solver, Domain domain)
    : Propagator("difference logic", Notifications::net), impl_(std::make_unique<Impl>(solver, *this, domain)) {
  allow_one_attachment_only();
}

DifferenceLogic::~DifferenceLogic() = default;

NumVar DifferenceLogic::new_var() { return impl_->model.new_var(); }

Lit DifferenceLogic::atom(NumVar x, NumVar y, Relation relation, const Rational& bound) {
  impl_->model.require_known(x);
  impl_->model.require_known(y);
  return impl_->atom(x, y, relation, bound);
}

void DifferenceLogic::set_enforced(Lit literal, bool enforced) { impl_->bounds.set_enforced(literal, enforced); }

Rational DifferenceLogic::value(NumVar var) const {
  require_model("DifferenceLogic::value");
  return impl_->model.value(var);
}

const DifferenceLogic::Statistics& DifferenceLogic::statistics() const { return impl_->statistics; }

void DifferenceLogic::notify_assignment(LitSpan literals) { impl_->bounds.announce(literals); }

void DifferenceLogic::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  const std::vector<arithmetic::Side>& loosened = impl_->bounds.retract(literals);
  if (!loosened.empty()) impl_->engine->loosen(loosened);
  impl_->statistics.retractions = impl_->bounds.retractions();
}

void DifferenceLogic::propagate(PropagationContext& context) {
  impl_->propagate(context);
  impl_->statistics.assertions = impl_->bounds.assertions();
}

void DifferenceLogic::add_clause(LemmaContext& context) { impl_->bounds.add_ordering_clauses(context); }

bool DifferenceLogic::check_model(LemmaContext& /*context*/) {
  impl_->store_model();
  return true;
}

Lit DifferenceLogic::choose_sign(Lit proposed) {
  const arithmetic::BoundId id = impl_->bounds.find(proposed);
  // Later on, the saved phase does better: the values drift with every repair.
  if (!impl_->knows(id) || impl_->bounds[id].was_assigned) return proposed;
  return impl_->engine->satisfies(id) ? proposed : ~proposed;
}

double DifferenceLogic::weight(Lit literal) { return impl_->bounds.weight(literal); }

}  // namespace graft
