#include <algorithm>
#include <graft/avatar/bookkeeper.hpp>
#include <graft/detail/invariant.hpp>
#include <utility>

#include "clause_table.hpp"
#include "misuse.hpp"

namespace graft::avatar {
namespace {

using State = ClauseRecord::State;

std::string clause_text(ClauseHandle clause) {
  return "clause " + std::to_string(static_cast<std::uint64_t>(clause));
}

std::string entry_text(EntryHandle entry) { return "entry " + std::to_string(static_cast<std::uint64_t>(entry)); }

double default_weight(Name /*name*/, const Load& load) { return static_cast<double>(1 + load.live + load.frozen); }

}  // namespace

class Bookkeeper::Impl {
 public:
  struct NameState {
    ClauseList<&ClauseRecord::lifetime> children;  // All clauses with this condition, in any state.
    ClauseList<&ClauseRecord::freezing> blocked;
    ClauseList<&ClauseRecord::lifetime> entries;
    ClauseRecord* component = nullptr;
    Load load;
    bool needs_weighing = false;
  };

  Impl(Selector& owner, LoadWeight weight)
      : selector(owner),
        weight_(weight ? std::move(weight) : default_weight),
        updates_seen_(owner.statistics().updates) {}

  NameState& state_of(Name name) {
    if (name.index() >= names_.size()) names_.resize(name.index() + 1);
    return names_[name.index()];
  }

  void require_in_step(const char* call) const {
    if (selector.statistics().updates != updates_seen_)
      refuse(call, "the selector was updated without its bookkeeper");
  }

  void require_active(const char* call, const Conditions& conditions) const {
    require_in_step(call);
    for (const Name name : conditions) {
      require_name(selector, call, name);
      if (!selector.is_active(name)) refuse(call, "condition " + to_string(name.literal()) + " is not active");
    }
  }

  // A sign without a component could be activated and put nothing into the search, which would then pass for
  // saturated.
  void require_both_components(const char* call) {
    for (const Var atom : selector.atoms_named_twice().subspan(atoms_checked_)) {
      const Name name{Lit(atom)};
      const bool has_positive = state_of(name).component != nullptr;
      if (has_positive != (state_of(~name).component != nullptr)) {
        refuse(call, "name " + to_string((has_positive ? ~name : name).literal()) +
                         " has no component, though its complement has: call add_component for both signs");
      }
      ++atoms_checked_;
    }
  }

  ClauseRecord& known(const char* call, ClauseHandle handle) const {
    ClauseRecord* clause = clauses.find(handle);
    if (clause == nullptr) refuse(call, clause_text(handle) + " is not registered");
    return *clause;
  }

  ClauseRecord& add(const char* call, ClauseHandle handle, const Conditions& conditions, Retention retention) {
    ClauseRecord* const fresh = clauses.insert(handle);
    if (fresh == nullptr) refuse(call, clause_text(handle) + " is registered already");
    ClauseRecord& clause = *fresh;
    clause.conditions = conditions;
    clause.retention = retention;
    for (const Name name : conditions) state_of(name).children.add(clause);
    return clause;
  }

  void make_live(ClauseRecord& clause) {
    GRAFT_ASSERT(clause.state != State::live);
    GRAFT_ASSERT(std::all_of(clause.conditions.begin(), clause.conditions.end(),
                             [&](Name name) { return selector.is_active(name); }));
    make_waiting(clause);
    clause.state = State::live;
    for (const Name name : clause.conditions) ++changing_load(name).live;
  }

  void freeze(ClauseRecord& clause, Conditions blockers) {
    make_waiting(clause);
    clause.state = State::frozen;
    clause.blockers = std::move(blockers);
    for (const Name name : clause.blockers) {
      ++changing_load(name).frozen;
      state_of(name).blocked.add(clause);
    }
    ++statistics.frozen;
  }

  void erase(ClauseRecord& clause) {
    GRAFT_ASSERT(!clause.is_component);
    make_waiting(clause);
    clauses.erase(clause);
  }

