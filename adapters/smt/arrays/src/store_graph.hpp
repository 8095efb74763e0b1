#pragma once

#include <cstdint>
#include <functional>
#include <unordered_map>
#include <vector>

#include "array_values.hpp"

namespace graft::smt::arrays {

/// The terms of one array sort, with their arguments at hand.
struct ArrayTerms {
  struct Read {
    Term term;
    Term array;
    Term index;
  };
  struct Store {
    Term term;
    Term base;
    Term index;
  };

  std::vector<Term> arrays;
  std::vector<Read> reads;
  std::vector<Store> stores;
  std::vector<Term> constants;
  /// The arrays that are an index, or an argument of someone else's function.
  std::vector<Term> shared;
};

/// The weak equivalence graph (Christ and Hoenicke, 2015) of one array sort, as of one final check.
///
/// The nodes are the classes of arrays. A store is an edge to its base, and the two agree at all other indexes. So
/// along a path without a store at `j`, all reads at `j` must be equal. If they are, for each `j`, those reads make
/// a model. Nothing is kept from one check to the next, so nothing needs to be undone.
class StoreGraph {
 public:
  StoreGraph(Context& context, TheoryContext& search, const ArraySort& sort, const ArrayTerms& terms);

  /// Adds a lemma for each read or constant array that disagrees with another. Returns whether there was none.
  bool check(TheoryContext& search);
  /// After a check that passed: whether different constant arrays are linked by stores that may cover all indexes.
  /// They then agree only if they do at each index, which `missing_reads` sees to.
  [[nodiscard]] bool may_be_covered() const { return may_be_covered_; }
  /// The reads that it takes for each constant array to have one at each of these indexes.
  [[nodiscard]] std::vector<Term> missing_reads(TheoryContext& search, TermSpan indexes);
  /// After a check that passed.
  void assign_values(ModelBuilder& builder, ArrayValues& values, const Term& default_element);

 private:
  using Node = std::uint32_t;
  using IndexClass = std::uint32_t;
  static constexpr IndexClass no_index = ~IndexClass{0};

  struct Edge {
    Node target;
    IndexClass index;
    const ArrayTerms::Store* store;
    bool leads_to_base;
  };
  struct NodeData {
    Term array;
    std::vector<Edge> edges{};
    const Term* constant = nullptr;
    // Of the last search that reached the node.
    std::uint64_t search = 0;
    std::size_t source = 0;
    Node parent = 0;
    const Edge* entry = nullptr;
  };
  struct PlacedRead {
    const ArrayTerms::Read* read;
    Node node;
  };
  /// What a path says: if the arrays that it passes between are equal, its ends agree outside the `indexes`.
  struct Path {
    std::vector<Term> premises;
    std::vector<Term> indexes;
  };

  Node node_of(TheoryContext& search, const Term& array);
  IndexClass class_of(TheoryContext& search, const Term& index);
  /// Visits the nodes that `start` reaches without a store at `index`, and that the current search has not seen.
  void explore(Node start, IndexClass index, std::size_t source, const std::function<void(Node)>& visit);
  [[nodiscard]] Path path_to(Node node, Term end, const Term& start) const;
  bool check_reads(TheoryContext& search, IndexClass index);
  bool check_constants(TheoryContext& search);
  void require_equal(TheoryContext& search, Path path, const Term& index, const Term& left, const Term& right);

  Context& context_;
  const ArraySort& sort_;
  std::vector<NodeData> nodes_;
  std::unordered_map<Term, Node> nodes_by_root_;
  std::unordered_map<Term, IndexClass> classes_by_root_;
  std::vector<std::vector<PlacedRead>> reads_;  // by index class
  std::vector<std::pair<Term, Term>> equal_constants_;
  bool may_be_covered_ = false;
  std::uint64_t search_ = 0;
  std::vector<Node> queue_;
};

}  // namespace graft::smt::arrays
