#pragma once

#include <string>
#include <vector>

// Manual pages and shell completions, written from a description of a command line.

namespace graft::cli {

/// A flag, or a positional argument.
struct Parameter {
  std::vector<std::string> names;  ///< With their dashes; none for a positional argument.
  std::string value;               ///< `FILE`, `on|off` or the like; empty for a switch.
  std::string help;
  std::string group;
  bool required = false;
  bool repeats = false;
};

/// A program or a subcommand.
struct CommandSummary {
  std::string name;
  std::string description;
  std::string footer;
  std::vector<Parameter> arguments{};
  std::vector<Parameter> flags{};
  std::vector<CommandSummary> subcommands{};
  std::string default_subcommand{};  ///< The one that need not be named, if any.
};

/// A page for section 1, in roff.
[[nodiscard]] std::string manual_page(const CommandSummary& program, const std::string& version);

[[nodiscard]] std::string bash_completion(const CommandSummary& program);
[[nodiscard]] std::string zsh_completion(const CommandSummary& program);
[[nodiscard]] std::string fish_completion(const CommandSummary& program);

/// `text`, with `replacement` for each `letter`.
[[nodiscard]] std::string replace_all(const std::string& text, char letter, const std::string& replacement);

}  // namespace graft::cli
