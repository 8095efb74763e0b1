#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/context.hpp>
#include <graft/shadow_stack.hpp>
#include <span>
#include <utility>
#include <vector>

namespace graft::ipasir {

/// The stack that an IPASIR-UP client is shown, as a prefix of the true literals that the bridge follows. The rest
/// wait behind it. A pop moves the border back, so survivors come again in their old order.
///
/// Level `i` stands for assumption `i`, and opens only while that is true; until then, everything behind it waits.
/// Each other decision opens a level too. A decision that the bridge may not follow is represented by a marker.
class ClientStack {
 public:
  /// A literal, or the marker of a decision.
  struct Entry {
    Lit lit;
    std::uint32_t solver_level = 0;  ///< Not 0 for a marker.
    bool was_shown = false;

    [[nodiscard]] bool is_marker() const { return solver_level != 0; }
  };
  /// What to tell the client next.
  enum class Step : std::uint8_t { none, push, assign };

  /// The number of open levels, once the client has heard of every step.
  [[nodiscard]] std::size_t depth() const { return starts_.size(); }
  [[nodiscard]] bool shows(Lit lit) const { return lit.index() < marks_.size() && marks_[lit.index()].shown; }
  [[nodiscard]] bool has_all_assumption_levels() const { return depth() >= assumptions_.size(); }
  /// Whether entries are waiting.
  [[nodiscard]] bool is_behind() const { return shown_ < entries_.size(); }
  /// The level of a literal that is shown.
  [[nodiscard]] std::size_t level_of(Lit lit) const;
  /// The entries of the levels above the first `levels_kept`, of which there is one at least.
  [[nodiscard]] std::span<const Entry> above(std::size_t levels_kept) const {
    return std::span(entries_).subspan(starts_[levels_kept]);
  }
  [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
  [[nodiscard]] const StackStatistics& statistics() const { return statistics_; }

  /// Makes room for a variable whose literals may come.
  void grow(Var var);
  /// Pops the levels of the assumptions that change. They must all be followed. As in CaDiCaL, one that is
  /// repeated has one level.
  void set_assumptions(LitSpan assumptions);
  void append(Lit lit);
  void append_marker(std::uint32_t solver_level);
  /// Puts a literal that was assigned before the bridge followed it where it would have come.
  void insert_late(Lit lit, std::uint32_t solver_level, const View& view);
  /// Drops the undone literals and the markers above `solver_level`, and pops every level that loses one.
  void remove(LitSpan undone, std::uint32_t solver_level);
  /// Pops to `levels_kept`, if the stack is deeper.
  void rewind(std::size_t levels_kept);

  [[nodiscard]] bool pop_is_due() const { return pop_is_due_; }
  /// Returns whether a pop to `depth()` is due, which then counts as made.
  bool take_pop() { return std::exchange(pop_is_due_, false); }
  /// Makes one step, once no pop is due. For `assign`, it calls `show` with each literal.
  template <class Show>
  Step advance(const View& view, Show show) {
    if (!is_behind()) return Step::none;
    if (opens_level(view)) return open_level(view) ? Step::push : Step::none;
    do {
      Entry& entry = entries_[shown_++];
      marks_[entry.lit.index()].shown = true;
      statistics_.replayed += std::exchange(entry.was_shown, true) ? 1U : 0U;
      show(entry.lit);
    } while (is_behind() && !opens_level(view));
    return Step::assign;
  }
  /// Opens the level of the next assumption, if there is one and it is true.
  bool open_assumption_level(const View& view);

 private:
  struct Marks {
    bool shown = false;
    bool undone = false;
    bool assumed = false;
  };

  [[nodiscard]] std::size_t level_at(std::size_t position) const;
  [[nodiscard]] bool opens_level(const View& view) const;
  bool open_level(const View& view);

  std::vector<Entry> entries_;
  std::size_t shown_ = 0;
  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> marker_levels_;
  std::vector<Marks> marks_;
  std::vector<Lit> assumptions_;
  bool pop_is_due_ = false;
  StackStatistics statistics_;
};

}  // namespace graft::ipasir
