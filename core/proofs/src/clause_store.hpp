#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/antecedents.hpp>
#include <optional>
#include <span>
#include <vector>

namespace graft::proofs {

/// Where a clause is stored. Valid until `ClauseStore::compact`.
enum class ClauseRef : std::uint32_t { none = 0 };

/// A multiset of clauses in one arena. The solver names a deleted clause by its literals, in any order, so there is
/// a hash table on them, chained through the headers.
class ClauseStore {
 public:
  /// Stores a clause without repeated literals, which `find` does not know.
  ClauseRef add(LitSpan clause, ClauseId id);
  /// The stored clause with these literals, which do not repeat.
  [[nodiscard]] std::optional<ClauseRef> find(LitSpan clause);
  void add_copy(ClauseRef ref);
  /// Returns whether that was the last copy. The clause stays readable until `compact`.
  bool remove_copy(ClauseRef ref);

  [[nodiscard]] bool is_garbage(ClauseRef ref) const { return get(ref, copies) == 0; }
  [[nodiscard]] ClauseId id(ClauseRef ref) const {
    return ClauseId{std::uint64_t{get(ref, id_high)} << 32U | get(ref, id_low)};
  }
  /// They may be reordered.
  [[nodiscard]] std::span<Lit> literals(ClauseRef ref) {
    return {cells_.data() + static_cast<std::size_t>(ref) + header_size, get(ref, size)};
  }

  [[nodiscard]] std::size_t garbage_cells() const { return garbage_cells_; }
  [[nodiscard]] std::size_t live_cells() const { return cells_.size() - garbage_cells_; }
  void compact();

  /// Visits the clauses that are no garbage.
  template <class Visit>
  void for_each(Visit visit) {
    for (std::size_t at = 1; at < cells_.size();) {
      const auto ref = static_cast<ClauseRef>(at);
      at += header_size + get(ref, size);
      if (!is_garbage(ref)) visit(ref);
    }
  }

 private:
  enum Field : std::uint8_t { id_low, id_high, next_in_bucket, copies, size, header_size };

  [[nodiscard]] std::uint32_t get(ClauseRef ref, Field field) const {
    return cells_[static_cast<std::size_t>(ref) + field].index();
  }
  void set(ClauseRef ref, Field field, std::uint32_t value) {
    cells_[static_cast<std::size_t>(ref) + field] = Lit::from_index(value);
  }
  ClauseRef& bucket(LitSpan clause);
  void link(ClauseRef ref);
  void rehash();

  std::vector<Lit> cells_{Lit()};  // Cell 0 stands for `ClauseRef::none`.
  std::vector<ClauseRef> buckets_ = std::vector<ClauseRef>(16);
  std::size_t linked_ = 0;
  std::size_t garbage_cells_ = 0;
  std::vector<std::uint8_t> marked_;
};

}  // namespace graft::proofs
