#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <vector>

namespace graft::prover {

/// What the two term indexes share: a tree with sorted edges, and entries at its leaves.
///
/// Nothing is ever removed by name. An entry tells by `current()` whether it still counts, and queries sweep the
/// stale entries and empty branches that they pass. So withdrawing a clause costs no index work of its own.
template <class Entry>
class Trie {
 public:
  struct Node;
  struct Edge {
    std::uint32_t key;
    Node* child;
  };
  struct Node {
    std::vector<Edge> edges;
    std::vector<Entry> entries;

    [[nodiscard]] bool empty() const { return edges.empty() && entries.empty(); }
    /// The position of the first edge whose key is at least `key`.
    [[nodiscard]] std::size_t lower_bound(std::uint32_t key) const {
      const auto below = [key](const Edge& edge) { return edge.key < key; };
      return static_cast<std::size_t>(std::partition_point(edges.begin(), edges.end(), below) - edges.begin());
    }
    void sweep() {
      std::erase_if(entries, [](const Entry& entry) { return !entry.current(); });
    }
    /// Sweeps before growing, so that a leaf that no query visits does not fill with stale entries.
    void add(const Entry& entry) {
      if (entries.size() == entries.capacity()) {
        sweep();
        entries.reserve(2 * entries.size());
      }
      entries.push_back(entry);
    }
  };

  Node& root() { return root_; }

  /// Makes the child if there is none.
  Node& child(Node& parent, std::uint32_t key) {
    const std::size_t at = parent.lower_bound(key);
    if (at == parent.edges.size() || parent.edges[at].key != key) {
      if (unused_.empty()) unused_.push_back(&nodes_.emplace_back());
      parent.edges.insert(parent.edges.begin() + static_cast<std::ptrdiff_t>(at), {key, unused_.back()});
      unused_.pop_back();
    }
    return *parent.edges[at].child;
  }

  /// Removes an edge if its child is empty. Returns the position of the edge after it.
  std::size_t prune(Node& parent, std::size_t at) {
    if (!parent.edges[at].child->empty()) return at + 1;
    unused_.push_back(parent.edges[at].child);
    parent.edges.erase(parent.edges.begin() + static_cast<std::ptrdiff_t>(at));
    return at;
  }

 private:
  Node root_;
  std::deque<Node> nodes_;
  std::vector<Node*> unused_;
};

}  // namespace graft::prover
