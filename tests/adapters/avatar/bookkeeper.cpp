#include <doctest/doctest.h>

#include <algorithm>
#include <graft/avatar.hpp>
#include <map>
#include <random>
#include <set>
#include <unordered_set>

#include "support/modes.hpp"

namespace graft::avatar {
namespace {

using Handles = std::vector<ClauseHandle>;

/// A mock prover, and a reference that works out each clause's standing from the definitions alone.
class BookkeeperSession {
 public:
  BookkeeperSession(const Options& options, unsigned seed) : selector_({.solver = options}), random_(seed) {}

  void run() {
    for (int round = 0; round < 25; ++round) {
      add_split();
      for (unsigned count = pick(10); count > 0; --count) act();
      for (unsigned count = pick(4); count > 0; --count) add_or_forget_entry();
      if (pick(2) == 0 && !selector_.active().empty()) selector_.add_conflict(some_active() | some_active(1), {});
      const Changes changes = bookkeeper_.update();
      if (changes.outcome == Outcome::refuted) return;
      apply(changes);
      expire(changes);
      check();
    }
  }

 private:
  struct Reference {
    Conditions conditions;
    bool keep = true;
    bool is_component = false;
    std::optional<Conditions> frozen_by{};
  };

  unsigned pick(std::size_t count) { return static_cast<unsigned>(random_() % count); }
  ClauseHandle new_handle() { return ClauseHandle{++handles_ * 0x9E3779B97F4A7C15ULL}; }

  Conditions some_active(std::size_t at_least = 0) {
    const std::vector<Name> active = selector_.active();
    std::vector<Name> names(active.empty() ? 0 : at_least + pick(3));
    for (Name& name : names) name = active[pick(active.size())];
    return Conditions(names);
  }

  [[nodiscard]] bool all_active(const Conditions& names) const {
    return std::all_of(names.begin(), names.end(), [&](Name name) { return selector_.is_active(name); });
  }

  void add_split() {
    std::vector<Name> parts(2 + pick(2));
    for (Name& part : parts) {
      if (!components_.empty() && pick(2) == 0) {
        part = std::next(components_.begin(), pick(components_.size()))->first;
        continue;
      }
      part = selector_.new_name();
      bookkeeper_.add_component(part, components_[part] = new_handle());
      reference_[components_[part]] = {.conditions = Conditions{part}, .is_component = true};
    }
    selector_.add_split(some_active(), parts, {});
  }

  void act() {
    const unsigned action = pick(10);
    if (action < 5 || live_.empty()) return derive();
    if (action < 8) return reduce(*std::next(live_.begin(), pick(live_.size())));
    if (action < 9) return ensure(std::next(components_.begin(), pick(components_.size()))->first);
    const auto [handle, clause] = *std::next(reference_.begin(), pick(reference_.size()));
    if (clause.is_component) return;
    bookkeeper_.forget(handle);
    reference_.erase(handle);
    live_.erase(handle);
  }

  void derive() {
    const ClauseHandle handle = new_handle();
    const Reference& clause = reference_[handle] = {.conditions = some_active(), .keep = pick(2) == 0};
    bookkeeper_.on_derived(handle, clause.conditions, clause.keep ? Retention::keep : Retention::discard);
    live_.insert(handle);
  }

  void reduce(ClauseHandle handle) {
    Reference& clause = reference_.at(handle);
    const Conditions reducers = some_active();
    const bool may_return = std::any_of(reducers.begin(), reducers.end(), [&](Name name) {
      return !clause.conditions.contains(name) && !selector_.is_fixed(name);
    });
    const Fate fate = bookkeeper_.on_reduced(handle, reducers);
    REQUIRE(fate == (may_return || clause.is_component ? Fate::frozen : Fate::deleted));  // Guarantee 6.
    clause.frozen_by = reducers - clause.conditions;
    if (fate == Fate::deleted) reference_.erase(handle);
    live_.erase(handle);
  }

  void ensure(Name name) {
    const ClauseHandle handle = components_.at(name);
    const bool missing = selector_.is_active(name) && !live_.contains(handle);
    REQUIRE(bookkeeper_.ensure_component(name) == (missing ? std::optional(handle) : std::nullopt));
    if (missing) live_.insert(handle);
    reference_.at(handle).frozen_by.reset();
  }

