#pragma once

#include <vector>

#include "base/slim_vector.hpp"
#include "theory/inbox.hpp"

namespace graft::core {

/// Implications back to back. Each has a cell for a link, its number of premises, its conclusion, and its premises.
class ImplicationLog {
 public:
  /// An offset.
  using Entry = std::uint32_t;

  Entry add(Lit conclusion, LitSpan premises) {
    const Entry entry = end();
    if (entry + header_cells + premises.size() >= Reason::max_offset) refuse_size();
    cells_.push_back(Lit());
    cells_.push_back(Lit::from_index(static_cast<std::uint32_t>(premises.size())));
    cells_.push_back(conclusion);
    for (const Lit premise : premises) cells_.push_back(premise);
    return entry;
  }
  void truncate(Entry end) { cells_.truncate(cells_.begin() + end); }

  [[nodiscard]] Entry end() const { return cells_.size(); }
  [[nodiscard]] Entry after(Entry entry) const { return entry + header_cells + cells_[entry + 1].index(); }
  [[nodiscard]] Lit conclusion(Entry entry) const { return cells_[entry + 2]; }
  [[nodiscard]] LitSpan premises(Entry entry) const {
    return {cells_.begin() + entry + header_cells, cells_[entry + 1].index()};
  }
  [[nodiscard]] Entry link(Entry entry) const { return cells_[entry].index(); }
  void set_link(Entry entry, Entry next) { cells_[entry] = Lit::from_index(next); }

 private:
  static constexpr std::uint32_t header_cells = 3;
  [[noreturn]] static void refuse_size();

  SlimVector<Lit> cells_;
};

/// Keeps what one theory has implied true for as long as the premises hold.
///
/// The solver has one reason for each literal, so a conclusion can go while the theory's premises stay: it was true
/// for another reason first, or a premise has become fixed, or went and came back unheard. So each implication is
/// kept until the theory is told of an assignment in which one of its premises fails.
///
/// Most die with the next backtrack. So they begin as *recent* ones, on a stack, and are looked at only when a
/// literal as old as they are is undone. Those that survive are *listed*: each is due, or under its true
/// conclusion, or under a premise that is not true. So it needs another look only when that literal changes.
class StandingImplications {
 public:
  StandingImplications(const Assignment& assignment, Inbox& inbox)
      : assignment_(assignment), inbox_(inbox), position_(assignment.journal().end()) {}

  void add(Lit conclusion, LitSpan premises) { recent_.add(conclusion, premises); }
  /// Those that were added have taken effect.
  void mark() {
    if (recent_.end() > marked()) marks_.push_back({recent_.end(), assignment_.next_stamp()});
  }
  /// For one whose conclusion may not be true.
  void add_due(Lit conclusion, LitSpan premises) { due_.push_back(listed_.add(conclusion, premises)); }
  /// Gives the inbox the implications whose premises are true and whose conclusion is not. If there are none, the
  /// theory must be notified next.
  void restore();
  void journal_cleared() { position_ = {}; }

 private:
  using Entry = ImplicationLog::Entry;
  static constexpr Entry none = ~0U;

  /// The recent entries before `end` have conclusions with stamps below `stamp`.
  struct Mark {
    Entry end;
    Stamp stamp;
  };

  [[nodiscard]] Entry marked() const { return marks_.empty() ? 0 : marks_.back().end; }
  [[nodiscard]] bool all_true(LitSpan literals) const;
  /// Takes the recent entries from `first` on off the stack, and lists those that may be needed.
  void list_survivors(Entry first);
  void examine(Entry entry);
  void examine_lists(LitSpan changed);
  void drop_those_that_fail();
  void compact();

  const Assignment& assignment_;
  Inbox& inbox_;
  Journal::Position position_;

  ImplicationLog recent_;
  std::vector<Mark> marks_;
  std::uint64_t ended_ = 0;

  ImplicationLog listed_;
  LitTable<Entry> first_;
  /// To be looked at next time.
  std::vector<Entry> due_;
  /// The premises that entries are listed under.
  std::vector<Lit> failing_;
  std::size_t compact_at_ = 0;
};

}  // namespace graft::core
