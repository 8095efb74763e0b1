#pragma once

#include <algorithm>
#include <functional>
#include <graft/stateful_propagator.hpp>
#include <map>
#include <memory>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

// Containers that undo themselves. Each belongs to one `StatefulPropagator`, can be moved, and may be destroyed
// before it. A fact rests on `premises`, which are literals, and on `facts` of any container of the same theory.
// `cost` is what it adds to the weight of each premise. Pointers and spans that the containers return are valid
// until the container next changes.

namespace graft {

namespace detail {

/// The literals in order, without repeats.
[[nodiscard]] std::vector<Lit> sorted_set(LitSpan literals);

/// Counts how often each literal was added, and keeps those with a count in one array.
class LiteralMultiset {
 public:
  void add(LitSpan literals) {
    for (const Lit literal : literals) {
      Entry& entry = entries_[literal];
      if (entry.count++ > 0) continue;
      entry.position = literals_.size();
      literals_.push_back(literal);
    }
  }
  void remove(LitSpan literals) {
    for (const Lit literal : literals) {
      Entry& entry = entries_[literal];
      if (--entry.count > 0) continue;
      entries_[literals_[entry.position] = literals_.back()].position = entry.position;
      literals_.pop_back();
    }
  }
  [[nodiscard]] LitSpan literals() const { return literals_; }

 private:
  struct Entry {
    std::size_t count = 0;
    std::size_t position = 0;
  };

  std::unordered_map<Lit, Entry> entries_;
  std::vector<Lit> literals_;
};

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

  /// Records that `premises` and `facts` give `key` this value, and returns whether it is better than all that
  /// stand. One support keeps only its best value, so repeating a call takes no room.
  bool insert(const Key& key, Value value, LitSpan premises, FactSpan facts = {}) {
    Support support{detail::sorted_set(premises), {facts.begin(), facts.end()}};
    std::erase(support.second, FactId());
    auto* const slot = &*table_->slots.try_emplace(key).first;
    Records& records = slot->second;
    const bool improves = records.ranking.empty() || Better{}(value, records.ranking.begin()->first);
    const auto [record, is_new] = records.by_support.try_emplace(std::move(support));
    if (!is_new && !Better{}(value, record->second->first)) return false;
    const FactId known = is_new ? FactId() : record->second->second.id;
    if (!is_new) records.ranking.erase(record->second);
    record->second = records.ranking.emplace(std::move(value), Origin{&record->first, known});
    if (is_new) file(slot, record);
    return improves;
  }
  /// Has `notice(key)` called after each backtrack that takes the value which `key` showed. By then it shows the
  /// next best, or none. This is where to derive the key again; the notice may insert.
  void on_loss(std::function<void(const Key&)> notice) {
    listener_ = notice ? std::make_shared<Listener>(Listener{std::move(notice), {}}) : nullptr;
    table_->listener = listener_;
  }

  /// The value of `key`, or null.
  [[nodiscard]] const Value* find(const Key& key) const {
    const auto* best = shown(key);
    return best == nullptr ? nullptr : &best->first;
  }
  /// The value of `key`, or `fallback`.
  [[nodiscard]] Value value_or(const Key& key, Value fallback) const {
    const Value* value = find(key);
    return value == nullptr ? fallback : *value;
  }
  /// The fact that `key` has its present value, for others to rest on. With no value, one that holds for good.
  [[nodiscard]] FactId id(const Key& key) const {
    const auto* best = shown(key);
    return best == nullptr ? FactId() : best->second.id;
  }
  /// The literals that the value of `key` rests on, also through other facts; none if it has no value.
  [[nodiscard]] LitSpan premises(const Key& key) const {
    const auto* best = shown(key);
    if (best == nullptr) return {};
    const auto& [literals, facts] = *best->second.support;
    return facts.empty() ? LitSpan(literals) : theory_->reason(best->second.id);
  }
  /// Whether `key` has a value.
  [[nodiscard]] bool contains(const Key& key) const { return table_->slots.contains(key); }
  /// The number of keys that have a value.
  [[nodiscard]] std::size_t size() const { return table_->slots.size(); }
  /// Those keys, in no particular order.
  [[nodiscard]] std::vector<Key> keys() const {
    std::vector<Key> keys;
    keys.reserve(size());
    for (const auto& slot : table_->slots) keys.push_back(slot.first);
    return keys;
  }

