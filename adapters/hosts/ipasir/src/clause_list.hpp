#pragma once

#include <algorithm>
#include <cstddef>
#include <graft/literal.hpp>
#include <vector>

namespace graft::ipasir {

/// Clauses one after the other, each ended by the placeholder literal.
class ClauseList {
 public:
  /// The position behind the last clause.
  [[nodiscard]] std::size_t end() const { return cells_.size(); }
  [[nodiscard]] bool empty() const { return cells_.empty(); }
  void clear() { cells_.clear(); }

  void add(LitSpan clause) {
    cells_.insert(cells_.end(), clause.begin(), clause.end());
    cells_.emplace_back();
  }

  /// The clause that begins at `position`, which moves on to the next.
  LitSpan read(std::size_t& position) const {
    const Lit* const first = cells_.data() + position;
    const LitSpan clause(first, std::find(first, cells_.data() + cells_.size(), Lit()));
    position += clause.size() + 1;
    return clause;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t position = 0; position < end();) visit(read(position));
  }

 private:
  std::vector<Lit> cells_;
};

}  // namespace graft::ipasir
