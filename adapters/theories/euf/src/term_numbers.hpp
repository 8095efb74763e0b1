#pragma once

#include <algorithm>
#include <graft/euf.hpp>
#include <vector>

#include "node.hpp"

namespace graft::euf {

/// Translates between nodes and the caller's terms. The numbers of terms are dense, and so skip the hidden nodes
/// that wide applications are built from.
class TermNumbers {
 public:
  /// `node` must be the newest.
  void hide(Node node) {
    terms_before_.push_back(static_cast<Node>(node - hidden_.size()));
    hidden_.push_back(node);
  }

  [[nodiscard]] std::size_t num_hidden() const { return hidden_.size(); }
  [[nodiscard]] Node node(Euf::Term term) const {
    const auto number = static_cast<Node>(term);
    return number + count_up_to(terms_before_, number);
  }
  /// Needs a node that is not hidden.
  [[nodiscard]] Euf::Term term(Node node) const { return Euf::Term{node - count_up_to(hidden_, node)}; }

 private:
  static Node count_up_to(const std::vector<Node>& sorted, Node most) {
    return static_cast<Node>(std::upper_bound(sorted.begin(), sorted.end(), most) - sorted.begin());
  }

  std::vector<Node> hidden_;
  std::vector<Node> terms_before_;  // For each of `hidden_`.
};

}  // namespace graft::euf
