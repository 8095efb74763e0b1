#include "theories/arithmetic/ite_lifter.hpp"

#include <algorithm>
#include <iterator>

#include "preprocess/rewriter.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t most_leaves = 1024;
constexpr std::size_t largest_lifted_equation = 16;  // in `ite`s
constexpr std::size_t most_common_leaves = 4;
constexpr std::size_t bound_steps_per_tree = 8;

}  // namespace

IteLifter::Leaves IteLifter::leaves_of(TermId tree) {
  if (terms_.is_number(tree) && !leaves_.contains(tree)) {
    leaves_.emplace(tree, std::make_shared<std::vector<Rational>>(1, terms_.value(tree)));
  }
  const auto known = leaves_.find(tree);
  return known == leaves_.end() ? nullptr : known->second;
}

void IteLifter::note(TermId ite) {
  const Leaves then = leaves_of(terms_.arguments(ite)[1]);
  const Leaves otherwise = leaves_of(terms_.arguments(ite)[2]);
  if (!then || !otherwise || leaves_.contains(ite)) return;
  const IdSpan parts = terms_.arguments(ite);
  sizes_[ite] = static_cast<std::uint8_t>(
      std::min<std::size_t>(1U + sizes_.get(parts[1]) + sizes_.get(parts[2]), largest_lifted_equation + 1));
  for (const auto& [whole, part] : {std::pair(then, otherwise), std::pair(otherwise, then)}) {
    if (whole != part && !std::includes(whole->begin(), whole->end(), part->begin(), part->end())) continue;
    leaves_.emplace(ite, whole);
    return;
  }
  std::vector<Rational> all;
  std::set_union(then->begin(), then->end(), otherwise->begin(), otherwise->end(), std::back_inserter(all));
  if (all.size() <= most_leaves) leaves_.emplace(ite, std::make_shared<std::vector<Rational>>(std::move(all)));
}

std::optional<TermId> IteLifter::lift(Op op, const LinearForm& form) {
  const auto& summands = form.summands;
  const auto is_tree = [&](const Summand& summand) {
    return terms_.op(summand.term) == Op::ite && leaves_.contains(summand.term);
  };
  if (summands.empty() || summands.size() > (op == Op::equal ? 2 : 1) ||
      !std::all_of(summands.begin(), summands.end(), is_tree)) {
    return std::nullopt;
  }
  const auto is_small = [&](const Summand& summand) { return sizes_.get(summand.term) <= largest_lifted_equation; };
  const bool pays = std::all_of(summands.begin(), summands.end(), is_small) ||
                    (op != Op::equal && steps_ < bound_steps_per_tree * leaves_.size());
  const auto& [tree, coefficient] = summands[0];
  if (summands.size() == 1) {
    const Test bound = coefficient.sign() > 0 ? Test::at_most : Test::at_least;
    const Test test = op == Op::equal ? Test::equal : bound;
    const Rational number = -form.constant / coefficient;
    if (!pays && !decide(*leaves_of(tree), test, number)) return std::nullopt;
    return lift(tree, test, number);
  }
  std::vector<std::pair<Rational, Rational>> matches;
  const Leaves own = leaves_of(tree);
  const Leaves others = leaves_of(summands[1].term);
  for (const Rational& other : *others) {
    Rational leaf = -(form.constant + summands[1].coefficient * other) / coefficient;
    if (std::binary_search(own->begin(), own->end(), leaf)) matches.emplace_back(std::move(leaf), other);
    if (matches.size() > (pays ? most_common_leaves : 0)) return std::nullopt;
  }
  IdList cases;
  for (const auto& [leaf, other] : matches) {
    const TermId first = lift(tree, Test::equal, leaf);
    cases.push_back(rewriter_.conjunction({first, lift(summands[1].term, Test::equal, other)}));
  }
  return rewriter_.disjunction(std::move(cases));
}

TermId IteLifter::lift(TermId tree, Test test, const Rational& number) {
  const auto verdict = [&](TermId subtree) { return decide(*leaves_of(subtree), test, number); };
  return transform(
      tree, lifted_[{test, number}],
      [&](TermId subtree, IdList& inputs) {
        if (!verdict(subtree)) append(inputs, terms_.arguments(subtree).subspan(1));
      },
      [&](TermId subtree, IdSpan branches) {
        ++steps_;
        if (branches.empty()) return truth_id(verdict(subtree).value());
        return rewriter_.ite(terms_.arguments(subtree)[0], branches[0], branches[1]);
      });
}

/// The outcome of the test, if it is the same for all leaves.
std::optional<bool> IteLifter::decide(const std::vector<Rational>& leaves, Test test, const Rational& number) {
  if (test == Test::equal) {
    if (!std::binary_search(leaves.begin(), leaves.end(), number)) return false;
    return leaves.size() == 1 ? std::optional(true) : std::nullopt;
  }
  const auto passes = [&](const Rational& leaf) { return test == Test::at_most ? leaf <= number : leaf >= number; };
  return passes(leaves.front()) == passes(leaves.back()) ? std::optional(passes(leaves.front())) : std::nullopt;
}

}  // namespace graft::smt
