#include "store_graph.hpp"

#include <unordered_set>

namespace graft::smt::arrays {

namespace {

bool are_equal(TheoryContext& search, const Term& left, const Term& right) {
  return search.representative(left).is(search.representative(right));
}

/// Adds the premise that two terms of one class are equal. Formulas are so by their truth values.
void cite_equality(TheoryContext& search, std::vector<Term>& premises, const Term& left, const Term& right) {
  if (left.is(right)) return;
  if (!left.sort().is_bool()) return premises.push_back(left == right);
  for (const Term& formula : {left, right}) premises.push_back(search.holds(formula) ? formula : !formula);
}

}  // namespace

StoreGraph::StoreGraph(Context& context, TheoryContext& search, const ArraySort& sort, const ArrayTerms& terms)
    : context_(context), sort_(sort) {
  for (const Term& array : terms.arrays) node_of(search, array);
  for (const Term& constant : terms.constants) {
    const Node node = node_of(search, constant);
    if (const Term* twin = std::exchange(nodes_[node].constant, &constant))
      equal_constants_.emplace_back(*twin, constant);
  }
  for (const ArrayTerms::Store& store : terms.stores) {
    const Node top = node_of(search, store.term);
    const Node base = node_of(search, store.base);
    const IndexClass index = class_of(search, store.index);
    nodes_[top].edges.push_back({base, index, &store, true});
    nodes_[base].edges.push_back({top, index, &store, false});
  }
  for (const ArrayTerms::Read& read : terms.reads) {
    const IndexClass index = class_of(search, read.index);
    reads_[index].push_back({&read, node_of(search, read.array)});
  }
}

bool StoreGraph::check(TheoryContext& search) {
  bool agrees = sort_.index.is_bool() || check_constants(search);
  for (const auto& [left, right] : equal_constants_) {
    if (are_equal(search, left[0], right[0])) continue;
    search.learn(left[0] == right[0], {left == right});
    agrees = false;
  }
  for (IndexClass index = 0; index < reads_.size() && !search.should_stop(); ++index) {
    agrees = check_reads(search, index) && agrees;
  }
  return agrees;
}

std::vector<Term> StoreGraph::missing_reads(TheoryContext& search, TermSpan indexes) {
  std::vector<Term> missing;
  for (const Term& index : indexes) {
    std::unordered_set<Node> read;
    for (const PlacedRead& placed : reads_[class_of(search, index)]) read.insert(placed.node);
    for (Node node = 0; node < nodes_.size(); ++node) {
      const Term* constant = nodes_[node].constant;
      if (constant != nullptr && !read.contains(node)) missing.push_back(sort_.select(*constant, index));
    }
  }
  return missing;
}

void StoreGraph::assign_values(ModelBuilder& builder, ArrayValues& values, const Term& default_element) {
  std::vector<Term> defaults(nodes_.size(), default_element);
  ++search_;
  for (Node start = 0; start < nodes_.size(); ++start) {
    if (nodes_[start].constant == nullptr) continue;
    const Term element = builder.value((*nodes_[start].constant)[0]);
    explore(start, no_index, 0, [&](Node node) { defaults[node] = element; });
  }
  std::vector<ArrayValues::Entries> entries(nodes_.size());
  for (IndexClass index = 0; index < reads_.size(); ++index) {
    ++search_;
    for (const auto& [read, start] : reads_[index]) {
      const std::pair entry(builder.value(read->index), builder.value(read->term));
      explore(start, index, 0, [&](Node node) { entries[node].push_back(entry); });
    }
  }
  for (Node node = 0; node < nodes_.size(); ++node) {
    builder.assign(nodes_[node].array, values.make(sort_, defaults[node], std::move(entries[node])));
  }
}

StoreGraph::Node StoreGraph::node_of(TheoryContext& search, const Term& array) {
  const auto [entry, is_new] =
      nodes_by_root_.try_emplace(search.representative(array), static_cast<Node>(nodes_.size()));
  if (is_new) nodes_.push_back({array});
  return entry->second;
}

StoreGraph::IndexClass StoreGraph::class_of(TheoryContext& search, const Term& index) {
  const auto [entry, is_new] =
      classes_by_root_.try_emplace(search.representative(index), static_cast<IndexClass>(reads_.size()));
  if (is_new) reads_.emplace_back();
  return entry->second;
}

// Breadth first, since a short path makes a short lemma.
void StoreGraph::explore(Node start, IndexClass index, std::size_t source, const std::function<void(Node)>& visit) {
  const auto reach = [&](Node node, Node parent, const Edge* entry) {
    NodeData& data = nodes_[node];
    if (std::exchange(data.search, search_) == search_) return;
    data.source = source;
    data.parent = parent;
    data.entry = entry;
    queue_.push_back(node);
    visit(node);
  };
  queue_.clear();
  reach(start, start, nullptr);
  for (std::size_t next = 0; next < queue_.size();) {
    const Node node = queue_[next++];
    for (const Edge& edge : nodes_[node].edges) {
      if (edge.index != index) reach(edge.target, node, &edge);
    }
  }
}

/// From `end`, an array of `node`, back to `start`, an array of the node where the search began.
StoreGraph::Path StoreGraph::path_to(Node node, Term end, const Term& start) const {
  Path path;
  const auto pass = [&](const Term& next) {
    if (!end.is(next)) path.premises.push_back(end == next);
  };
  for (; nodes_[node].entry != nullptr; node = nodes_[node].parent) {
    const Edge& edge = *nodes_[node].entry;
    pass(edge.leads_to_base ? edge.store->base : edge.store->term);
    end = edge.leads_to_base ? edge.store->term : edge.store->base;
    path.indexes.push_back(edge.store->index);
  }
  pass(start);
  return path;
}

bool StoreGraph::check_reads(TheoryContext& search, IndexClass index) {
  bool agrees = true;
  ++search_;
  const std::vector<PlacedRead>& reads = reads_[index];
  for (std::size_t position = 0; position < reads.size(); ++position) {
    const ArrayTerms::Read& read = *reads[position].read;
    const Node home = reads[position].node;
    explore(home, index, position, [&](Node node) {
      const Term* constant = nodes_[node].constant;
      if (constant == nullptr || are_equal(search, read.term, (*constant)[0])) return;
      require_equal(search, path_to(node, *constant, read.array), read.index, read.term, (*constant)[0]);
      agrees = false;
    });
    const ArrayTerms::Read& first = *reads[nodes_[home].source].read;
    if (&first == &read || are_equal(search, first.term, read.term)) continue;
    Path path = path_to(home, read.array, first.array);
    cite_equality(search, path.premises, read.index, first.index);
    require_equal(search, std::move(path), read.index, read.term, first.term);
    agrees = false;
  }
  return agrees;
}

// If there are more indexes than a path has stores, its constant arrays have one element.
bool StoreGraph::check_constants(TheoryContext& search) {
  bool agrees = true;
  ++search_;
  for (Node start = 0; start < nodes_.size(); ++start) {
    const Term* first = nodes_[start].constant;
    if (first == nullptr) continue;
    explore(start, no_index, 0, [&](Node node) {
      const Term* other = nodes_[node].constant;
      if (other == nullptr || are_equal(search, (*first)[0], (*other)[0])) return;
      const Path path = path_to(node, *other, *first);
      const std::size_t stores = std::unordered_set<Term>(path.indexes.begin(), path.indexes.end()).size();
      if (context_.cardinality(sort_.index, stores).least <= stores) {
        may_be_covered_ = true;
        return;
      }
      search.learn((*first)[0] == (*other)[0], path.premises);
      agrees = false;
    });
  }
  return agrees;
}

void StoreGraph::require_equal(TheoryContext& search, Path path, const Term& index, const Term& left,
                               const Term& right) {
  std::vector<Term> cases{left == right};
  for (const Term& written : path.indexes) cases.push_back(index == written);
  search.learn(context_.any(cases), path.premises);
}

}  // namespace graft::smt::arrays
