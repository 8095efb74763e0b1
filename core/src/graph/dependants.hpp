#pragma once

#include <vector>

#include "base/assignment.hpp"
#include "base/slim_vector.hpp"

namespace graft::core {

/// For each true literal, what an undo of it concerns: its *consequences*, which go with it, and its *watchers*,
/// the propagated literals for one of whose watches it is the blocker.
///
/// The edges of all lists are in one pool, in the order of their making. Nothing is unlinked when a literal goes:
/// an edge is stale if its target is not true, or has been entered again since the edge was made. So all true
/// literals must have been entered before any list is read.
class Dependants {
 public:
  explicit Dependants(const Assignment& assignment) : assignment_(assignment) {}

  void grow() { nodes_.grow(assignment_.num_vars()); }

  /// Gives a literal that has been assigned empty lists.
  void enter(Lit lit) { nodes_[lit.var()] = {.entered = edges_.size()}; }
  void add_consequence(Lit premise, Lit lit) { add(nodes_[premise.var()].consequences, lit.index()); }
  void add_watcher(Lit blocker, Lit watcher, bool is_binary) {
    add(nodes_[blocker.var()].watchers, watcher.index() | (is_binary ? binary_flag : 0));
  }
  [[nodiscard]] bool has_consequences(Lit lit) const { return nodes_[lit.var()].consequences != none; }
  void clear_consequences(Lit lit) { nodes_[lit.var()].consequences = none; }

  /// Calls `visit(watcher, is_binary)` for those that are still true. The blocker itself need not be.
  template <class Visit>
  void for_each_watcher(Lit blocker, Visit visit) {
    for (Link link = nodes_[blocker.var()].watchers; link != none; link = edges_[link].next) {
      ++steps_;
      if (is_current(link)) visit(target(link), (edges_[link].target & binary_flag) != 0);
    }
  }

  /// Starts a search for the *cone* of some literals: they, and all that rests on them.
  void begin_cone();
  /// Adds `start` and all that rests on it, and calls `go_on` with each new literal until that returns false.
  /// Returns whether the cone is complete.
  template <class GoOn>
  bool extend_cone(Lit start, GoOn go_on) {
    const auto reach = [&](Lit lit) {
      if (std::exchange(nodes_[lit.var()].cone, cone_number_) == cone_number_) return true;
      cone_.push_back(lit);
      return go_on(lit);
    };
    std::size_t next = cone_.size();
    if (!reach(start)) return false;
    for (; next < cone_.size(); ++next) {
      for (Link* link = &nodes_[cone_[next].var()].consequences; *link != none;) {
        ++steps_;
        if (!is_current(*link)) {
          *link = edges_[*link].next;
        } else if (reach(target(*link))) {
          link = &edges_[*link].next;
        } else {
          return false;
        }
      }
    }
    return true;
  }
  [[nodiscard]] LitSpan cone() const { return cone_; }
  [[nodiscard]] bool is_in_cone(Lit lit) const { return nodes_[lit.var()].cone == cone_number_; }

  /// Drops the stale edges, once that is worth a pass over the variables.
  void collect_garbage() {
    // So many new edges show how many are current: a whole trail may just have been linked or filed.
    collect_at_ = std::max(collect_at_, 2 * std::size_t{edges_.size() - last_size_});
    if (edges_.size() > collect_at_ + 2 * nodes_.num_vars()) compact();
    last_size_ = edges_.size();
  }
  /// The edges made and followed so far: a measure of work that is the same on every machine.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  using Link = std::uint32_t;
  static constexpr Link none = ~0U;
  static constexpr std::uint32_t binary_flag = 1U << 31U;

  struct Edge {
    std::uint32_t target;
    Link next;
  };
  struct Node {
    Link consequences = none;
    Link watchers = none;
    /// The size of the pool when the literal was entered.
    Link entered = 0;
    /// The number of the last cone that it was in.
    std::uint32_t cone = 0;
  };

  [[nodiscard]] Lit target(Link link) const { return Lit::from_index(edges_[link].target & ~binary_flag); }
  [[nodiscard]] bool is_current(Link link) const {
    return assignment_.is_true(target(link)) && link >= nodes_[target(link).var()].entered;
  }
  void add(Link& list, std::uint32_t target) {
    // Like a lack of memory, this can strike in the middle of an undo, which no solver survives.
    if (edges_.size() == SlimVector<Edge>::max_size) throw std::bad_alloc();
    edges_.push_back({target, std::exchange(list, edges_.size())});
    ++steps_;
  }
  void compact();

  const Assignment& assignment_;
  VarTable<Node> nodes_;
  SlimVector<Edge> edges_;
  std::vector<Lit> cone_;
  std::uint32_t cone_number_ = 0;
  std::size_t collect_at_ = 0;
  Link last_size_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace graft::core
