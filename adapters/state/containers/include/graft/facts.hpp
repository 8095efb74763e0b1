#pragma once

#include <functional>
#include <graft/stateful_propagator.hpp>
#include <list>
#include <map>
#include <memory>
#include <unordered_map>
#include <utility>
#include <vector>

// Containers that undo themselves. Each belongs to one `StatefulPropagator`, can be moved, and may be destroyed
// before it. `cost` is what one fact adds to the weight of each of its premises. Pointers and spans that they
// return are valid until the container next changes.

namespace graft {

namespace detail {

/// The literals in order, without repeats.
[[nodiscard]] std::vector<Lit> sorted_set(LitSpan literals);

/// Ranks all values alike, which leaves the oldest in front.
struct NoneIsBetter {
  template <class Value>
  bool operator()(const Value& /*left*/, const Value& /*right*/) const {
    return false;
  }
};

}  // namespace detail

/// The best value that stands for each key: by default the least, as for upper bounds. When it goes, the next
/// best shows, in whatever order they came. Of equal values the oldest counts.
template <class Key, class Value, class Better = std::less<Value>, class Hash = std::hash<Key>>
class BestBounds {
 public:
  /// No key has a value.
  explicit BestBounds(StatefulPropagator& theory, double cost = 1) : theory_(&theory), cost_(cost) {}
  BestBounds(BestBounds&&) noexcept = default;
  BestBounds& operator=(BestBounds&&) noexcept = default;

  /// Records that `premises` give `key` this value, and returns whether it is better than all that stand.
  /// One set of premises keeps only its best value, so repeating a call takes no room.
  bool insert(const Key& key, Value value, LitSpan premises) {
    const Value* best = find(key);
    const bool improves = best == nullptr || Better{}(value, *best);
    auto* const slot = &*table_->try_emplace(key).first;
    Records& records = slot->second;
    const auto [support, is_new] = records.by_premises.try_emplace(detail::sorted_set(premises));
    if (!is_new && !Better{}(value, support->second->first)) return false;
    if (!is_new) records.ranking.erase(support->second);
    support->second = records.ranking.emplace(std::move(value), support->first);
    if (is_new) file(slot, support);
    return improves;
  }

  /// The value of `key`, or null.
  [[nodiscard]] const Value* find(const Key& key) const {
    const auto slot = table_->find(key);
    return slot == table_->end() ? nullptr : &slot->second.ranking.begin()->first;
  }
  /// The value of `key`, or `fallback`.
  [[nodiscard]] Value value_or(const Key& key, Value fallback) const {
    const Value* value = find(key);
    return value == nullptr ? fallback : *value;
  }
  /// What the value of `key` rests on; nothing if it has no value.
  [[nodiscard]] LitSpan premises(const Key& key) const {
    const auto slot = table_->find(key);
    return slot == table_->end() ? LitSpan() : slot->second.ranking.begin()->second;
  }
  /// Whether `key` has a value.
  [[nodiscard]] bool contains(const Key& key) const { return table_->contains(key); }
  /// The number of keys that have a value.
  [[nodiscard]] std::size_t size() const { return table_->size(); }
  /// Those keys, in no particular order.
  [[nodiscard]] std::vector<Key> keys() const {
    std::vector<Key> keys;
    keys.reserve(size());
    for (const auto& slot : *table_) keys.push_back(slot.first);
    return keys;
  }

 private:
  using Ranking = std::multimap<Value, LitSpan, Better>;
  using Supports = std::map<std::vector<Lit>, typename Ranking::iterator>;
  struct Records {
    Ranking ranking;  // Never empty. Its spans are the keys of `by_premises`.
    Supports by_premises;
  };
  using Table = std::unordered_map<Key, Records, Hash>;

  void file(typename Table::value_type* slot, typename Supports::iterator support) {
    const auto take_back = [table = table_, slot, support] {
      slot->second.ranking.erase(support->second);
      slot->second.by_premises.erase(support);
      if (slot->second.ranking.empty()) table->erase(table->find(slot->first));
    };
    try {
      theory_->record(support->first, take_back, cost_);
    } catch (const UsageError&) {
      take_back();
      throw;
    }
  }

  StatefulPropagator* theory_;
  double cost_;
  std::shared_ptr<Table> table_ = std::make_shared<Table>();
};

/// A map in which each key has the oldest of its values that still stands. `insert` tells whether the key is new.
template <class Key, class Value, class Hash = std::hash<Key>>
using FactMap = BestBounds<Key, Value, detail::NoneIsBetter, Hash>;

/// A set in which a fact stays for as long as any of the reasons given for it stands.
template <class Fact, class Hash = std::hash<Fact>>
class FactSet {
 public:
  /// The empty set.
  explicit FactSet(StatefulPropagator& theory, double cost = 1) : facts_(theory, cost) {}

  /// Records that `premises` give `fact`, and returns whether the fact is new.
  bool insert(const Fact& fact, LitSpan premises) { return facts_.insert(fact, true, premises); }
  /// Whether `fact` stands.
  [[nodiscard]] bool contains(const Fact& fact) const { return facts_.contains(fact); }
  /// The oldest reason for `fact` that stands; nothing if there is none.
  [[nodiscard]] LitSpan premises(const Fact& fact) const { return facts_.premises(fact); }
  /// The number of facts.
  [[nodiscard]] std::size_t size() const { return facts_.size(); }
  /// The facts, in no particular order.
  [[nodiscard]] std::vector<Fact> facts() const { return facts_.keys(); }

 private:
  FactMap<Fact, bool, Hash> facts_;
};

/// The sum of the amounts that stand; with amounts of 1, a counter. `Number` should add and subtract exactly.
template <class Number>
class Sum {
 public:
  /// Zero.
  explicit Sum(StatefulPropagator& theory, double cost = 1) : theory_(&theory), cost_(cost) {}
  Sum(Sum&&) noexcept = default;
  Sum& operator=(Sum&&) noexcept = default;

  /// Adds `amount` for as long as `premises` stand. Every call counts.
  void add(const Number& amount, LitSpan premises) {
    std::list<Term> term{{amount, {premises.begin(), premises.end()}}};
    const auto take_back = [terms = terms_, place = term.begin()] {
      terms->total -= place->amount;
      terms->list.erase(place);
    };
    theory_->record(premises, take_back, cost_);
    if (!premises.empty()) terms_->list.splice(terms_->list.end(), term);
    terms_->total += amount;
  }
  /// The sum.
  [[nodiscard]] const Number& total() const { return terms_->total; }
  /// All that the sum rests on, without repeats.
  [[nodiscard]] std::vector<Lit> premises() const {
    std::vector<Lit> all;
    for (const Term& term : terms_->list) all.insert(all.end(), term.premises.begin(), term.premises.end());
    return detail::sorted_set(all);
  }

 private:
  struct Term {
    Number amount;
    std::vector<Lit> premises;
  };
  struct Terms {
    std::list<Term> list;
    Number total{};
  };

  StatefulPropagator* theory_;
  double cost_;
  std::shared_ptr<Terms> terms_ = std::make_shared<Terms>();
};

}  // namespace graft
