#include "graph/joint_cover.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

namespace graft::core {

void JointCover::add_conflict(const CandidateFinder& finder) {
  const std::size_t conflict = num_conflicts_++;
  const auto offer = [&](const Candidate& candidate) {
    const auto [place, is_new] = places_.try_emplace(candidate.chain[0], options_.size());
    if (is_new) options_.push_back({candidate, {}});
    Option& option = options_[place->second];
    if (candidate.price.weight < option.candidate.price.weight) option.candidate = candidate;
    if (option.conflicts.empty() || option.conflicts.back() != conflict) option.conflicts.push_back(conflict);
  };
  offer(finder.lightest_of_all());
  for (const Candidate& candidate : finder.all()) {
    if (candidate.standing < Standing::assumption && candidate.price.is_complete) offer(candidate);
  }
}

std::vector<std::size_t> JointCover::choose_greedily(std::vector<std::size_t>& times_repaired) const {
  const auto count_open = [&](const Option& option) {
    return std::count_if(option.conflicts.begin(), option.conflicts.end(),
                         [&](std::size_t c) { return times_repaired[c] == 0; });
  };
  // Prices only rise as conflicts get repaired, so an entry is priced again when it comes to the top.
  using Entry = std::tuple<double, Level, std::size_t, std::ptrdiff_t>;
  std::priority_queue<Entry> queue;
  const auto enqueue = [&](std::size_t place, std::ptrdiff_t open) {
    const Candidate& candidate = options_[place].candidate;
    queue.emplace(-std::max(candidate.price.weight, 0.0) / static_cast<double>(open), candidate.chain[0], place,
                  open);
  };
  for (std::size_t place = 0; place < options_.size(); ++place) enqueue(place, count_open(options_[place]));

  std::vector<std::size_t> chosen;
  while (!queue.empty()) {
    const auto [price, level, place, priced_for] = queue.top();
    queue.pop();
    const std::ptrdiff_t open = count_open(options_[place]);
    if (open == priced_for) {
      chosen.push_back(place);
      for (const std::size_t conflict : options_[place].conflicts) ++times_repaired[conflict];
    } else if (open > 0) {
      enqueue(place, open);
    }
  }
  return chosen;
}

std::vector<const Candidate*> JointCover::solve() {
  std::vector<std::size_t> times_repaired(num_conflicts_);
  std::vector<std::size_t> chosen = choose_greedily(times_repaired);
  std::stable_sort(chosen.begin(), chosen.end(), [&](std::size_t a, std::size_t b) {
    return options_[a].candidate.price.weight > options_[b].candidate.price.weight;
  });

  std::vector<const Candidate*> repairs(num_conflicts_);
  for (const std::size_t place : chosen) {
    const std::vector<std::size_t>& conflicts = options_[place].conflicts;
    const bool needless =
        std::all_of(conflicts.begin(), conflicts.end(), [&](std::size_t c) { return times_repaired[c] > 1; });
    for (const std::size_t conflict : conflicts) {
      if (needless) {
        --times_repaired[conflict];
      } else {
        repairs[conflict] = &options_[place].candidate;
      }
    }
  }
  return repairs;
}

}  // namespace graft::core
