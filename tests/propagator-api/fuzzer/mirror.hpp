#pragma once

#include <graft/propagator.hpp>
#include <optional>
#include <string>
#include <vector>

#include "session.hpp"

namespace graft::fuzz {

/// Keeps the assignment from the notifications alone, and checks every promise that is made about them.
class Mirror : public Propagator {
 public:
  Mirror(Session& session, std::string name, Notifications notifications, Role role);

  void subscribe(Var var);
  void unsubscribe(Var var);
  /// To be called after `Solver::detach`, which ends all subscriptions.
  void forget_all() { entries_.clear(); }

  void notify_assignment(LitSpan literals) override;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override;
  void notify_fixed(LitSpan literals) override;
  void notify_sync(SyncPoint point) override;

 protected:
  /// Marks the extent of a hook, and checks that hooks run only inside a solve and never nest.
  class Callback {
   public:
    Callback(const Mirror& mirror, std::string_view hook, LitSpan literals = {});
    ~Callback() { session_.in_callback = false; }
    Callback(const Callback&) = delete;
    Callback& operator=(const Callback&) = delete;

   private:
    Session& session_;
  };

  void check_mirror(const View& assignment) const;
  /// Perhaps calls the solver, and checks that no value changes. Returns whether the mirror is still attached.
  bool meddle(bool in_repair = false);
  [[nodiscard]] bool observes(Var var) const {
    return var.index() < entries_.size() && entries_[var.index()].observed;
  }

  Session& session_;
  /// Whether the solver may take literals back and announce them again.
  bool expects_replays_ = false;

 private:
  struct Entry {
    bool observed = false;
    std::optional<Lit> announced;
    ChunkSet filed_under;
    bool reported_fixed = false;
  };

  Entry& entry_of(Lit lit);
  void check_filed_state(const ChunkSet& chunks, LitSpan literals) const;

  bool exact_;
  bool monitor_;
  std::vector<Entry> entries_;
};

}  // namespace graft::fuzz
