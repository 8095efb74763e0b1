#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/context.hpp>
#include <graft/detail/replay_stack.hpp>
#include <span>
#include <vector>

namespace graft::ipasir {

/// The literals that the bridge follows, on the levels that an IPASIR-UP client expects.
///
/// Level `i` stands for assumption `i`, and opens only while that is true; until then, everything behind it waits.
/// Each other decision opens a level too. A decision that the bridge may not follow is represented by a marker.
class ClientStack : public detail::ReplayStack {
 public:
  /// What to tell the client next.
  enum class Step : std::uint8_t { none, push, assign };

  [[nodiscard]] bool has_all_assumption_levels() const { return depth() >= assumptions_.size(); }
  [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
  /// The entries of the levels above the first `levels_kept`, of which there is one at least.
  [[nodiscard]] std::span<const Entry> above(std::size_t levels_kept) const {
    return entries().subspan(starts_[levels_kept]);
  }

  /// Pops the levels of the assumptions that change. They must all be followed. As in CaDiCaL, one that is
  /// repeated has one level.
  void set_assumptions(LitSpan assumptions);
  void append(Lit lit) { insert(entries_.size(), lit); }
  void append_marker(std::uint32_t solver_level);
  /// Puts a literal that was assigned before the bridge followed it where it would have come.
  void insert_late(Lit lit, std::uint32_t solver_level, const View& view);
  /// Drops the undone literals and the markers above `solver_level`, and pops every level that loses one.
  void backtrack(LitSpan undone, std::uint32_t solver_level);

  /// Makes one step, once no pop is due. For `assign`, it calls `show` with each literal.
  template <class Show>
  Step advance(const View& view, Show show) {
    if (!is_behind()) return Step::none;
    if (opens_level(view)) return open_level(view) ? Step::push : Step::none;
    do {
      show(show_next());
    } while (is_behind() && !opens_level(view));
    return Step::assign;
  }
  /// Opens the level of the next assumption, if there is one and it is true.
  bool open_assumption_level(const View& view);

 private:
  [[nodiscard]] bool opens_level(const View& view) const;
  bool open_level(const View& view);

  std::vector<std::uint32_t> marker_levels_;
  std::vector<Lit> assumptions_;
  std::vector<bool> is_assumed_;  // By literal.
};

}  // namespace graft::ipasir
