#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace CLI {
class App;
}

namespace graft::cli {

/// Words, and the values that they stand for.
template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

/// A program's or a subcommand's arguments. It keeps CLI11 in one source file. Names are written with their
/// dashes, like `-n,--no-model`, and every target must outlive `parse`.
class CommandLine {
 public:
  /// Has `--help`, `--version`, and `--generate` for the manual page and the shell completions.
  CommandLine(const std::string& program, const std::string& description);

  /// Adds a subcommand. The first one is taken if the command line names none.
  CommandLine subcommand(const std::string& name, const std::string& description);
  /// Text for the end of the help.
  void footer(const std::string& text);
  /// The heading in the help for the options that are added next.
  void group(const std::string& heading);

  /// A switch without a value.
  void flag(const std::string& name, bool& target, const std::string& help);
  /// Calls `take` each time that the option is given. It throws `UsageError` for a bad value.
  void option(const std::string& name, const std::string& placeholder,
              const std::function<void(const std::string&)>& take, const std::string& help);
  /// An option with a text that is not empty; the last one counts.
  void option(const std::string& name, const std::string& placeholder, std::string& target,
              const std::string& help);
  /// An option with a whole number. The help shows the present value as the default.
  void option(const std::string& name, std::uint64_t& target, const std::string& help);
  /// An option with one of these words for its value. The help shows the first as the default.
  template <class Value>
  void choice(const std::string& name, Value& target, const Choices<Value>& choices, const std::string& help) {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& entry : choices) words.push_back(entry.first);
    choose(
        name, words, [&target, choices](std::size_t index) { target = choices[index].second; }, help);
  }
  /// One positional argument. If `target` is not empty, that is its default; otherwise it is required.
  void argument(const std::string& name, std::string& target, const std::string& help);
  /// One positional argument that may be left out, and otherwise is not empty.
  void optional_argument(const std::string& name, std::string& target, const std::string& help);
  /// One or more positional arguments.
  void arguments(const std::string& name, std::vector<std::string>& target, const std::string& help);

  /// Returns false if it printed the help or the version, and nothing is left to do. Throws `UsageError`.
  [[nodiscard]] bool parse(int argc, const char* const* argv);
  /// Whether this subcommand was given.
  [[nodiscard]] bool chosen() const;

 private:
  explicit CommandLine(std::shared_ptr<CLI::App> app) : app_(std::move(app)) {}
  void choose(const std::string& name, const std::vector<std::string>& words,
              const std::function<void(std::size_t)>& take, const std::string& help);

  std::shared_ptr<CLI::App> app_;
};

}  // namespace graft::cli
