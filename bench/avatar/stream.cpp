// A seeded stream of splits and conflicts, as a prover would send it, under each backtracking mode.
//
//     bench-avatar [NAMES...]     (default 10000 100000 1000000)

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <graft/avatar.hpp>
#include <random>
#include <string_view>
#include <vector>

#include "cpu_seconds.hpp"

namespace {

using namespace graft;
using avatar::Name;

/// Conditions and conflicts are drawn from the active names. One part of each split is true in a hidden model, and
/// each conflict has a name that is not, so the stream is never refuted. Splits and weights have a generator of
/// their own, which makes them the same in every mode.
class Stream {
 public:
  Stream(const Options& options, std::uint64_t seed)
      : selector_({.solver = options}), shape_(seed), choice_(~seed) {}

  void grow_to(std::size_t names) {
    while (selector_.solver().num_vars() < names) {
      for (std::size_t count = 0; count <= selector_.solver().num_vars() / 64 && count < 1000; ++count) add_split();
      absorb(selector_.update());
    }
  }

  /// Two splits, one conflict of two to four names, and an update. Returns the update's CPU time.
  double round() {
    add_split();
    add_split();
    const std::size_t size = 2 + shape_() % 3;
    std::vector<Name> conflict;
    while (std::all_of(conflict.begin(), conflict.end(), [&](Name name) { return hidden_[name.index()]; })) {
      conflict = pick_active(size);
    }
    selector_.add_conflict(conflict, {});
    const double start = cpu_seconds();
    const avatar::Update update = selector_.update();
    const double seconds = cpu_seconds() - start;
    absorb(update);
    return seconds;
  }

  [[nodiscard]] const avatar::SelectorStatistics& statistics() const { return selector_.statistics(); }

 private:
  void add_split() {
    std::vector<Name> parts(2 + shape_() % 2);
    for (Name& part : parts) {
      part = selector_.new_name();
      // Pareto with exponent 1.1, cut off at 10^4.
      const double uniform = static_cast<double>(1 + (shape_() >> 11U)) * 0x1p-53;
      selector_.set_weight(part, std::min(std::pow(uniform, -1 / 1.1), 1e4));
    }
    hidden_.resize(parts.back().index() + 1);
    position_.resize(hidden_.size());
    hidden_[parts[shape_() % parts.size()].index()] = true;
    selector_.add_split(pick_active(shape_() % 3), parts, {});
  }

  std::vector<Name> pick_active(std::size_t count) {
    std::vector<Name> names(active_.empty() ? 0 : count);
    for (Name& name : names) name = active_[choice_() % active_.size()];
    return names;
  }

  void absorb(const avatar::Update& update) {
    if (update.outcome != avatar::Outcome::selected) throw Error("the stream has a model, but none was found");
    for (const Name name : update.deactivated) {
      position_[active_.back().index()] = position_[name.index()];
      active_[position_[name.index()]] = active_.back();
      active_.pop_back();
    }
    for (const Name name : update.activated) {
      position_[name.index()] = active_.size();
      active_.push_back(name);
    }
  }

  avatar::Selector selector_;
  std::mt19937_64 shape_;
  std::mt19937_64 choice_;
  std::vector<bool> hidden_;
  std::vector<Name> active_;
  std::vector<std::size_t> position_;
};

struct Figures {
  double weight_lost = 0;  // Per update, like the others.
  double deactivations = 0;
  double microseconds = 0;
};

/// Losses are counted over the first `compared` rounds of each seed, and time over `timed` rounds.
Figures measure(const Options& options, std::size_t names, std::size_t seeds, std::size_t compared,
                std::size_t timed) {
  Figures figures;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    Stream stream(options, seed);
    stream.grow_to(names);
    for (std::size_t round = 1; round <= timed; ++round) {
      figures.microseconds += 1e6 * stream.round() / static_cast<double>(seeds * timed);
      if (round != compared) continue;
      figures.weight_lost += stream.statistics().weight_lost / static_cast<double>(seeds * compared);
      figures.deactivations +=
          static_cast<double>(stream.statistics().deactivations) / static_cast<double>(seeds * compared);
    }
  }
  return figures;
}

void compare_modes(std::size_t names) {
  // An NCB update takes time in proportion to the names, so it gets fewer rounds when there are many.
  const std::size_t timed = std::min<std::size_t>(names / 10, 5000);
  const std::size_t compared = std::clamp<std::size_t>(150'000'000 / names, 1, timed);
  const std::size_t seeds = std::clamp<std::size_t>(100'000 / names, 1, 10);
  const Figures ncb = measure({.backtrack = Backtracking::ncb}, names, seeds, compared, compared);
  const auto print = [&](const char* mode, const Figures& figures) {
    std::printf("| %zu | %s | %zu | %.2f | %.2f | %.2f | %.1f |\n", names, mode, seeds * compared,
                figures.deactivations, figures.weight_lost, figures.weight_lost / ncb.weight_lost,
                figures.microseconds);
    std::fflush(stdout);
  };
  print("NCB", ncb);
  print("Default, blind", measure({.steer = false}, names, seeds, compared, timed));
  print("Default, weighted", measure({}, names, seeds, compared, timed));
}

}  // namespace

int main(int argc, char** argv) {
  std::vector<std::size_t> sizes;
  for (const std::string_view word : std::vector<std::string_view>(argv + 1, argv + argc)) {
    const auto [end, error] = std::from_chars(word.begin(), word.end(), sizes.emplace_back());
    if (error != std::errc() || end != word.end() || sizes.back() < 1000) {
      std::fputs("usage: bench-avatar [NAMES...], each at least 1000\n", stderr);
      return 1;
    }
  }
  if (sizes.empty()) sizes = {10'000, 100'000, 1'000'000};
  std::puts("| Names | Mode | Updates | Deactivations | Weight lost | Of NCB's | Microseconds |");
  std::puts("|--:|---|--:|--:|--:|--:|--:|");
  for (const std::size_t names : sizes) compare_modes(names);
}
