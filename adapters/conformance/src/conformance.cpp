#include <algorithm>
#include <array>
#include <graft/conformance.hpp>
#include <random>
#include <utility>

#include "trial.hpp"

namespace graft::conformance {
namespace {

std::vector<Options> default_options() {
  return {{.merge = Merging::none},
          {.merge = Merging::eager},
          {.merge = Merging::lazy, .repair = Repair::partial},
          {.best_chunk = false, .repair = Repair::exhaustive, .upkeep_interval = 1},
          {.backtrack = Backtracking::ncb},
          {.backtrack = Backtracking::cb},
          {.upkeep_interval = 2}};
}

/// Mostly decisions and undos. An undo names a variable that the script has decided, of any age.
std::vector<Step> random_script(const std::vector<Lit>& atoms, std::size_t length, std::uint64_t seed) {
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
    const std::uint64_t percent = random() % 100;
    if (percent < 2) {
      steps.push_back({Step::Kind::fix, {literal()}});
    } else if (percent < 9) {
      steps.push_back(percent < 6 ? Step{Step::Kind::solve} : Step{Step::Kind::assume, {literal(), literal()}});
      decided = atoms;
    } else if (percent < 50 && !decided.empty()) {
      std::swap(decided[random() % decided.size()], decided.back());
      steps.push_back({Step::Kind::undo, {decided.back()}});
      decided.pop_back();
    } else {
      decided.push_back(literal());
      steps.push_back({Step::Kind::decide, {decided.back()}});
    }
  }
  return steps;
}

/// Drops ever shorter runs of steps while the same fault shows, until no single step can go.
Failure shrink(const MakeSubject& make, Failure failure) {
  for (std::size_t width = failure.witness.steps.size(); width > 0;) {
    bool dropped = false;
    for (std::size_t start = 0; start + width <= failure.witness.steps.size();) {
      Case shorter = failure.witness;
      const auto first = shorter.steps.begin() + static_cast<std::ptrdiff_t>(start);
      shorter.steps.erase(first, first + static_cast<std::ptrdiff_t>(width));
      if (auto again = run(make, shorter); again && again->fault == failure.fault) {
        failure = std::move(*again);
        dropped = true;
      } else {
        start += width;
      }
    }
    if (!dropped) width /= 2;
  }
  return failure;
}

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

std::optional<Failure> check(const MakeSubject& make, const Settings& settings) {
  const std::vector<Options> options = settings.options.empty() ? default_options() : settings.options;
  for (std::size_t number = 0; number < settings.runs; ++number) {
    Case test{.seed = settings.seed + number,
              .options = options[number % options.size()],
              .strength = settings.strength,
              .check_lemmas = number / options.size() % 2 == 0};
    Solver scratch;
    test.steps = random_script(make_checked(make, scratch, test.seed).atoms, settings.steps, test.seed);
    if (auto failure = run(make, test)) {
      // Each attempt to shrink an endless search would take as long again.
      return failure->fault == Fault::no_progress ? failure : shrink(make, std::move(*failure));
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
