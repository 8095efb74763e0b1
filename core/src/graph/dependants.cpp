#include "graph/dependants.hpp"

namespace graft::core {

void Dependants::begin_cone() {
  cone_.clear();
  if (++cone_number_ != 0) return;
  for (Node& node : nodes_.cells()) node.cone = 0;
  cone_number_ = 1;
}

/// Each list ends up in one piece, and without repeats.
void Dependants::compact() {
  SlimVector<Edge> kept;
  const auto move = [&](Link& list) {
    if (list == none) return;
    begin_cone();
    const Link first = kept.size();
    for (Link link = list; link != none; link = edges_[link].next) {
      if (!is_current(link)) continue;
      const bool is_binary = (edges_[link].target & binary_flag) != 0;
      if (!is_binary && std::exchange(nodes_[target(link).var()].cone, cone_number_) == cone_number_) continue;
      kept.push_back({edges_[link].target, kept.size() + 1});
    }
    list = kept.size() == first ? none : first;
    if (list != none) kept[kept.size() - 1].next = none;
  };
  for (std::uint32_t index = 0; index < nodes_.num_vars(); ++index) {
    Node& node = nodes_[Var(index)];
    if (!assignment_.is_assigned(Var(index))) node = {};
    move(node.consequences);
    move(node.watchers);
  }
  for (Node& node : nodes_.cells()) node.entered = 0;
  edges_ = std::move(kept);
  collect_at_ = 3 * std::size_t{edges_.size()};
}

}  // namespace graft::core
