#pragma once

#include <map>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "theories/arithmetic/linear.hpp"

namespace graft::smt {

class Rewriter;

/// Turns a comparison of *case trees*, `ite`s whose leaves are all numbers, into a formula over their conditions.
///
/// Programs that are unrolled give such trees, deep and heavily shared. The set of a tree's leaves settles many
/// comparisons at once. The others take a connective for each pair of a subtree and a number, which is too many for
/// equations of large trees: those are left to congruence closure.
class IteLifter {
 public:
  IteLifter(TermStore& terms, Rewriter& rewriter) : terms_(terms), rewriter_(rewriter) {}

  /// For each new numeric `ite`, after its branches.
  void note(TermId ite);
  /// `form op 0` without arithmetic, if it compares a case tree with a number, or equates two of them, and
  /// that is cheap.
  std::optional<TermId> lift(Op op, const LinearForm& form);

  /// Sorted. A tree shares the list of a branch if it can.
  using Leaves = std::shared_ptr<const std::vector<Rational>>;
  /// Null unless the term is a case tree.
  Leaves leaves_of(TermId tree);

 private:
  enum class Test : std::uint8_t { equal, at_most, at_least };

  TermId lift(TermId tree, Test test, const Rational& number);
  [[nodiscard]] static std::optional<bool> decide(const std::vector<Rational>& leaves, Test test,
                                                  const Rational& number);

  TermStore& terms_;
  Rewriter& rewriter_;
  std::unordered_map<TermId, Leaves> leaves_;
  std::map<std::pair<Test, Rational>, std::unordered_map<TermId, std::optional<TermId>>> lifted_;
  TermTable<std::uint8_t> sizes_;  // without sharing, and only up to a bound
  std::size_t steps_ = 0;
};

}  // namespace graft::smt
