#pragma once

#include <graft/literal.hpp>
#include <vector>

namespace graft::core {

/// Clauses back to back, in the order in which they were added.
class ClauseList {
 public:
  void add(LitSpan clause) {
    literals_.insert(literals_.end(), clause.begin(), clause.end());
    ends_.push_back(literals_.size());
  }

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] LitSpan operator[](std::size_t i) const {
    return {literals_.data() + (i == 0 ? 0 : ends_[i - 1]), literals_.data() + ends_[i]};
  }

  void clear() {
    literals_.clear();
    ends_.clear();
  }

 private:
  std::vector<Lit> literals_;
  std::vector<std::size_t> ends_;
};

}  // namespace graft::core