 private:
  using Support = std::pair<std::vector<Lit>, std::vector<FactId>>;
  struct Origin {
    const Support* support;  // A key of `by_support`.
    FactId id;
  };
  using Ranking = std::multimap<Value, Origin, Better>;
  using Supports = std::map<Support, typename Ranking::iterator>;
  struct Records {
    Ranking ranking;  // Never empty.
    Supports by_support;
  };
  using Slot = std::pair<const Key, Records>;
  struct Listener {
    std::function<void(const Key&)> notice;
    std::unordered_set<Key, Hash> owed;  // So that a key gets one notice, however many of its values go.
  };
  // The facts keep the table alive, but not the listener: no notice comes once the container is gone.
  struct Table {
    std::unordered_map<Key, Records, Hash> slots;
    std::weak_ptr<Listener> listener;
  };

  [[nodiscard]] const typename Ranking::value_type* shown(const Key& key) const {
    const auto slot = table_->slots.find(key);
    return slot == table_->slots.end() ? nullptr : &*slot->second.ranking.begin();
  }

  void file(Slot* slot, typename Supports::iterator record) {
    auto take_back = [theory = theory_, table = table_, slot, record] {
      if (record->second == slot->second.ranking.begin()) queue_notice(*theory, table->listener, slot->first);
      erase(*table, slot, record);
    };
    try {
      const auto& [literals, facts] = record->first;
      record->second->second.id = theory_->record(literals, facts, std::move(take_back), cost_);
    } catch (const UsageError&) {
      erase(*table_, slot, record);
      throw;
    }
  }
  static void erase(Table& table, Slot* slot, typename Supports::iterator record) {
    slot->second.ranking.erase(record->second);
    slot->second.by_support.erase(record);
    if (slot->second.ranking.empty()) table.slots.erase(table.slots.find(slot->first));
  }
  static void queue_notice(StatefulPropagator& theory, const std::weak_ptr<Listener>& weak, const Key& key) {
    const std::shared_ptr<Listener> listener = weak.lock();
    if (!listener || !listener->owed.insert(key).second) return;
    theory.after_backtrack([weak, key] {
      if (const std::shared_ptr<Listener> alive = weak.lock()) {
        alive->owed.erase(key);
        alive->notice(key);
      }
    });
  }

  StatefulPropagator* theory_;
  double cost_;
  std::shared_ptr<Table> table_ = std::make_shared<Table>();
  std::shared_ptr<Listener> listener_;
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

  /// Records that `premises` and `facts` give `fact`, and returns whether the fact is new.
  bool insert(const Fact& fact, LitSpan premises, FactSpan facts = {}) {
    return facts_.insert(fact, true, premises, facts);
  }
  /// Has `notice(fact)` called after each backtrack that takes the reason which `fact` showed. It still stands if
  /// it has another. This is where to derive it again; the notice may insert.
  void on_loss(std::function<void(const Fact&)> notice) { facts_.on_loss(std::move(notice)); }
  /// `fact` with the oldest of its reasons, for others to rest on. They go with that reason, even if the fact has
  /// another: so no facts can keep each other up in a cycle. If it does not stand, one that holds for good.
  [[nodiscard]] FactId id(const Fact& fact) const { return facts_.id(fact); }
  /// Whether `fact` stands.
  [[nodiscard]] bool contains(const Fact& fact) const { return facts_.contains(fact); }
  /// The literals of the oldest reason for `fact` that stands; nothing if there is none.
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

  /// Adds `amount` for as long as `premises` and `facts` stand. Every call counts.
  void add(const Number& amount, LitSpan premises, FactSpan facts = {}) {
    const auto literals = std::make_shared<const std::vector<Lit>>(
        facts.empty() ? std::vector<Lit>(premises.begin(), premises.end()) : theory_->reason(premises, facts));
    const auto take_back = [terms = terms_, amount, literals] {
      terms->total -= amount;
      terms->reason.remove(*literals);
    };
    theory_->record(premises, facts, take_back, cost_);
    terms_->reason.add(*literals);
    terms_->total += amount;
  }
  /// The sum.
  [[nodiscard]] const Number& total() const { return terms_->total; }
  /// All that the sum rests on, without repeats and in no particular order. Takes constant time.
  [[nodiscard]] LitSpan reason() const { return terms_->reason.literals(); }

 private:
  struct Terms {
    detail::LiteralMultiset reason;
    Number total{};
  };

  StatefulPropagator* theory_;
  double cost_;
  std::shared_ptr<Terms> terms_ = std::make_shared<Terms>();
};

}  // namespace graft
