#pragma once

#include <graft/propagator.hpp>
#include <memory>
#include <vector>

#include "base/assignment.hpp"

namespace graft::core {

/// What one propagator has been told, and from the journal, what it must be told next.
/// A literal counts as told from the moment when it is put in a batch.
///
/// A literal is *fresh* from its announcement until the theory has rested. On a stack, a conflict undoes all fresh
/// literals, so a theory may stop at its first conflict and drop them. Here they may survive, and so they are
/// *replayed*: taken back and announced again. To make that possible, a fresh literal never counts as fixed.
class Mirror {
 public:
  /// The fresh literals of one stretch of rounds. It only grows, so whoever keeps it sees a superset later.
  using Burst = std::shared_ptr<const std::vector<Lit>>;

  Mirror(const Assignment& assignment, Notifications notifications)
      : assignment_(assignment),
        net_(notifications == Notifications::net),
        position_(assignment.journal().end()),
        fixed_position_(assignment.fixed().size()) {}

  void grow(std::size_t variables) { told_.grow(variables, Told::unobserved); }
  [[nodiscard]] bool observes(Lit lit) const { return told(lit) != Told::unobserved; }
  [[nodiscard]] bool has_told(Lit lit) const { return told(lit) > Told::nothing; }
  /// Returns whether the literal was unobserved.
  bool observe(Lit lit);
  void unobserve(Var var);
  [[nodiscard]] bool has_late_subscriptions() const { return !late_.empty(); }
  [[nodiscard]] std::size_t num_vars() const { return told_.num_vars(); }
  [[nodiscard]] bool is_net() const { return net_; }

  // A round takes these three in this order. Each result is valid until the next of these calls.
  [[nodiscard]] bool has_undone() const {
    return position_.undone_chunks < assignment_.journal().undone_chunks.size() || !replay_.empty();
  }
  [[nodiscard]] LitSpan take_undone(ChunkSet& chunks);
  [[nodiscard]] LitSpan take_assigned();
  [[nodiscard]] LitSpan take_fixed();

  void journal_cleared() { position_ = {}; }

  /// Adds a batch to the burst. If it `may_be_dropped`, its literals are fresh.
  void add_to_burst(LitSpan batch, bool may_be_dropped);
  [[nodiscard]] Burst burst() const { return burst_; }
  /// The theory has rested. Returns whether `take_fixed` has news for that reason.
  bool end_burst() { return !burst_->empty() && settle_burst(); }
  [[nodiscard]] bool hides_that_fixed(Lit lit) const { return told(lit) >= Told::fresh; }

  void replay_fresh();
  /// Of these, it replays those that the theory holds and does not know to be fixed.
  void replay(LitSpan literals);
  /// Those that are fixed, although the theory does not know that yet.
  void replay_newly_fixed();
  [[nodiscard]] bool has_replay() const { return !replay_.empty(); }
  /// The literals to replay that the solver has not undone in the meantime.
  [[nodiscard]] std::vector<Lit> survivors_to_replay();

 private:
  enum class Told : std::uint8_t { unobserved, nothing, fixed, assigned, fresh, to_replay, to_replay_and_undone };

  [[nodiscard]] Told told(Lit lit) const { return told_.covers(lit) ? told_[lit] : Told::unobserved; }
  [[nodiscard]] Lit* batch_for(std::size_t most);
  bool settle_burst();
  void settle(Lit lit);
  void mark_for_replay(Lit lit);
  void thin_out_burst();

  const Assignment& assignment_;
  bool net_;
  LitTable<Told> told_;
  Journal::Position position_;
  std::size_t fixed_position_;
  /// Literals that may be true although the journal no longer shows it: newly observed, or replayed.
  std::vector<Lit> late_;
  std::vector<Lit> late_fixed_;
  std::vector<Lit> batch_;
  std::shared_ptr<std::vector<Lit>> burst_ = std::make_shared<std::vector<Lit>>();
  std::vector<Lit> replay_;
};

}  // namespace graft::core
