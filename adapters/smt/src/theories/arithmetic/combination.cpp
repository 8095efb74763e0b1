#include "theories/arithmetic/combination.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <map>
#include <utility>

namespace graft::smt {

Combination::Combination(Engine& engine, NumberRewriter& rewriter, EufBinding& euf, ArithmeticBinding& arithmetic,
                         const SharingDemand& demand)
    : Propagator("combination"),
      engine_(engine),
      terms_(engine.terms()),
      rewriter_(rewriter),
      euf_(euf),
      arithmetic_(arithmetic),
      sharing_(engine, rewriter, arithmetic, demand),
      classes_(euf.theory()),
      values_(terms_, arithmetic) {
  promise({.implies_again = true, .keeps_batch = true});
  engine.solver().attach(*this);
}

void Combination::add_application(TermId application) {
  sharing_.add_application(application);
  add_point(application, Shape::application, terms_.arguments(application));
}

void Combination::arrange(TermId term) {
  if (!arranged_.insert(term)) return;
  add_point(term, Shape::value_to_class, {});
  add_point(term, Shape::class_to_value, {});
}

void Combination::follow_shared_terms() {
  if (anchor_classes_ && sharing_.anchors().empty()) {
    // The anchors have become shared, so the applications that were filed by their classes now go by their values.
    anchor_classes_.reset();
    for (const TermId term : sharing_.valued_terms()) invalidate(euf_.node(term));
  }
  for (; num_anchors_ < sharing_.anchors().size(); ++num_anchors_) {
    if (!anchor_classes_) anchor_classes_.emplace(euf_.theory());
    anchor_classes_->add(euf_.node(sharing_.anchors()[num_anchors_]));
    arrange(sharing_.anchors()[num_anchors_]);
  }
  for (; num_followed_ < sharing_.valued_terms().size(); ++num_followed_) {
    const TermId term = sharing_.valued_terms()[num_followed_];
    const LinearForm form = rewriter_.linearizer().form(term);
    for (const Summand& summand : form.summands) {
      values_.add_value(summand.term);
      sums_over_leaf_[summand.term].push_back(euf_.node(term));
    }
    invalidate(euf_.node(term));
  }
}

std::vector<std::pair<DeltaValue, TermId>> Combination::by_value(SortId sort) const {
  std::vector<std::pair<DeltaValue, TermId>> sorted;
  for (const TermId term : euf_.sources()) {
    if (terms_.sort(term) != sort || !(terms_.is_number(term) || sharing_.has_value(term))) continue;
    sorted.emplace_back(arithmetic_.candidate(term), term);
  }
  std::sort(sorted.begin(), sorted.end());
  return sorted;
}

Rational Combination::order_keeping_delta(Rational limit) const {
  const auto sorted = by_value(SortId::real);
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    const DeltaValue gap = sorted[i].first - sorted[i - 1].first;
    if (gap.delta.sign() < 0) limit = std::min(limit, gap.real / -gap.delta / 2);
  }
  return limit;
}

// Arithmetic hears of equal anchors at once. Waiting for the final check took several times as many conflicts.
void Combination::propagate(PropagationContext& context) {
  if (engine_.is_outgrown()) return context.stop();
  if (!anchor_classes_) return;
  for (const Euf::Watch::Change& change : anchor_classes_->take_changes()) {
    if (change.equal) proposals_.emplace_back(euf_.source(change.left), euf_.source(change.right));
  }
  propose_all();
}

bool Combination::check_model(LemmaContext& /*context*/) {
  if (engine_.is_outgrown()) {
    request_propagation();
    return false;
  }
  for (const Euf::Term node : classes_.take_moved()) invalidate(node);
  values_.take_changed_values([&](TermId leaf) {
    for (const Euf::Term node : sums_over_leaf_[leaf]) invalidate(node);
  });
  std::map<std::pair<std::uint64_t, TermId>, TermId> last_in_chain;
  for (const std::uint32_t number : std::exchange(pending_, {})) {
    if (const std::optional<TermId> rival = file(number)) {
      // Points that collide are compared in a chain. Comparing each with the first would take a round for each.
      const Point& point = points_[number];
      TermId& previous = last_in_chain.try_emplace({function(point), *rival}, *rival).first->second;
      const bool extends_chain = point.shape != Shape::class_to_value;
      blame(point, extends_chain && result({previous, point.shape}) != result(point) ? previous : *rival);
      if (extends_chain) previous = point.term;
      pending_.push_back(number);
    }
  }
  if (pending_.empty()) return true;

  if (!propose_all()) throw Error("internal error: the theories disagree on an equation that they share");
  return false;
}

/// Returns whether any proposal is new, and then asks for another round.
bool Combination::propose_all() {
  bool progress = false;
  for (const auto& [left, right] : std::exchange(proposals_, {})) progress = propose(left, right) || progress;
  if (!progress) return false;
  engine_.encoder().finish();
  request_propagation();
  return true;
}

