#include <algorithm>
#include <array>
#include <graft/conformance.hpp>
#include <random>
#include <utility>

#include "trial.hpp"

namespace graft::conformance {
namespace {

std::vector<Options> default_solvers() {
  return {
      {.backtrack = Backtracking::graph},
      {.merge = Merging::eager},
      {.merge = Merging::lazy, .repair = Repair::partial},
      {.backtrack = Backtracking::graph, .best_chunk = false, .repair = Repair::exhaustive, .upkeep_interval = 1},
      {.backtrack = Backtracking::ncb},
      {.backtrack = Backtracking::cb, .upkeep_interval = 1},
      {.backtrack = Backtracking::lscb},
      {.upkeep_interval = 2}};
}

/// Mostly decisions and undos, and nothing else if `plain`. An undo names an earlier decision, of any age.
std::vector<Step> random_script(const std::vector<Lit>& atoms, std::size_t length, std::uint64_t seed, bool plain) {
  if (atoms.empty()) return {};
  // Not the seed itself, which the subject may well feed to the same generator.
  std::mt19937_64 random(~seed);
  const auto literal = [&] {
    const Var var = atoms[random() % atoms.size()].var();
    return Lit(var, random() % 2 == 0);
  };
  std::vector<Step> steps;
  std::vector<Lit> decided;
  while (steps.size() < length) {
    const std::uint64_t percent = plain ? 10 + random() % 90 : random() % 100;
    if (percent < 2) {
      steps.push_back({Step::Kind::fix, {literal()}});
    } else if (percent < 9) {
      steps.push_back(percent < 6 ? Step{Step::Kind::solve} : Step{Step::Kind::assume, {literal(), literal()}});
      decided = atoms;
    } else if (percent < 50 && !decided.empty()) {
      std::swap(decided[random() % decided.size()], decided.back());
      steps.push_back({Step::Kind::undo, {decided.back().var()}});
      decided.pop_back();
    } else {
      decided.push_back(literal());
      steps.push_back({Step::Kind::decide, {decided.back()}});
    }
  }
  return steps;
}

/// Drops steps from a failure's script for as long as the same fault shows.
class Shrinker {
 public:
  Shrinker(const MakeSubject& make, Failure failure) : make_(make), best_(std::move(failure)) {}

  Failure shrink() {
    do {
      for (std::size_t width = length(); width > 0;) {
        if (!drop_runs(width)) width /= 2;
      }
    } while (drop_a_pair());
    return best_;
  }

 private:
  [[nodiscard]] std::size_t length() const { return best_.witness.steps.size(); }

  bool drop_runs(std::size_t width) {
    const std::size_t before = length();
    for (std::size_t start = 0; start + width <= length();) {
      if (!drop([&](std::size_t at) { return at >= start && at < start + width; })) start += width;
    }
    return length() < before;
  }

  /// A decision and its undo can often go only together.
  bool drop_a_pair() {
    for (std::size_t second = 1; second < length(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        if (drop([&](std::size_t at) { return at == first || at == second; })) return true;
      }
    }
    return false;
  }

  bool drop(const std::function<bool(std::size_t)>& goes) {
    Case shorter = best_.witness;
    shorter.steps.clear();
    for (std::size_t at = 0; at < length(); ++at) {
      if (!goes(at)) shorter.steps.push_back(best_.witness.steps[at]);
    }
    std::optional<Failure> again = run(make_, shorter);
    if (!again || again->fault != best_.fault) return false;
    best_ = std::move(*again);
    return true;
  }

  const MakeSubject& make_;
  Failure best_;
};

}  // namespace

std::optional<Failure> run(const MakeSubject& make, const Case& test) {
  std::optional<Finding> finding = play(make, test);
  if (!finding) return std::nullopt;
  if (finding->fault != Fault::exception && finding->fault != Fault::no_progress) {
    Case direct = test;
    direct.steps.clear();
    for (const Lit lit : finding->assignment) direct.steps.push_back({Step::Kind::decide, {lit}});
    if (!play(make, direct)) {
      finding->fault = Fault::stale_state;
      finding->message += "; a fresh instance gets " + listed(finding->assignment) + " right";
    }
  }
  return Failure{finding->fault, std::move(finding->message), test};
}

std::optional<Failure> check(const MakeSubject& make, const CheckOptions& options) {
  const std::vector<Options> solvers = options.solvers.empty() ? default_solvers() : options.solvers;
  for (std::size_t number = 0; number < options.runs; ++number) {
    Case test{.seed = options.seed + number,
              .options = solvers[number % solvers.size()],
              .strength = options.strength,
              .check_lemmas = number / solvers.size() % 2 == 0};
    // Plain scripts come first, as they give the failures that are easiest to read.
    const bool plain = number < options.runs / 8;
    Solver scratch;
    test.steps = random_script(make_checked(make, scratch, test.seed).atoms, options.steps, test.seed, plain);
    if (auto failure = run(make, test)) {
      // Each attempt to shrink an endless search would take as long again.
      return failure->fault == Fault::no_progress ? failure : Shrinker(make, std::move(*failure)).shrink();
    }
  }
  return std::nullopt;
}

std::string to_string(const Failure& failure) {
  static constexpr std::array faults{"unsound",     "missed conflict", "missed implication",
                                     "stale state", "exception",       "no progress"};
  static constexpr std::array kinds{"decide", "undo", "fix", "solve", "assume"};
  std::string text = faults.at(static_cast<std::size_t>(failure.fault));
  text += ": " + failure.message + "\nseed " + std::to_string(failure.witness.seed);
  for (const OptionInfo& info : describe_options()) {
    const std::string value = get_option(failure.witness.options, info.name);
    if (value != get_option({}, info.name)) text.append(" --").append(info.name).append(" ").append(value);
  }
  for (const Step& step : failure.witness.steps) {
    text.append("\n  ").append(kinds.at(static_cast<std::size_t>(step.kind)));
    for (const Lit lit : step.literals) text.append(" ").append(graft::to_string(lit));
  }
  return text + "\n";
}

}  // namespace graft::conformance
