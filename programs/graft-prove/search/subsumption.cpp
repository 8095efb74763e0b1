#include "search/subsumption.hpp"

#include <algorithm>
#include <utility>

namespace graft::prover {
namespace {

constexpr std::size_t step_limit = 2000;

}  // namespace

bool SubsumptionTest::match(const Term* general, const Term* special, bool swapped) {
  if (!general->is_equation()) return matcher_.extend(general, special);
  return matcher_.extend(general->arg(0), special->arg(swapped ? 1 : 0)) &&
         matcher_.extend(general->arg(1), special->arg(swapped ? 0 : 1));
}

bool SubsumptionTest::add_row(const Literal& literal) {
  const auto first = static_cast<std::uint32_t>(options_.size());
  bool needs_cut = true;
  budget_.tick(1 + special_->size() / 4);
  for (std::uint32_t target = 0; target < special_->size(); ++target) {
    const Literal& other = (*special_)[target];
    if (other.atom->head != literal.atom->head || !literal.atom->features.within(other.atom->features)) continue;
    for (const bool swapped : {false, true}) {
      if (swapped && !literal.is_equation()) break;
      matcher_.undo_to(0);
      if (!match(literal.atom, other.atom, swapped)) continue;
      options_.push_back({target, swapped, other.positive != literal.positive});
      needs_cut &= options_.back().negated;
    }
  }
  rows_.push_back({literal.atom, first, static_cast<std::uint32_t>(options_.size())});
  rows_needing_cut_ += needs_cut ? 1 : 0;
  return options_.size() != first;
}

/// With a `cut`, that literal must be met negated or not at all, and targets may be shared.
bool SubsumptionTest::search(std::size_t row, std::optional<std::uint32_t> cut) {
  if (row == rows_.size()) return true;
  const std::size_t mark = matcher_.mark();
  for (std::uint32_t at = rows_[row].first; at < rows_[row].last && steps_left_ > 0; ++at) {
    const Option option = options_[at];
    if (cut ? option.negated != (option.target == *cut) : option.negated || taken_[option.target] != 0) continue;
    --steps_left_;
    budget_.tick();
    taken_[option.target] = 1;
    if (match(rows_[row].atom, (*special_)[option.target].atom, option.swapped) && search(row + 1, cut))
      return true;
    taken_[option.target] = 0;
    matcher_.undo_to(mark);
  }
  return false;
}

Subsumption SubsumptionTest::run(const Literals& general, const Literals& special) {
  special_ = &special;
  options_.clear();
  rows_.clear();
  rows_needing_cut_ = 0;
  if (!std::all_of(general.begin(), general.end(), [this](const Literal& literal) { return add_row(literal); })) {
    return {};
  }
  matcher_.undo_to(0);
  // The most constrained literals first.
  std::sort(rows_.begin(), rows_.end(), [](const Row& left, const Row& right) {
    return std::pair(left.last - left.first, left.first) < std::pair(right.last - right.first, right.first);
  });
  taken_.assign(special.size(), 0);
  steps_left_ = step_limit + general.size();
  if (rows_needing_cut_ == 0 && search(0, std::nullopt)) return {Subsumption::Kind::subsumes};
  for (auto option = options_.begin(); option != options_.end() && steps_left_ > 0; ++option) {
    budget_.tick(special.size() / 64);
    const auto same_cut = [&](const Option& other) { return other.negated && other.target == option->target; };
    if (!option->negated || std::any_of(options_.begin(), option, same_cut)) continue;
    if (search(0, option->target)) return {Subsumption::Kind::cuts, option->target};
  }
  return {};
}

bool SubsumptionTest::are_variants(const Literals& left, const Literals& right) {
  return left == right || (left.size() == right.size() && run(left, right).kind == Subsumption::Kind::subsumes &&
                           run(right, left).kind == Subsumption::Kind::subsumes);
}

}  // namespace graft::prover