void Combination::add_point(TermId term, Shape shape, IdSpan arguments) {
  const auto number = static_cast<std::uint32_t>(points_.size());
  points_.push_back({term, shape});
  pending_.push_back(number);
  const auto follow = [&](TermId part) {
    const Euf::Term node = euf_.node(part);
    const auto place = static_cast<std::size_t>(node);
    if (place >= points_by_node_.size()) points_by_node_.resize(place + 1);
    points_by_node_[place].push_back(number);
    classes_.add(node);
  };
  follow(term);
  for (const TermId argument : arguments) follow(argument);
}

void Combination::invalidate(Euf::Term node) {
  if (static_cast<std::size_t>(node) >= points_by_node_.size()) return;
  for (const std::uint32_t number : points_by_node_[static_cast<std::size_t>(node)]) {
    Point& point = points_[number];
    if (!std::exchange(point.filed, false)) continue;
    pending_.push_back(number);
    const auto bucket = buckets_.find(point.hash);
    std::vector<std::uint32_t>& members = bucket->second;
    GRAFT_ASSERT(members[point.position] == number);
    points_[members.back()].position = point.position;
    members[point.position] = members.back();
    members.pop_back();
    if (members.empty()) buckets_.erase(bucket);
  }
}

Combination::Key Combination::class_key(TermId term) const {
  return {.root = euf_.theory().representative(euf_.node(term))};
}

Combination::Key Combination::key(TermId term) const {
  if (sharing_.is_shared(term)) return {.value = arithmetic_.candidate(term)};
  const Euf::Term root = euf_.theory().representative(euf_.node(term));
  const TermId source = euf_.source(root);
  return terms_.is_number(source) ? Key{.value = {terms_.value(source), 0}} : Key{.root = root};
}

Combination::Key Combination::value_key(TermId term) const {
  return sharing_.has_value(term) ? Key{.value = arithmetic_.candidate(term)} : key(term);
}

void Combination::list_arguments(const Point& point, std::vector<Key>& keys) const {
  keys.clear();
  if (point.shape != Shape::application) {
    return keys.push_back(point.shape == Shape::value_to_class ? value_key(point.term) : class_key(point.term));
  }
  for (const TermId argument : terms_.arguments(point.term)) keys.push_back(key(argument));
}

Combination::Key Combination::result(const Point& point) const {
  if (point.shape == Shape::application) return key(point.term);
  return point.shape == Shape::value_to_class ? class_key(point.term) : value_key(point.term);
}

std::uint64_t Combination::function(const Point& point) const {
  const std::uint64_t symbol = point.shape == Shape::application
                                   ? terms_.symbol(point.term)
                                   : static_cast<std::uint32_t>(terms_.sort(point.term));
  return 4 * symbol + static_cast<std::uint64_t>(point.shape);
}

/// Files a point, unless one with the same arguments has another result. Returns the term of that rival.
std::optional<TermId> Combination::file(std::uint32_t number) {
  Point& point = points_[number];
  list_arguments(point, own_keys_);
  std::size_t hash = function(point);
  for (const Key& each : own_keys_) {
    boost::hash_combine(hash, each.root ? ~static_cast<std::size_t>(*each.root) : each.value.real.hash());
    boost::hash_combine(hash, each.value.delta.hash());
  }
  std::vector<std::uint32_t>& bucket = buckets_[hash];
  for (const std::uint32_t member : bucket) {
    const Point& other = points_[member];
    list_arguments(other, other_keys_);
    if (function(other) != function(point) || other_keys_ != own_keys_) continue;
    if (result(other) != result(point)) return other.term;
    break;
  }
  point.filed = true;
  point.hash = hash;
  point.position = static_cast<std::uint32_t>(bucket.size());
  bucket.push_back(number);
  return std::nullopt;
}

// Either congruence closure must hear whether the arguments are equal, or arithmetic that the results are.
void Combination::blame(const Point& point, TermId rival) {
  const std::size_t before = proposals_.size();
  if (point.shape == Shape::application) {
    const IdSpan own = terms_.arguments(point.term);
    const IdSpan other = terms_.arguments(rival);
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (class_key(own[i]) != class_key(other[i])) proposals_.emplace_back(own[i], other[i]);
    }
  }
  if (proposals_.size() == before) proposals_.emplace_back(point.term, rival);
}

/// Returns whether the equation is new in any way.
///
/// Terms of different classes mostly have the same value by chance, because nothing moved them from 0. So they are
/// first tried apart, in the order of the chain, which separates all of it in one round.
bool Combination::propose(TermId left, TermId right) {
  const bool by_chance = class_key(left) != class_key(right);
  const TermId equation = terms_.equation(left, right);
  engine_.solver().set_phase(engine_.encoder().literal(equation));
  if (!sharing_.add_equation(~equation)) return false;
  if (by_chance) wishes_.push_back(engine_.encoder().implying(~rewriter_.bound(left, right)));
  return true;
}

std::optional<Lit> Combination::decide(DecisionContext& context) {
  while (!wishes_.empty()) {
    const Lit wish = wishes_.front();
    wishes_.pop_front();
    if (!context.is_assigned(wish)) return wish;
  }
  return std::nullopt;
}

}  // namespace graft::smt
