#pragma once

#include <graft/conflict.hpp>
#include <vector>

#include "repair/analysis.hpp"
#include "trail/trail.hpp"

namespace graft::core {

/// The whole assignment at a conflict, for conflict-dependent weights and for reports. Takes time in proportion to
/// the number of variables, so the default search never makes one.
class ConflictSnapshot final : public ConflictView {
 public:
  /// Uses up the analysis's current result.
  ConflictSnapshot(State& state, Trail& trail, Analysis& analysis, LitSpan conflict);
  ~ConflictSnapshot() = default;

  /// The true literals by stamp.
  [[nodiscard]] LitSpan literals() const { return literals_; }
  /// A report with the conflicts, the trail and NCB's level filled in.
  [[nodiscard]] ConflictReport report() const;

  [[nodiscard]] LitSpan clause() const override { return conflict_; }
  [[nodiscard]] std::size_t level(Lit lit) const override;
  [[nodiscard]] std::size_t conflict_level() const override { return conflict_level_; }
  [[nodiscard]] std::size_t backjump_level() const override { return backjump_level_; }
  [[nodiscard]] bool is_propagated(Lit lit) const override;

 private:
  [[nodiscard]] std::size_t rank(Level level) const;
  void require_assigned(Lit lit) const;

  State& state_;
  Trail& trail_;
  LitSpan conflict_;
  std::vector<Lit> literals_;
  /// The levels of the decisions, ascending.
  std::vector<Level> levels_;
  VarTable<std::uint8_t> is_queued_;
  std::size_t conflict_level_ = 0;
  std::size_t backjump_level_ = 0;
};

}  // namespace graft::core
