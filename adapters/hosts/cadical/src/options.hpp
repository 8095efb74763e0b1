#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "session.hpp"

namespace graft::cadical {

/// Reads `true`, `false` or `[-]digits[e digits]`. A number beyond `int` becomes the nearest one.
[[nodiscard]] std::optional<int> parse_value(std::string_view text);
/// Nothing if CaDiCaL has no such option.
[[nodiscard]] std::optional<int> cadical_default(std::string_view name);

/// An option of CaDiCaL or of Graft, and its value as `Solver::set` takes it.
struct Setting {
  std::string name;
  int value = 0;
};

[[nodiscard]] bool is_option(std::string_view name);
/// Nothing unless it is a known option with a value that it can take.
[[nodiscard]] std::optional<Setting> parse_long_option(std::string_view argument);

/// Remembers CaDiCaL's options, and passes on those that mean something to Graft.
class Settings {
 public:
  explicit Settings(ipasir::Session& session) : session_(session) { session.engine.set_default_phase(true, false); }

  /// Returns false, and changes nothing, if the name is unknown or it is too late for it.
  bool set(std::string_view name, int value);
  [[nodiscard]] int get(std::string_view name) const;
  /// All that was set.
  [[nodiscard]] const auto& values() const { return values_; }

 private:
  void apply(std::string_view name, int value);

  ipasir::Session& session_;
  std::map<std::string, int, std::less<>> values_;
};

}  // namespace graft::cadical