  void add_or_forget_entry() {
    const EntryHandle entry{pick(20)};
    if (entries_.erase(entry) == 1) return bookkeeper_.forget_entry(entry);
    bookkeeper_.add_entry(entry, entries_[entry] = some_active());
  }

  void expire(const Changes& changes) {
    for (const EntryHandle entry : changes.expired) {
      REQUIRE(!all_active(entries_.at(entry)));
      entries_.erase(entry);
    }
    for (const auto& [entry, conditions] : entries_) REQUIRE(all_active(conditions));
  }

  /// Guarantee 5.
  void apply(const Changes& changes) {
    std::set<ClauseHandle> released;
    for (auto& [handle, clause] : reference_) {
      if (!all_active(clause.conditions) && !clause.keep) released.insert(handle);
      if (clause.frozen_by && !all_active(*clause.frozen_by | clause.conditions)) clause.frozen_by.reset();
    }
    for (const ClauseHandle handle : changes.to_withdraw) REQUIRE(live_.erase(handle) == 1);
    for (const ClauseHandle handle : changes.to_reinsert) {
      REQUIRE(all_active(reference_.at(handle).conditions));
      REQUIRE(std::count(changes.to_withdraw.begin(), changes.to_withdraw.end(), handle) == 0);
      REQUIRE(live_.insert(handle).second);
    }
    for (const ClauseHandle handle : changes.to_release) {
      REQUIRE(released.erase(handle) == 1);
      reference_.erase(handle);
    }
    REQUIRE(released.empty());
  }

  /// Guarantee 4, and the loads.
  void check() {
    std::set<ClauseHandle> expected;
    std::map<Name, Load> loads;
    for (const auto& [handle, clause] : reference_) {
      const bool live = all_active(clause.conditions) && !clause.frozen_by;
      REQUIRE(bookkeeper_.is_live(handle) == live);
      if (live) expected.insert(handle);
      for (const Name name : live ? clause.conditions : Conditions()) ++loads[name].live;
      for (const Name name : clause.frozen_by.value_or(Conditions())) ++loads[name].frozen;
    }
    REQUIRE(live_ == expected);
    for (const auto& [name, component] : components_) {
      REQUIRE(bookkeeper_.load(name).live == loads[name].live);
      REQUIRE(bookkeeper_.load(name).frozen == loads[name].frozen);
    }
  }

  Selector selector_;
  Bookkeeper bookkeeper_{selector_};
  std::mt19937 random_;
  std::uint64_t handles_ = 0;
  std::map<ClauseHandle, Reference> reference_;
  std::map<Name, ClauseHandle> components_;
  std::map<EntryHandle, Conditions> entries_;
  std::set<ClauseHandle> live_;  // As the prover knows it, from the bookkeeper's answers.
};

/// Two independent splits, whose active components are the clauses 0 and 1.
struct TwoComponents {
  explicit TwoComponents(LoadWeight weight = {}) : bookkeeper(selector, std::move(weight)) {
    for (int split = 0; split < 2; ++split) selector.add_split({}, {selector.new_name(), selector.new_name()}, {});
    active = bookkeeper.update().activated;
    for (std::size_t at = 0; at < 2; ++at) bookkeeper.add_component(active.at(at), ClauseHandle{at});
  }

