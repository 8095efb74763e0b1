#include <algorithm>
#include <charconv>
#include <graft/errors.hpp>
#include <graft/options.hpp>
#include <type_traits>
#include <utility>

namespace graft {
namespace {

/// An option whose value is a number, or the position of one of its choices.
struct OptionRow {
  OptionInfo info;
  std::uint64_t (*get)(const Options&);
  void (*set)(Options&, std::uint64_t);
};

template <auto Field>
OptionRow row(std::string_view name, std::string_view help, std::vector<std::string_view> choices = {}) {
  using Type = std::remove_reference_t<decltype(std::declval<Options>().*Field)>;
  if constexpr (std::is_same_v<Type, bool>) choices = {"off", "on"};
  return {{name, help, std::move(choices)},
          [](const Options& options) { return static_cast<std::uint64_t>(options.*Field); },
          [](Options& options, std::uint64_t value) { options.*Field = static_cast<Type>(value); }};
}

std::vector<OptionRow> option_rows() {
  return {
      row<&Options::backtrack>("backtrack", "What a conflict undoes", {"graph", "ncb", "cb", "lscb", "auto"}),
      row<&Options::merge>("merge", "How chunks merge when a decision turns out to be implied",
                           {"none", "eager", "lazy"}),
      row<&Options::best_chunk>("best-chunk", "Undo the lightest chunk even when learning from another"),
      row<&Options::repair>("repair", "How many conflicts are collected before a repair",
                            {"immediate", "partial", "exhaustive"}),
      row<&Options::restarts>("restarts", "Restart the search now and then"),
      row<&Options::steer>("steer", "Let the weights guide the search (off: they are only measured)"),
      row<&Options::lookahead>("lookahead", "Probe for a conflict before heavy literals are synced"),
      row<&Options::heuristic>("heuristic", "Which weights choose the chunk", {"user", "paper", "cb", "ncb"}),
      row<&Options::check_new>("check-new", "Count a learned clause as new only if none subsumes it"),
      row<&Options::minimize>("minimize", "Minimise learned clauses"),
      row<&Options::simplify>("simplify", "Shorten learned clauses; eliminate unobserved, unweighted variables"),
      row<&Options::candidate_limit>("candidate-limit", "Most lazily merged candidates weighed per conflict"),
      row<&Options::upkeep_interval>("upkeep-interval",
                                     "For stress tests: conflicts between upkeep steps (0: tuned)"),
      row<&Options::seed>("seed", "Shuffles the initial variable order (0: no shuffle)"),
      row<&Options::default_phase>("default-phase", "Decide a variable true, not false, until it has had a sign"),
  };
}

OptionRow find_option(std::string_view name) {
  for (OptionRow& candidate : option_rows()) {
    if (candidate.info.name == name) return std::move(candidate);
  }
  throw UsageError("there is no option '" + std::string(name) + "'");
}

[[noreturn]] void refuse_value(const OptionInfo& info, std::string_view value) {
  std::string allowed = info.choices.empty() ? "a whole number from 0 to 2^64 - 1" : "";
  for (const std::string_view choice : info.choices) allowed.append(allowed.empty() ? "" : "|").append(choice);
  throw UsageError("option '" + std::string(info.name) + "' takes " + allowed + ", not '" + std::string(value) +
                   "'");
}

}  // namespace

std::vector<OptionInfo> describe_options() {
  std::vector<OptionInfo> infos;
  for (OptionRow& option : option_rows()) infos.push_back(std::move(option.info));
  return infos;
}

void set_option(Options& options, std::string_view name, std::string_view value) {
  const OptionRow option = find_option(name);
  const auto& choices = option.info.choices;
  std::uint64_t number = 0;
  if (choices.empty()) {
    const char* const end = value.data() + value.size();
    const auto [stop, error] = std::from_chars(value.data(), end, number);
    if (error != std::errc() || stop != end) refuse_value(option.info, value);
  } else {
    number = static_cast<std::uint64_t>(std::find(choices.begin(), choices.end(), value) - choices.begin());
    if (number == choices.size()) refuse_value(option.info, value);
  }
  option.set(options, number);
}

std::string get_option(const Options& options, std::string_view name) {
  const OptionRow option = find_option(name);
  const std::uint64_t number = option.get(options);
  if (option.info.choices.empty()) return std::to_string(number);
  if (number >= option.info.choices.size()) refuse_value(option.info, std::to_string(number));
  return std::string(option.info.choices[number]);
}

}  // namespace graft
