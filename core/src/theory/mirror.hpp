#pragma once

#include <graft/propagator.hpp>
#include <vector>

#include "base/assignment.hpp"

namespace graft::core {

/// What one propagator has been told, and from the journal, what it must be told next.
/// A literal counts as told from the moment when it is put in a batch.
class Mirror {
 public:
  Mirror(const Assignment& assignment, Notifications notifications)
      : assignment_(assignment),
        net_(notifications == Notifications::net),
        position_(assignment.journal().end()),
        fixed_position_(assignment.fixed().size()) {}

  void grow(std::size_t variables) { told_.grow(variables, Told::unobserved); }

  [[nodiscard]] bool observes(Lit lit) const { return told_.covers(lit) && told_[lit] != Told::unobserved; }
  /// Returns whether the variable was unobserved.
  bool observe(Var var);
  void unobserve(Var var);
  [[nodiscard]] bool has_late_subscriptions() const { return !late_.empty(); }
  [[nodiscard]] std::size_t num_vars() const { return told_.num_vars(); }

  // A round takes these three in this order. Each result is valid until the next of these calls.
  [[nodiscard]] bool any_chunk_undone() const {
    return position_.undone_chunks < assignment_.journal().undone_chunks.size();
  }
  [[nodiscard]] LitSpan take_undone(ChunkSet& chunks);
  [[nodiscard]] LitSpan take_assigned();
  [[nodiscard]] LitSpan take_fixed();

  void journal_cleared() { position_ = {}; }

 private:
  enum class Told : std::uint8_t { unobserved, nothing, assigned, fixed };

  [[nodiscard]] Lit* batch_for(std::size_t most);

  const Assignment& assignment_;
  bool net_;
  LitTable<Told> told_;
  Journal::Position position_;
  std::size_t fixed_position_;
  /// Variables that were observed when they may already have had a value, which the journal no longer shows.
  std::vector<Var> late_;
  std::vector<Lit> late_fixed_;
  std::vector<Lit> batch_;
};

}  // namespace graft::core