  Selector selector;
  Bookkeeper bookkeeper;
  std::vector<Name> active;
};

TEST_CASE("guarantees 4 to 6 hold on random streams") {
  for (const Options& mode : test::all_modes()) {
    for (unsigned seed = 0; seed < 15; ++seed) {
      INFO(test::describe(mode), " seed ", seed);
      BookkeeperSession(mode, seed).run();
    }
  }
}

TEST_CASE("the default weight protects the component that has more work resting on it") {
  for (const std::size_t busy : {0U, 1U}) {
    TwoComponents two;
    two.bookkeeper.on_derived(ClauseHandle{7}, Conditions{two.active[busy]}, Retention::keep);
    two.selector.add_conflict(two.active, {});
    CHECK(two.bookkeeper.update().to_withdraw == Handles{ClauseHandle{1 - busy}});
    CHECK(two.selector.statistics().weight_lost == 2);
  }
}

TEST_CASE("a bad weight from the user's function is refused, and the update can be repeated") {
  double weight = -1;
  TwoComponents two([&](Name /*name*/, const Load& /*load*/) { return weight; });
  two.selector.add_conflict(two.active, {});
  CHECK_THROWS_AS(two.bookkeeper.update(), UsageError);
  CHECK(two.selector.active() == two.active);
  weight = 5;
  CHECK(two.bookkeeper.update().to_withdraw.size() == 1);
  CHECK(two.selector.statistics().weight_lost == 5);
}

TEST_CASE("misuse of a bookkeeper is refused and changes nothing") {
  TwoComponents two;
  Bookkeeper& bookkeeper = two.bookkeeper;
  const Name inactive = two.selector.new_name();
  const ClauseHandle component{0};
  const ClauseHandle unknown{9};
  const auto names = [](const char* cause) { return doctest::Contains(cause); };
  CHECK_THROWS_WITH(bookkeeper.on_derived(unknown, Conditions{inactive}, Retention::keep), names("not active"));
  CHECK_THROWS_WITH(bookkeeper.on_derived(unknown, Conditions{Name()}, Retention::keep), names("unknown name"));
  CHECK_THROWS_WITH(bookkeeper.on_derived(component, {}, Retention::keep), names("registered already"));
  CHECK_THROWS_WITH(bookkeeper.on_reduced(unknown, {}), names("not registered"));
  CHECK_THROWS_WITH(bookkeeper.on_reduced(component, Conditions{inactive}), names("not active"));
  CHECK_THROWS_WITH(bookkeeper.add_component(two.active[0], unknown), names("has a component"));
  CHECK_THROWS_WITH(bookkeeper.add_component(inactive, component), names("registered already"));
  CHECK_THROWS_WITH(bookkeeper.ensure_component(inactive), names("no component"));
  CHECK_THROWS_WITH(bookkeeper.forget(component), names("is a component"));
  CHECK_THROWS_WITH(bookkeeper.add_entry({}, Conditions{inactive}), names("not active"));
  CHECK_THROWS_WITH(bookkeeper.forget_entry({}), names("not registered"));
  bookkeeper.add_entry({}, Conditions{two.active[0]});
  CHECK_THROWS_WITH(bookkeeper.add_entry({}, {}), names("registered already"));
  CHECK((bookkeeper.is_live(component) && !bookkeeper.is_live(unknown)));
  CHECK(bookkeeper.load(two.active[0]).live == 1);
  CHECK(bookkeeper.on_reduced(component, {}) == Fate::frozen);
  CHECK_THROWS_WITH(bookkeeper.on_reduced(component, {}), names("not live"));
  two.selector.update();
  CHECK_THROWS_WITH_AS(bookkeeper.update(), names("without its bookkeeper"), UsageError);
}

TEST_CASE("conditions are sets") {
  const Name a(Var(0));
  const Name b(Var(1));
  const Name c(Var(2));
  const Conditions ab{b, a, b};
  CHECK(Conditions(std::span<const Name>(ab.begin(), ab.size())) == ab);
  CHECK(std::unordered_set<Name>{a, b, a}.size() == 2);
  CHECK(std::vector(ab.begin(), ab.end()) == std::vector{a, b});
  CHECK((ab | Conditions({c, b})) == Conditions({a, b, c}));
  CHECK((ab - Conditions({c, b})) == Conditions{a});
  CHECK((ab - ab).empty());
  CHECK((ab.includes({}) && ab.includes(Conditions{b}) && !ab.includes(Conditions{c}) && !ab.contains(c)));
  CHECK((ab | Conditions{a}).begin() == ab.begin());
}

TEST_CASE("a component cannot go missing from the search in silence") {
  Selector selector;
  Bookkeeper bookkeeper(selector);
  Naming<int> naming(selector);
  const Name name = naming.ground_name(1, true, true).name;
  bookkeeper.add_component(name, ClauseHandle{1});
  selector.add_split({}, {naming.ground_name(1, false).name}, ClauseTag{});
  CHECK_THROWS_WITH_AS(bookkeeper.update(), doctest::Contains("name -1 has no component"), UsageError);
  bookkeeper.add_component(~name, ClauseHandle{2});
  CHECK(bookkeeper.update().to_reinsert == Handles{ClauseHandle{2}});
  CHECK_THROWS_WITH_AS(bookkeeper.ensure_component(~name, ClauseHandle{2}), doctest::Contains("component itself"),
                       UsageError);
  CHECK_FALSE(bookkeeper.ensure_component(~name, ClauseHandle{3}));
}

}  // namespace
}  // namespace graft::avatar
