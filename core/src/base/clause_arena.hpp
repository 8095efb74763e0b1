#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <graft/errors.hpp>
#include <vector>

#include "base/reason.hpp"
#include "base/slim_vector.hpp"

namespace graft::core {

/// A handle on a clause of three or more literals, valid until its arena grows or is compacted.
/// The first two literals are watched.
class Clause {
 public:
  static constexpr std::uint32_t header_cells = 3;
  static constexpr std::uint32_t max_glue = 0xff;

  explicit Clause(Lit* header) : header_(header) {}

  [[nodiscard]] std::uint32_t size() const { return cell(size_cell); }
  [[nodiscard]] Lit* begin() const { return header_ + header_cells; }
  [[nodiscard]] Lit* end() const { return begin() + size(); }
  [[nodiscard]] std::span<Lit> literals() const { return {begin(), size()}; }
  Lit& operator[](std::size_t position) const { return begin()[position]; }

  /// The fewest levels that the clause was seen to span; 0 marks a permanent clause.
  [[nodiscard]] std::uint32_t glue() const { return cell(state_cell) & max_glue; }
  [[nodiscard]] bool forgettable() const { return glue() != 0; }
  void set_glue(std::uint32_t glue) const {
    set(state_cell, (cell(state_cell) & ~max_glue) | std::min(glue, max_glue));
  }

  [[nodiscard]] bool garbage() const { return (cell(state_cell) & garbage_bit) != 0; }
  void mark_garbage() const { set(state_cell, cell(state_cell) | garbage_bit); }

  /// Whether an analysis used the clause since the last deletion round.
  [[nodiscard]] bool used() const { return (cell(state_cell) & used_bit) != 0; }
  void set_used(bool used) const { set(state_cell, (cell(state_cell) & ~used_bit) | (used ? used_bit : 0)); }

  /// Whether vivification has tried to shorten the clause.
  [[nodiscard]] bool vivified() const { return (cell(state_cell) & vivified_bit) != 0; }
  void mark_vivified() const { set(state_cell, cell(state_cell) | vivified_bit); }

  /// Where the last search for a watch ended, from the third literal. Resuming there keeps long clauses linear.
  [[nodiscard]] std::uint32_t search_start() const { return cell(state_cell) >> search_shift; }
  void set_search_start(std::uint32_t start) const {
    set(state_cell, (cell(state_cell) & ((1U << search_shift) - 1)) | start << search_shift);
  }

  [[nodiscard]] float activity() const { return std::bit_cast<float>(cell(activity_cell)); }
  void set_activity(float activity) const { set(activity_cell, std::bit_cast<std::uint32_t>(activity)); }

  /// During compaction, the activity gives way to the new address.
  [[nodiscard]] ClauseRef moved_to() const { return ClauseRef{cell(activity_cell)}; }
  void set_moved_to(ClauseRef ref) const { set(activity_cell, static_cast<std::uint32_t>(ref)); }

 private:
  enum Cell : std::uint8_t { activity_cell, state_cell, size_cell };
  static constexpr std::uint32_t garbage_bit = 1U << 8U;
  static constexpr std::uint32_t used_bit = 1U << 9U;
  static constexpr std::uint32_t vivified_bit = 1U << 10U;
  static constexpr std::uint32_t search_shift = 11;

  // Header words are stored as literals, so that the arena is one array of one type.
  [[nodiscard]] std::uint32_t cell(Cell which) const { return header_[which].index(); }
  void set(Cell which, std::uint32_t word) const { header_[which] = Lit::from_index(word); }

  Lit* header_;
};

/// Stores clauses back to back.
class ClauseArena {
 public:
  Clause operator[](ClauseRef ref) { return Clause(cells_.begin() + static_cast<std::uint32_t>(ref)); }

  ClauseRef add(LitSpan literals, std::uint32_t glue) {
    const ClauseRef ref = next_ref(literals.size());
    cells_.append(std::array{Lit::from_index(0), Lit::from_index(std::min(glue, Clause::max_glue)),
                             Lit::from_index(static_cast<std::uint32_t>(literals.size()))});
    cells_.append(literals);
    return ref;
  }

  void discard(Clause clause) {
    clause.mark_garbage();
    garbage_cells_ += Clause::header_cells + clause.size();
  }

  /// Calls `visit(ref, clause)` for each clause that is not garbage. It may add clauses, which are not visited.
  template <class Visit>
  void for_each(Visit&& visit) {
    const std::size_t end = cells_.size();
    for (std::uint32_t offset = 0; offset < end;) {
      const ClauseRef ref{offset};
      const Clause clause = (*this)[ref];
      offset += Clause::header_cells + clause.size();
      if (!clause.garbage()) visit(ref, clause);
    }
  }

  /// Closes the gaps, in place. First `update_references` is called, while `Clause::moved_to` tells where each
  /// clause will go.
  template <class Update>
  void compact(Update update_references) {
    std::vector<float> activities;
    std::uint32_t offset = 0;
    for_each([&](ClauseRef, Clause clause) {
      if (clause.forgettable()) activities.push_back(clause.activity());
      clause.set_moved_to(ClauseRef{offset});
      offset += Clause::header_cells + clause.size();
    });
    update_references();
    Lit* end = cells_.begin();
    const float* activity = activities.data();
    for_each([&](ClauseRef, Clause clause) {
      clause.set_activity(clause.forgettable() ? *activity++ : 0);
      const std::size_t cells = Clause::header_cells + clause.size();
      std::memmove(end, clause.begin() - Clause::header_cells, cells * sizeof(Lit));
      end += cells;
    });
    cells_.truncate(end);
    garbage_cells_ = 0;
  }

  [[nodiscard]] std::size_t cells() const { return cells_.size(); }
  [[nodiscard]] std::size_t garbage_cells() const { return garbage_cells_; }

 private:
  [[nodiscard]] ClauseRef next_ref(std::size_t literals) const {
    if (cells_.size() + Clause::header_cells + literals > Reason::max_offset) {
      throw Error("the clauses exceed the limit of 4 GiB");
    }
    return ClauseRef{cells_.size()};
  }

  SlimVector<Lit> cells_;
  std::size_t garbage_cells_ = 0;
};

}  // namespace graft::core
