#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/avatar/conditions.hpp>
#include <graft/avatar/selector.hpp>
#include <memory>
#include <optional>
#include <vector>

namespace graft::avatar {

/// The prover's own number for a clause. Any value will do.
enum class ClauseHandle : std::uint64_t {};

/// The prover's own number for anything else that holds only under conditions, such as a record that an inference
/// is redundant. Entries are numbered apart from clauses.
enum class EntryHandle : std::uint64_t {};

/// What becomes of a clause when one of its conditions is deactivated.
enum class Retention : std::uint8_t {
  keep,    ///< It returns once all its conditions are active again.
  discard  ///< It is released, and the prover derives it afresh if it is needed.
};

/// What becomes of a clause that others have made redundant. Either way it leaves the search.
enum class Fate : std::uint8_t {
  deleted,  ///< It is gone for good, and its handle is forgotten.
  frozen    ///< It may be reinserted, so the prover must keep it.
};

/// The work that rests on an active component.
struct Load {
  std::size_t live = 0;    ///< Clauses in the search that have it as a condition, its own included.
  std::size_t frozen = 0;  ///< Clauses that its deactivation would thaw.
};

/// The price of losing a component: finite and not negative.
using LoadWeight = std::function<double(Name name, const Load& load)>;

/// An update, and what it means for the prover's clauses. Apply the three lists in order.
struct Changes : Update {
  std::vector<ClauseHandle> to_withdraw;  ///< Live clauses to take out of the search.
  std::vector<ClauseHandle> to_reinsert;  ///< Clauses to put into the search as if they were new.
  std::vector<ClauseHandle> to_release;   ///< Clauses that never return. Their handles are forgotten.
  /// Entries that have lost a condition. Drop them before reinserting anything. Their handles are forgotten.
  std::vector<EntryHandle> expired{};
};

/// Totals over all calls of one bookkeeper.
struct BookkeeperStatistics {
  std::uint64_t withdrawn = 0;   ///< Entries of `Changes::to_withdraw`.
  std::uint64_t reinserted = 0;  ///< Entries of `Changes::to_reinsert`, and answers of `ensure_component`.
  std::uint64_t released = 0;    ///< Entries of `Changes::to_release`.
  std::uint64_t frozen = 0;      ///< Reductions that froze their victim.
};

/// Tracks which clauses belong in the search under a selector's selection, and weighs its names by their load.
///
/// A clause is live exactly when its conditions are active and it is not frozen, deleted or released. A clause
/// without conditions need not be registered until it is reduced. Misuse throws `UsageError` and changes nothing.
class Bookkeeper {
 public:
  /// `selector` must outlive the bookkeeper, and from now on be updated through it only. Without `weight`, a name
  /// weighs 1 + live + frozen.
  explicit Bookkeeper(Selector& selector, LoadWeight weight = {});
  /// Leaves the selector as it is.
  ~Bookkeeper();
  Bookkeeper(const Bookkeeper&) = delete;
  Bookkeeper& operator=(const Bookkeeper&) = delete;

  /// Registers the clause that is the component `name`. It is reinserted whenever the name is activated, and is
  /// never deleted or released. It is live at once if the name is active already.
  void add_component(Name name, ClauseHandle clause);
  /// Registers a live clause. Its conditions must be active.
  void on_derived(ClauseHandle clause, const Conditions& conditions, Retention retention);
  /// Reports that live clauses, whose conditions together are `reducers`, have made the live `victim` redundant.
  /// If they need a name that the victim does not, it is frozen until one of those is deactivated. The victim must
  /// be registered, even if it has no conditions.
  Fate on_reduced(ClauseHandle victim, const Conditions& reducers);
  /// To be called when the clause `dropped` leaves in favour of the component `name`. If that is active but frozen,
  /// it becomes live and is returned: the prover must reinsert it. Dropping the component's own clause is refused.
  std::optional<ClauseHandle> ensure_component(Name name, std::optional<ClauseHandle> dropped = std::nullopt);
  /// The prover has dropped a clause, in whatever state, that is no component.
  void forget(ClauseHandle clause);

  /// Registers an entry that expires, for good, when any of its conditions is deactivated. They must be active.
  /// It is no part of their `Load`.
  void add_entry(EntryHandle entry, const Conditions& conditions);
  /// The prover has dropped an entry that has not expired.
  void forget_entry(EntryHandle entry);

  /// Weighs the names whose load has changed, and updates the selector. If both signs of an atom have a name, and
  /// one has a component, the other must have one too.
  Changes update(const Limits& limits = {});

  /// Whether `clause` is registered, and belongs in the search.
  [[nodiscard]] bool is_live(ClauseHandle clause) const;
  /// The work that rests on `name`; none if it is not active.
  [[nodiscard]] Load load(Name name) const;
  /// The counters so far.
  [[nodiscard]] const BookkeeperStatistics& statistics() const;

 private:
  class Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace graft::avatar
