#include "search/selection.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <tuple>

namespace graft::prover {
namespace {

using Positions = std::vector<std::uint32_t>;

Positions maximal_literals(const Literals& literals, Ordering& ordering, Budget& budget) {
  Positions maximal;
  for (std::uint32_t position = 0; position < literals.size(); ++position) {
    budget.tick(maximal.size());
    bool dominated = false;
    std::erase_if(maximal, [&](std::uint32_t other) {
      const Order order = dominated ? Order::incomparable : ordering.compare(literals[position], literals[other]);
      dominated |= order == Order::less;
      return order == Order::greater;
    });
    if (!dominated) maximal.push_back(position);
  }
  return maximal;
}

/// The higher, the fewer partners a negative literal is likely to have.
auto restrictiveness(const Literals& literals, std::uint32_t position) {
  const Term* atom = literals[position].atom;
  // Resolving on the predicate of a positive literal, as in transitivity, tends to go on for ever.
  const bool recursive = std::any_of(literals.begin(), literals.end(), [&](const Literal& other) {
    return other.positive && other.atom->head == atom->head && !other.is_equation();
  });
  const auto variables = static_cast<std::uint32_t>(std::popcount(atom->variables));
  return std::tuple(atom->is_ground(), !recursive, 2 * atom->size - variables);
}

std::optional<std::uint32_t> best_negative(const Literals& literals, const Positions& candidates, Budget& budget) {
  std::optional<std::uint32_t> best;
  for (const std::uint32_t position : candidates) {
    if (literals[position].positive) continue;
    budget.tick(literals.size() / 4);
    if (!best || restrictiveness(literals, position) > restrictiveness(literals, *best)) best = position;
  }
  return best;
}

}  // namespace

std::vector<std::uint32_t> select_literals(const Literals& literals, Selection selection, Ordering& ordering,
                                           const PartnerCount& partners) {
  if (literals.size() == 1) return {0};
  Budget& budget = ordering.budget();
  Positions candidates;  // Negative literals that the selection would take even if they are not maximal.
  std::size_t fewest = SIZE_MAX;
  for (std::uint32_t position = 0; position < literals.size(); ++position) {
    if (literals[position].positive || selection == Selection::maximal) continue;
    if (selection == Selection::largest && literals[position].atom->size < literals[0].atom->size) continue;
    const std::size_t count = selection == Selection::fewest_partners ? partners(literals[position]) : 0;
    if (count < fewest) candidates.clear();
    fewest = std::min(fewest, count);
    if (count == fewest) candidates.push_back(position);
  }
  const std::optional<std::uint32_t> chosen = best_negative(literals, candidates, budget);
  if (chosen && fewest == 0) return {*chosen};

  Positions maximal = maximal_literals(literals, ordering, budget);
  if (const std::optional<std::uint32_t> negative = best_negative(literals, maximal, budget)) {
    return {chosen.value_or(*negative)};
  }
  if (!chosen) return maximal;
  std::size_t count = 0;
  for (const std::uint32_t position : maximal) count += partners(literals[position]);
  return count < fewest ? maximal : Positions{*chosen};
}

}  // namespace graft::prover
