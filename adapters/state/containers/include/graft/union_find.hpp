#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/stateful_propagator.hpp>
#include <memory>
#include <vector>

namespace graft {

/// Classes of nodes that merge, and split again when the reason for a merge goes, in any order.
///
/// Like the containers of `<graft/facts.hpp>`, it belongs to one `StatefulPropagator`, can be moved, and may be
/// destroyed before it. Queries take constant time, and a merge or a split takes time in proportion to the smaller
/// of the two classes and its merges. A node that does not exist throws `UsageError`.
class UnionFind {
 public:
  /// Nodes are numbered 0, 1, 2, ... in order of creation.
  using Node = std::uint32_t;

  /// `nodes` nodes, each in a class of its own. `cost` is what a merge adds to the weight of each of its premises.
  explicit UnionFind(StatefulPropagator& theory, std::size_t nodes = 0, double cost = 1);
  ~UnionFind();
  UnionFind(UnionFind&& other) noexcept;
  UnionFind& operator=(UnionFind&& other) noexcept;

  /// Creates a node in a class of its own.
  Node new_node();
  /// The number of nodes.
  [[nodiscard]] std::size_t num_nodes() const;

  /// Keeps `a` and `b` in one class for as long as `premises` and `facts` stand, and returns whether they were in
  /// two. Every call counts: a merge within a class holds it together when another goes.
  bool merge(Node a, Node b, LitSpan premises, FactSpan facts = {});
  /// Has `notice(a, b)` called after a backtrack for each lost merge of `a` and `b` that split a class. Every part
  /// of a class that has split has a node in some notice. The notice may merge.
  void on_split(std::function<void(Node, Node)> notice);

  /// The same node for all of a class, until that class next changes.
  [[nodiscard]] Node find(Node node) const;
  /// Whether the two are in one class.
  [[nodiscard]] bool same(Node a, Node b) const { return find(a) == find(b); }
  /// The number of nodes in the class of `node`.
  [[nodiscard]] std::size_t class_size(Node node) const;
  /// Those nodes, `node` first.
  [[nodiscard]] std::vector<Node> members(Node node) const;

  /// The merges along one path from `a` to `b`, for other facts to rest on. Takes time in proportion to its length.
  /// Throws `UsageError` unless they are in one class.
  [[nodiscard]] std::vector<FactId> path(Node a, Node b) const;
  /// The literals that this path rests on, without repeats.
  [[nodiscard]] std::vector<Lit> premises(Node a, Node b) const;

 private:
  struct Shared;
  using Notice = std::function<void(Node, Node)>;
  void require(Node node) const;

  StatefulPropagator* theory_;
  double cost_;
  std::shared_ptr<Shared> shared_;
  std::shared_ptr<Notice> notice_;
};

}  // namespace graft
