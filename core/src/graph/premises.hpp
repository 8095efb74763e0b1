#pragma once

#include <unordered_map>
#include <vector>

#include "base/state.hpp"

namespace graft::core {

/// What each true literal rests on: it goes exactly when one of these goes. Mostly they are the premises of its
/// reason. There are two exceptions, both so that a literal stays in the chunks that theories were told of.
///
/// - A deferred literal rests on the owners of the chunks of its bound, also once it has been explained.
/// - A literal that becomes fixed where it stands leaves a *ghost*, which rests on what the literal rested on. Its
///   earlier consequences rest on the ghost. So they keep their chunks, which is more than they need, and sound.
class Premises {
 public:
  explicit Premises(State& state) : state_(state) {}

  /// Calls `visit` with each true literal or ghost that `lit` rests on. `lit` is not fixed, or has a ghost.
  template <class Visit>
  void for_each(Lit lit, Visit&& visit) const {
    const Assignment& assignment = state_.assignment;
    const Reason reason = assignment.reason(lit);
    if (assignment.level(lit) == 0 || (reason.kind() == Reason::Kind::theory && !bound(lit).empty())) [[unlikely]] {
      for (const Lit premise : assignment.level(lit) == 0 ? LitSpan(ghosts_.at(lit).premises) : bound(lit))
        visit(premise);
      return;
    }
    state_.for_each_false_literal(reason, [&](Lit other) {
      if (assignment.level(other) != 0 || (assignment.stamp(lit) < latest_ghost_ && haunts(~other, lit)))
        visit(~other);
    });
  }

  /// Of a true literal or of its ghost.
  [[nodiscard]] Level level(Lit lit) const {
    return state_.assignment.level(lit) != 0 ? state_.assignment.level(lit) : ghosts_.at(lit).level;
  }
  /// The latest level that an implied literal rests on.
  [[nodiscard]] Level level_behind(Lit lit) const {
    Level latest = 0;
    for_each(lit, [&](Lit premise) { latest = std::max(latest, level(premise)); });
    return latest;
  }

  [[nodiscard]] LitSpan bound(Lit lit) const { return bounds_.covers(lit.var()) ? bounds_[lit.var()] : LitSpan(); }
  void set_bound(Lit lit, std::vector<Lit> owners) {
    bounds_.grow(lit.var().index() + std::size_t{1});
    bounds_[lit.var()] = std::move(owners);
  }
  /// Must come before the literal is fixed.
  void leave_ghost(Lit lit) {
    Ghost ghost = {{}, state_.assignment.level(lit), state_.assignment.next_stamp()};
    for_each(lit, [&](Lit premise) { ghost.premises.push_back(premise); });
    latest_ghost_ = ghost.born;
    ghosts_[lit] = std::move(ghost);
  }
  [[nodiscard]] bool has_ghost(Lit lit) const { return ghosts_.contains(lit); }
  void renumber(std::span<const Level> new_levels) {
    for (auto& [lit, ghost] : ghosts_) ghost.level = new_levels[ghost.level];
  }

  [[nodiscard]] bool has_exceptions() const { return bounds_.num_vars() > 0 || !ghosts_.empty(); }
  /// The literal or its ghost has gone.
  void forget(Lit lit) {
    if (bounds_.covers(lit.var())) bounds_[lit.var()] = std::vector<Lit>();
    if (state_.assignment.is_true(lit)) ghosts_.erase(lit);
  }

 private:
  struct Ghost {
    std::vector<Lit> premises;
    Level level;
    Stamp born;
  };

  [[nodiscard]] bool haunts(Lit fixed, Lit consequence) const {
    const auto ghost = ghosts_.find(fixed);
    return ghost != ghosts_.end() && state_.assignment.stamp(consequence) < ghost->second.born;
  }

  State& state_;
  VarTable<std::vector<Lit>> bounds_;
  std::unordered_map<Lit, Ghost> ghosts_;
  Stamp latest_ghost_ = 0;
};

}  // namespace graft::core
