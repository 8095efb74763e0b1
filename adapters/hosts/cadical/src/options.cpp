#include "options.hpp"

#include <algorithm>
#include <cmath>
#include <graft/errors.hpp>
#include <limits>

namespace graft::cadical {
namespace {

std::optional<OptionInfo> graft_option(std::string_view name) {
  for (OptionInfo& info : describe_options()) {
    if (info.name == name) return std::move(info);
  }
  return std::nullopt;
}

std::optional<int> position_of(const OptionInfo& info, std::string_view choice) {
  const auto found = std::find(info.choices.begin(), info.choices.end(), choice);
  return found == info.choices.end() ? std::nullopt : std::optional(static_cast<int>(found - info.choices.begin()));
}

/// Saturates at 2^31, which is just beyond `int`.
std::optional<double> parse_digits(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
  double number = 0;
  for (const char digit : text) number = std::min(10 * number + (digit - '0'), 0x1p31);
  return number;
}

const char* on_if(bool condition) { return condition ? "on" : "off"; }

}  // namespace

std::optional<int> parse_value(std::string_view text) {
  if (text == "true" || text == "false") return text == "true" ? 1 : 0;
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  const std::size_t e = text.find('e');
  const std::optional<double> mantissa = parse_digits(text.substr(0, e));
  const std::optional<double> exponent = e == std::string_view::npos ? 0 : parse_digits(text.substr(e + 1));
  if (!mantissa || !exponent) return std::nullopt;
  const double magnitude = *mantissa * std::pow(10, std::min(*exponent, 10.0));
  using Int = std::numeric_limits<int>;
  return static_cast<int>(std::clamp<double>(negative ? -magnitude : magnitude, Int::min(), Int::max()));
}

bool is_option(std::string_view name) { return cadical_default(name) || graft_option(name); }

std::optional<Setting> parse_long_option(std::string_view argument) {
  if (!argument.starts_with("--")) return std::nullopt;
  std::string_view name = argument.substr(2);
  std::optional<int> value = 1;
  if (const std::size_t equals = name.find('='); equals != std::string_view::npos) {
    const std::string_view text = name.substr(equals + 1);
    name = name.substr(0, equals);
    value = parse_value(text);
    if (const auto info = graft_option(name); info && !value) value = position_of(*info, text);
  } else if (name.starts_with("no-")) {
    name.remove_prefix(3);
    value = 0;
  }
  if (!value || !is_option(name)) return std::nullopt;
  return Setting{std::string(name), *value};
}

/// As in CaDiCaL, a value out of range counts as the nearest one.
void Settings::apply(std::string_view name, int value) {
  const auto after = [&](std::string_view option) { return (option == name ? value : get(option)) > 0; };
  if (const std::optional<OptionInfo> info = graft_option(name)) {
    const auto number = static_cast<std::size_t>(std::max(value, 0));
    session_.set_option(name, info->choices.empty()
                                  ? std::to_string(number)
                                  : std::string(info->choices[std::min(number, info->choices.size() - 1)]));
  } else if (name == "phase" || name == "forcephase") {
    session_.engine.set_default_phase(after("phase"), after("forcephase"));
  } else if (name == "restart") {
    session_.set_option("restarts", on_if(value > 0));
  } else if (name == "elim" || name == "inprocessing") {
    session_.set_option("simplify", on_if(after("elim") && after("inprocessing")));
  } else if ((name == "chrono" || name == "chronoalways") && (!after("chrono") || after("chronoalways"))) {
    session_.set_option("backtrack", after("chrono") ? "cb" : "ncb");
  }
}

bool Settings::set(std::string_view name, int value) {
  if (!is_option(name)) return false;
  try {
    apply(name, value);
  } catch (const UsageError&) {
    return false;
  }
  values_.insert_or_assign(std::string(name), value);
  return true;
}

int Settings::get(std::string_view name) const {
  if (const std::optional<OptionInfo> info = graft_option(name)) {
    const std::string text = get_option(session_.options(), name);
    return (info->choices.empty() ? parse_value(text) : position_of(*info, text)).value_or(0);
  }
  const auto found = values_.find(name);
  return found != values_.end() ? found->second : cadical_default(name).value_or(0);
}

}  // namespace graft::cadical
