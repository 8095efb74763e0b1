#pragma once

// For Graft's own libraries. Not part of the API, apart from `StackStatistics`.

#include <cstddef>
#include <cstdint>
#include <graft/literal.hpp>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace graft {

/// What the illusion of a stack has cost a theory, in literals.
struct StackStatistics {
  /// Announced by the solver. A native theory hears these too.
  std::uint64_t assigned = 0;
  /// Undone by the solver. A native theory hears these too.
  std::uint64_t undone = 0;
  /// Still true, but popped and announced again because they lay above an undone literal.
  std::uint64_t replayed = 0;
};

namespace detail {

/// The true literals in the order of their arrival. A prefix is *shown* to a theory as a stack of levels, and the
/// rest *wait*. A pop moves the border back, so survivors are shown again in their old order.
///
/// A derived class decides where levels open.
class ReplayStack {
 public:
  /// A literal, a marker, or the gap that a forgotten literal has left.
  struct Entry {
    Lit lit;
    /// A marker stands for the decision of this level of the solver. 0 for the other entries.
    std::uint32_t solver_level = 0;
    bool starts_batch = false;
    bool was_shown = false;

    [[nodiscard]] bool has_literal() const { return lit != Lit(); }
    [[nodiscard]] bool is_marker() const { return solver_level != 0; }
  };

  /// The number of levels above level 0.
  [[nodiscard]] std::size_t depth() const { return starts_.size(); }
  [[nodiscard]] bool shows(Lit lit) const { return lit.index() < slots_.size() && slots_[lit.index()].is_shown(); }
  /// Whether entries are waiting.
  [[nodiscard]] bool is_behind() const { return shown_ < entries_.size(); }
  /// The level of a variable, if it is shown.
  [[nodiscard]] std::optional<std::size_t> level(Var var) const;
  /// The counts so far.
  [[nodiscard]] const StackStatistics& statistics() const { return statistics_; }

  /// Pops the levels above the first `levels_kept`, if there are any.
  void rewind(std::size_t levels_kept);
  /// Takes a variable out without a pop, so that it is neither popped nor replayed later.
  void forget(Var var);
  /// Whether there was a pop to `depth()` that the theory has not been told of.
  [[nodiscard]] bool pop_is_due() const { return pop_is_due_; }
  /// Like `pop_is_due`, and the pop then counts as told.
  bool take_pop() { return std::exchange(pop_is_due_, false); }

 protected:
  /// Adds a waiting literal.
  Entry& insert(std::size_t position, Lit lit);
  /// Shows the first waiting literal on the top level.
  Lit show_next();
  /// The level of a shown entry.
  [[nodiscard]] std::size_t level_at(std::size_t position) const;
  /// How many levels lie below all of `undone`. Level 0 cannot be popped, so its literals do not count.
  [[nodiscard]] std::size_t levels_below(LitSpan undone) const;
  /// Pops to `levels_below(undone)`, and drops those literals.
  void remove(LitSpan undone);

  std::vector<Entry> entries_;
  /// The number of entries that are shown.
  std::size_t shown_ = 0;
  /// The position at which each level above 0 begins.
  std::vector<std::size_t> starts_;

 private:
  struct Slot {
    static constexpr std::uint32_t nowhere = std::numeric_limits<std::uint32_t>::max();
    [[nodiscard]] bool is_shown() const { return position != nowhere; }

    std::uint32_t position = nowhere;
    bool is_undone = false;  // Only during `remove`.
  };

  template <class IsLost>
  void drop_waiting(IsLost is_lost);

  std::vector<Slot> slots_;  // By literal.
  bool pop_is_due_ = false;
  StackStatistics statistics_;
};

}  // namespace detail
}  // namespace graft
