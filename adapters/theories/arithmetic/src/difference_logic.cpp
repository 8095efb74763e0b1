#include <tsl/robin_map.h>

#include <algorithm>
#include <bit>
#include <boost/container_hash/hash.hpp>
#include <graft/difference_logic.hpp>

#include "core.hpp"
#include "difference_engine.hpp"

namespace graft {

using arithmetic::BoundId;
using arithmetic::DifferenceEngine;

class DifferenceLogic::Impl final : public Core {
 public:
  Impl(Solver& solver, Propagator& theory, Domain domain) : Core(solver, theory, true), domain_(domain) {}

  NumVar new_var() { return NumVar{num_vars_++}; }
  [[nodiscard]] std::uint32_t num_vars() const override { return num_vars_; }
  [[nodiscard]] const Statistics& statistics() const { return statistics_; }

  Lit atom(NumVar x, NumVar y, Relation relation, const Rational& bound) {
    if (x == y) return bounds().constant(holds(0, relation, bound));
    if (x < y) return atom(y, x, arithmetic::mirrored(relation), -bound);
    auto entry = term_ids_.find({index(x), index(y)});
    if (entry == term_ids_.end()) {
      terms_.push_back({x, y});
      entry = term_ids_.emplace(std::pair(index(x), index(y)), bounds().new_term(domain_)).first;
    }
    const arithmetic::Term term = entry->second;
    largest_ = std::max(largest_, bound.abs());
    if (domain_ == Domain::rationals && scale_) unit_ = gcd(unit_, bound);
    return bounds().literal(term, relation, bound);
  }

  void propagate(PropagationContext& context) override {
    if (known_vars_ != num_vars_ || known_bounds_ != bounds().size()) grow();
    while (!engine_->propagate(context)) rebuild(std::nullopt);
    statistics_.assertions = bounds().assertions();
  }

  void loosen(std::span<const arithmetic::Side> sides) override {
    if (!sides.empty()) engine_->loosen(sides);
    statistics_.retractions = bounds().retractions();
  }

  bool check_model(LemmaContext& /*context*/) override { return true; }

  // After the first decision on an atom, the saved phase does better: the values drift with every repair.
  bool keeps_sign(BoundId proposed) override {
    return proposed >= known_bounds_ || bounds()[proposed].was_assigned || engine_->satisfies(proposed);
  }

  DeltaValue candidate(NumVar var) override {
    return index(var) < known_vars_ ? engine_->value(var) : DeltaValue{};
  }

  Rational delta_limit() override { return engine_ ? engine_->delta_limit() : 1; }

  std::optional<DeltaValue> minimum(NumVar x, NumVar y) {
    if (x == y) return DeltaValue{};
    if (index(std::max(x, y)) >= known_vars_) return std::nullopt;
    const std::optional<DeltaValue> most = engine_->distance(x, y);
    return most ? std::optional(DeltaValue{-most->real, -most->delta.sign()}) : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_integer(NumVar /*var*/) const override { return domain_ == Domain::integers; }

  [[nodiscard]] arithmetic::Sum definition(arithmetic::Term term) const override {
    return {{-1, index(terms_[term].y)}, {1, index(terms_[term].x)}};
  }

  // Over the rationals, the scale makes every bound a multiple of a number above the length of any simple cycle.
  // The 1 that each strict edge loses can then only tip a cycle whose bounds add up to exactly 0, so the graph
  // over the integers has the same negative cycles.
  //
  // A new scale is a multiple of the old one, so there are fewer than 56 before words are given up for good.
  void grow() {
    std::optional<Rational> scale;
    if (scale_) {
      const auto longest_cycle = static_cast<std::int64_t>(std::bit_ceil(std::uint64_t{num_vars_} + 1));
      scale = domain_ == Domain::integers ? 1 : longest_cycle / unit_;
      if ((largest_ + 2) * *scale * longest_cycle >= DifferenceEngine::word_limit) scale.reset();
    }
    if (!engine_ || scale != scale_) return rebuild(std::move(scale));
    engine_->grow(num_vars_, terms_);
    known_vars_ = num_vars_;
    known_bounds_ = bounds().size();
  }

  // The values carry over, and still satisfy the active bounds: a finer scale only takes less off a strict one.
  void rebuild(std::optional<Rational> scale) {
    std::vector<DeltaValue> values(num_vars_);
    for (std::uint32_t var = 0; var < known_vars_; ++var) {
      values[var] = engine_->value(NumVar{var});
      if (scale && values[var].real.abs() * *scale >= DifferenceEngine::word_limit) scale.reset();
    }
    scale_ = std::move(scale);
    engine_ = DifferenceEngine::make(scale_, bounds(), watches(), statistics_);
    engine_->grow(num_vars_, terms_);
    engine_->restore(values);
    known_vars_ = num_vars_;
    known_bounds_ = bounds().size();
  }

  Domain domain_;
  Statistics statistics_;
  std::uint32_t num_vars_ = 1;
  std::vector<arithmetic::Difference> terms_;
  using Ends = std::pair<std::uint32_t, std::uint32_t>;
  tsl::robin_map<Ends, arithmetic::Term, boost::hash<Ends>> term_ids_;
  Rational largest_;                             // The greatest magnitude of a bound.
  Rational unit_ = 1;                            // Every bound is a multiple of it, as long as there is a scale.
  std::optional<Rational> scale_ = Rational(1);  // None once the weights have outgrown words.
  std::unique_ptr<DifferenceEngine> engine_;
  std::size_t known_vars_ = 0;  // What the engine has been told of.
  std::size_t known_bounds_ = 0;
};

DifferenceLogic::DifferenceLogic(Solver& solver, Domain domain)
    : Arithmetic("difference logic"), impl_(std::make_unique<Impl>(solver, *this, domain)) {
  solver.expect(*this);
}

DifferenceLogic::~DifferenceLogic() = default;

Arithmetic::Core& DifferenceLogic::core() const { return *impl_; }

NumVar DifferenceLogic::new_var() { return impl_->new_var(); }

Lit DifferenceLogic::atom(NumVar x, NumVar y, Relation relation, const Rational& bound) {
  impl_->require_known(x);
  impl_->require_known(y);
  return impl_->atom(x, y, relation, bound);
}

std::optional<DeltaValue> DifferenceLogic::minimum(NumVar x, NumVar y) {
  require_model("DifferenceLogic::minimum");
  require_up_to_date("DifferenceLogic::minimum");
  impl_->require_known(x);
  impl_->require_known(y);
  return impl_->minimum(x, y);
}

const DifferenceLogic::Statistics& DifferenceLogic::statistics() const { return impl_->statistics(); }

}  // namespace graft