  Changes update(const Limits& limits) {
    weigh_names();
    Changes changes;
    static_cast<Update&>(changes) = selector.update(limits);
    updates_seen_ = selector.statistics().updates;
    // All withdrawals come first: a clause whose own conditions are going must not be thawed.
    for (const Name name : changes.deactivated) withdraw_children(name, changes);
    for (const Name name : changes.deactivated) expire_entries(name, changes);
    for (const Name name : changes.deactivated) {
      state_of(name).blocked.for_each([&](ClauseRecord& clause) { reinsert(clause, changes); });
    }
    GRAFT_ASSERT(std::ranges::all_of(changes.deactivated, [&](Name name) {
      return state_of(name).load.live == 0 && state_of(name).load.frozen == 0;
    }));
    for (const Name name : changes.activated) restore_children(name, changes);
    statistics.withdrawn += changes.to_withdraw.size();
    statistics.reinserted += changes.to_reinsert.size();
    statistics.released += changes.to_release.size();
    return changes;
  }

  Selector& selector;
  ClauseTable clauses;
  ClauseTable entries;  // An entry is a record that only waits, under the number of its handle.
  BookkeeperStatistics statistics;

 private:
  Load& changing_load(Name name) {
    NameState& state = state_of(name);
    if (!std::exchange(state.needs_weighing, true)) unweighed_.push_back(name);
    return state.load;
  }

  /// Takes the clause off all loads.
  void make_waiting(ClauseRecord& clause) {
    if (clause.state == State::live) {
      for (const Name name : clause.conditions) --changing_load(name).live;
    } else if (clause.state == State::frozen) {
      for (const Name name : clause.blockers) --changing_load(name).frozen;
      clause.blockers = {};
      ++clause.freezing;
    }
    clause.state = State::waiting;
  }

  /// A name stays listed until its weight is set, in case the user's function throws or gives a bad weight.
  void weigh_names() {
    for (; !unweighed_.empty(); unweighed_.pop_back()) {
      const Name name = unweighed_.back();
      if (selector.is_active(name)) selector.set_weight(name, weight_(name, Load(state_of(name).load)));
      state_of(name).needs_weighing = false;
    }
  }

  void withdraw_children(Name name, Changes& changes) {
    state_of(name).children.for_each([&](ClauseRecord& clause) {
      if (clause.state == State::live) changes.to_withdraw.push_back(clause.handle);
      make_waiting(clause);
      if (clause.retention == Retention::discard) {
        changes.to_release.push_back(clause.handle);
        clauses.erase(clause);
      }
    });
  }

  void expire_entries(Name name, Changes& changes) {
    state_of(name).entries.for_each([&](ClauseRecord& entry) {
      changes.expired.push_back(static_cast<EntryHandle>(entry.handle));
      entries.erase(entry);
    });
  }

  void restore_children(Name name, Changes& changes) {
    changing_load(name);
    state_of(name).children.for_each([&](ClauseRecord& clause) {
      const auto is_active = [&](Name condition) { return selector.is_active(condition); };
      if (clause.state == State::waiting &&
          std::all_of(clause.conditions.begin(), clause.conditions.end(), is_active)) {
        reinsert(clause, changes);
      }
    });
  }

  void reinsert(ClauseRecord& clause, Changes& changes) {
    make_live(clause);
    changes.to_reinsert.push_back(clause.handle);
  }

