#pragma once

#include <vector>

#include "base/slim_vector.hpp"
#include "theory/inbox.hpp"

namespace graft::core {

/// Keeps what one theory has implied true for as long as the premises hold.
///
/// The solver has one reason for each literal, so a conclusion can go while the theory's premises stay: it was true
/// for another reason first, or a premise has become fixed, or went and came back unheard. So each implication is
/// kept until the theory is told of an assignment in which one of its premises fails.
///
/// Invariant: each kept implication is due, or is listed under its true conclusion, or under a premise that is not
/// true. So it needs another look only when that literal changes.
class StandingImplications {
 public:
  StandingImplications(const Assignment& assignment, Inbox& inbox)
      : assignment_(assignment), inbox_(inbox), position_(assignment.journal().end()) {}

  void add(Lit conclusion, LitSpan premises) {
    if (cells_.size() + header_cells + premises.size() >= Reason::max_offset) refuse_size();
    cells_.push_back(Lit::from_index(none));
    cells_.push_back(Lit::from_index(static_cast<std::uint32_t>(premises.size())));
    cells_.push_back(conclusion);
    for (const Lit premise : premises) cells_.push_back(premise);
  }
  /// Gives the inbox the implications whose premises are true and whose conclusion is not.
  void restore();
  /// The theory is about to be told of the assignment, in which `restore` has found nothing.
  void drop_those_that_fail();
  void journal_cleared() { position_ = {}; }

 private:
  /// The offset of an implication: the next in its list, the number of its premises, its conclusion, its premises.
  using Entry = std::uint32_t;
  static constexpr std::uint32_t header_cells = 3;
  static constexpr Entry none = ~0U;

  [[noreturn]] static void refuse_size();
  [[nodiscard]] Entry next(Entry entry) const { return cells_[entry].index(); }
  [[nodiscard]] Lit conclusion(Entry entry) const { return cells_[entry + 2]; }
  [[nodiscard]] LitSpan premises(Entry entry) const {
    return {cells_.begin() + entry + header_cells, cells_[entry + 1].index()};
  }
  [[nodiscard]] Entry after(Entry entry) const { return entry + header_cells + cells_[entry + 1].index(); }
  void list_under(Lit lit, Entry entry) { cells_[entry] = Lit::from_index(std::exchange(first_[lit], entry)); }
  void examine(Entry entry);
  void examine_lists(LitSpan changed);
  void compact();

  const Assignment& assignment_;
  Inbox& inbox_;
  Journal::Position position_;
  SlimVector<Lit> cells_;
  LitTable<Entry> first_;
  /// Due are the entries from here on, and those in `restored_`.
  Entry first_new_ = 0;
  std::vector<Entry> restored_;
  /// The premises that entries are listed under.
  std::vector<Lit> failing_;
  std::size_t compact_at_ = 0;
};

}  // namespace graft::core
