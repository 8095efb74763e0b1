#include "command_line.hpp"

#include <CLI/CLI.hpp>
#include <graft/errors.hpp>

#include "output.hpp"
#include "parse.hpp"

namespace graft::cli {

CommandLine::CommandLine(const std::string& program, const std::string& description)
    : app_(std::make_shared<CLI::App>(description, program)) {
  constexpr std::size_t help_column = 36;
  app_->get_formatter()->column_width(help_column);
  app_->set_version_flag("--version", program + " " GRAFT_VERSION);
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

void CommandLine::argument(const std::string& name, std::string& target, const std::string& help) {
  app_->add_option(name, target, help)->required(target.empty())->type_name("");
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
  try {
    app_->parse(argc, argv);
  } catch (const CLI::CallForVersion&) {
    print(app_->version() + "\n");
    return false;
  } catch (const CLI::Success&) {
    print(app_->help());
    return false;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what() + advice());
  }
  if (app_->get_require_subcommand_max() > 0 && app_->get_subcommands().empty()) {
    throw UsageError("a subcommand is needed" + advice());
  }
  return true;
}

bool CommandLine::chosen() const { return app_->parsed(); }

}  // namespace graft::cli
