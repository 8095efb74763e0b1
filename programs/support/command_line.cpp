#include "command_line.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <filesystem>
#include <graft/errors.hpp>
#include <graft/parse_number.hpp>
#include <graft/text_input.hpp>

#include "manual.hpp"
#include "output.hpp"

namespace graft::cli {
namespace {

/// Ends the parsing, as `--help` does.
struct Generated : std::exception {};

CommandSummary summarize(const CLI::App& app) {
  CommandSummary summary{app.get_name(), app.get_description(), app.get_footer()};
  for (const CLI::Option* option : app.get_options()) {
    const bool positional = option->get_positional();
    Parameter parameter{{},
                        positional ? option->get_name(true) : option->get_option_text(),
                        option->get_description(),
                        option->get_group(),
                        option->get_required(),
                        option->get_expected_max() > 1};
    for (const std::string& name : option->get_snames()) parameter.names.push_back("-" + name);
    for (const std::string& name : option->get_lnames()) parameter.names.push_back("--" + name);
    (positional ? summary.arguments : summary.flags).push_back(std::move(parameter));
  }
  for (const CLI::App* command : app.get_subcommands({})) summary.subcommands.push_back(summarize(*command));
  if (!summary.subcommands.empty()) summary.default_subcommand = summary.subcommands[0].name;
  return summary;
}

std::string generate(const CommandSummary& program, const std::string& kind) {
  if (kind == "man") return manual_page(program, GRAFT_VERSION);
  if (kind == "bash") return bash_completion(program);
  if (kind == "zsh") return zsh_completion(program);
  if (kind == "fish") return fish_completion(program);
  throw UsageError("--generate takes man|bash|zsh|fish, not " + excerpt(kind));
}

/// Puts the first subcommand in front of `words`, unless they start with a subcommand or a flag of the program.
void name_subcommand(const CLI::App& app, std::vector<std::string>& words) {
  const std::vector<const CLI::App*> commands = app.get_subcommands({});
  const std::string first = words.empty() ? "" : words[0];
  const auto is_named = [&](const CLI::App* command) { return command->get_name() == first; };
  if (commands.empty() || std::any_of(commands.begin(), commands.end(), is_named)) return;
  if (first.starts_with('-') && app.get_option_no_throw(first.substr(0, first.find('='))) != nullptr) return;
  std::error_code ignored;
  for (const CLI::App* command : commands) {
    if (!resembles(first, command->get_name(), 2) || std::filesystem::exists(first, ignored)) continue;
    throw UsageError(excerpt(first) + " is neither a subcommand nor a file; did you mean '" + app.get_name() + " " +
                     command->get_name() + "'?");
  }
  words.insert(words.begin(), commands[0]->get_name());
}

}  // namespace

CommandLine::CommandLine(const std::string& program, const std::string& description)
    : app_(std::make_shared<CLI::App>(description, program)) {
  constexpr std::size_t help_column = 36;
  app_->get_formatter()->column_width(help_column);
  app_->set_version_flag("--version", program + " " GRAFT_VERSION);
  const auto take = [app = app_.get()](const std::string& kind) {
    print(generate(summarize(*app), kind));
    throw Generated();
  };
  option("--generate", "man|bash|zsh|fish", take, "Print the manual page, or the completions for a shell");
}

CommandLine CommandLine::subcommand(const std::string& name, const std::string& description) {
  app_->require_subcommand(0, 1);
  CLI::App* const added = app_->add_subcommand(name, description);
  added->set_version_flag("--version", app_->version());
  return CommandLine(std::shared_ptr<CLI::App>(app_, added));
}

void CommandLine::footer(const std::string& text) { app_->footer(text); }

void CommandLine::group(const std::string& heading) { app_->option_defaults()->group(heading); }

void CommandLine::flag(const std::string& name, bool& target, const std::string& help) {
  app_->add_flag(name, target, help);
}

void CommandLine::option(const std::string& name, const std::string& placeholder,
                         const std::function<void(const std::string&)>& take, const std::string& help) {
  app_->add_option_function<std::string>(name, take, help)->option_text(placeholder)->trigger_on_parse();
}

void CommandLine::option(const std::string& name, const std::string& placeholder, std::string& target,
                         const std::string& help) {
  const auto take = [name, &target](const std::string& text) {
    if (text.empty()) throw UsageError(name + " needs a value that is not empty");
    target = text;
  };
  option(name, placeholder, take, help);
}

void CommandLine::option(const std::string& name, std::uint64_t& target, const std::string& help) {
  const auto take = [name, &target](const std::string& text) {
    const auto number = parse_number<std::uint64_t>(text);
    if (!number) throw UsageError(name + " takes a whole number, not '" + text + "'");
    target = *number;
  };
  option(name, "N", take, help + " (default " + std::to_string(target) + ")");
}

void CommandLine::choose(const std::string& name, const std::vector<std::string>& words,
                         const std::function<void(std::size_t)>& take, const std::string& help) {
  std::string all;
  for (const std::string& word : words) all.append(all.empty() ? "" : "|").append(word);
  const auto take_word = [=](const std::string& text) {
    const auto found = std::find(words.begin(), words.end(), text);
    if (found == words.end()) throw UsageError(name + " takes " + all + ", not '" + text + "'");
    take(static_cast<std::size_t>(found - words.begin()));
  };
  option(name, all, take_word, help + " (default " + words[0] + ")");
}

void CommandLine::argument(const std::string& name, std::string& target, const std::string& help) {
  app_->add_option(name, target, help)->required(target.empty())->type_name("");
}

void CommandLine::optional_argument(const std::string& name, std::string& target, const std::string& help) {
  const auto take = [name, &target](const std::string& text) {
    if (text.empty()) throw UsageError(name + " must not be empty");
    target = text;
  };
  app_->add_option_function<std::string>(name, take, help)->type_name("");
}

void CommandLine::arguments(const std::string& name, std::vector<std::string>& target, const std::string& help) {
  app_->add_option(name, target, help)->required()->type_name("");
}

bool CommandLine::parse(int argc, const char* const* argv) {
  const auto advice = [this] {
    std::string command = app_->get_name();
    for (const CLI::App* given : app_->get_subcommands()) command += " " + given->get_name();
    return "; see '" + command + " --help'";
  };
  std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  name_subcommand(*app_, words);
  std::reverse(words.begin(), words.end());  // As CLI11 wants them.
  try {
    app_->parse(words);
  } catch (const Generated&) {
    return false;
  } catch (const CLI::CallForVersion&) {
    print(app_->version() + "\n");
    return false;
  } catch (const CLI::Success&) {
    print(app_->help());
    return false;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what() + advice());
  }
  return true;
}

bool CommandLine::chosen() const { return app_->parsed(); }

}  // namespace graft::cli