  LoadWeight weight_;
  std::vector<NameState> names_;
  std::vector<Name> unweighed_;
  std::uint64_t updates_seen_;
  std::size_t atoms_checked_ = 0;
};

Bookkeeper::Bookkeeper(Selector& selector, LoadWeight weight)
    : impl_(std::make_unique<Impl>(selector, std::move(weight))) {}

Bookkeeper::~Bookkeeper() = default;

void Bookkeeper::add_component(Name name, ClauseHandle clause) {
  constexpr const char* call = "Bookkeeper::add_component";
  impl_->require_in_step(call);
  require_name(impl_->selector, call, name);
  ClauseRecord*& component = impl_->state_of(name).component;
  if (component != nullptr) refuse(call, "name " + to_string(name.literal()) + " has a component already");
  component = &impl_->add(call, clause, Conditions{name}, Retention::keep);
  component->is_component = true;
  if (impl_->selector.is_active(name)) impl_->make_live(*component);
}

void Bookkeeper::on_derived(ClauseHandle clause, const Conditions& conditions, Retention retention) {
  constexpr const char* call = "Bookkeeper::on_derived";
  impl_->require_active(call, conditions);
  impl_->make_live(impl_->add(call, clause, conditions, retention));
}

Fate Bookkeeper::on_reduced(ClauseHandle victim, const Conditions& reducers) {
  constexpr const char* call = "Bookkeeper::on_reduced";
  impl_->require_active(call, reducers);
  ClauseRecord& clause = impl_->known(call, victim);
  if (clause.state != State::live) refuse(call, clause_text(victim) + " is not live");
  Conditions blockers = reducers - clause.conditions;
  const auto is_fixed = [&](Name name) { return impl_->selector.is_fixed(name); };
  if (!clause.is_component && std::all_of(blockers.begin(), blockers.end(), is_fixed)) {
    impl_->erase(clause);
    return Fate::deleted;
  }
  impl_->freeze(clause, std::move(blockers));
  return Fate::frozen;
}

std::optional<ClauseHandle> Bookkeeper::ensure_component(Name name, std::optional<ClauseHandle> dropped) {
  constexpr const char* call = "Bookkeeper::ensure_component";
  impl_->require_in_step(call);
  require_name(impl_->selector, call, name);
  ClauseRecord* component = impl_->state_of(name).component;
  if (component == nullptr) refuse(call, "name " + to_string(name.literal()) + " has no component");
  if (dropped == component->handle) {
    refuse(call, clause_text(*dropped) + " is the component itself, which must stay in the search unsplit");
  }
  if (component->state != State::frozen) return std::nullopt;
  impl_->make_live(*component);
  ++impl_->statistics.reinserted;
  return component->handle;
}

void Bookkeeper::forget(ClauseHandle clause) {
  constexpr const char* call = "Bookkeeper::forget";
  ClauseRecord& record = impl_->known(call, clause);
  if (record.is_component) refuse(call, clause_text(clause) + " is a component, which must be kept");
  impl_->erase(record);
}

void Bookkeeper::add_entry(EntryHandle entry, const Conditions& conditions) {
  constexpr const char* call = "Bookkeeper::add_entry";
  impl_->require_active(call, conditions);
  ClauseRecord* const record = impl_->entries.insert(static_cast<ClauseHandle>(entry));
  if (record == nullptr) refuse(call, entry_text(entry) + " is registered already");
  for (const Name name : conditions) impl_->state_of(name).entries.add(*record);
}

void Bookkeeper::forget_entry(EntryHandle entry) {
  ClauseRecord* const record = impl_->entries.find(static_cast<ClauseHandle>(entry));
  if (record == nullptr) refuse("Bookkeeper::forget_entry", entry_text(entry) + " is not registered");
  impl_->entries.erase(*record);
}

Changes Bookkeeper::update(const Limits& limits) {
  impl_->require_in_step("Bookkeeper::update");
  impl_->require_both_components("Bookkeeper::update");
  return impl_->update(limits);
}

bool Bookkeeper::is_live(ClauseHandle clause) const {
  const ClauseRecord* record = impl_->clauses.find(clause);
  return record != nullptr && record->state == State::live;
}

Load Bookkeeper::load(Name name) const {
  require_name(impl_->selector, "Bookkeeper::load", name);
  return impl_->state_of(name).load;
}

const BookkeeperStatistics& Bookkeeper::statistics() const { return impl_->statistics; }

}  // namespace graft::avatar
