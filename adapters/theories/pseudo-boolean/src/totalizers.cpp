#include "totalizers.hpp"

#include <graft/detail/invariant.hpp>

namespace graft::pb {

Totalizers::Id Totalizers::add(LitSpan inputs) {
  GRAFT_ASSERT(!inputs.empty());
  Node node{inputs.size()};
  if (inputs.size() == 1) {
    node.outputs.push_back(inputs[0]);
  } else {
    node.left = add(inputs.first(inputs.size() / 2));
    node.right = add(inputs.subspan(inputs.size() / 2));
  }
  nodes_.push_back(std::move(node));
  return static_cast<Id>(nodes_.size() - 1);
}

Lit Totalizers::at_least(Id id, std::size_t count) {
  GRAFT_ASSERT(count >= 1 && count <= num_inputs(id));
  while (nodes_[id].outputs.size() < count) add_output(id);
  return nodes_[id].outputs[count - 1];
}

void Totalizers::add_output(Id id) {
  Node& node = nodes_[id];
  const std::size_t count = node.outputs.size() + 1;
  const Lit output = node.outputs.emplace_back(oracle_.new_literal());
  for (std::size_t left = 0; left <= count && left <= num_inputs(node.left); ++left) {
    const std::size_t right = count - left;
    if (right > num_inputs(node.right)) continue;
    std::vector<Lit> clause{output};
    if (left > 0) clause.push_back(~at_least(node.left, left));
    if (right > 0) clause.push_back(~at_least(node.right, right));
    oracle_.solver().add_clause(clause);
  }
}

}  // namespace graft::pb
