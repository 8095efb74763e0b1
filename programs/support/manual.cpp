#include "manual.hpp"

#include <algorithm>
#include <cctype>
#include <sstream>

namespace graft::cli {
namespace {

/// Text as one line of roff. The `\&` keeps a leading dot or quote from being read as a request.
std::string roff(const std::string& text) {
  return "\\&" + replace_all(replace_all(replace_all(text, '\\', "\\e"), '-', "\\-"), '\'', "\\(aq");
}

std::string capitals(std::string text) {
  for (char& letter : text) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  return text;
}

std::string paragraphs(const std::string& text) {
  std::string page = ".PP\n";
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) page += line.empty() ? ".PP\n" : roff(line) + "\n";
  return text.empty() ? "" : page;
}

std::string synopsis(const std::string& call, const CommandSummary& command) {
  std::string line = "\\fB" + roff(call) + "\\fR [\\fIOPTIONS\\fR]";
  for (const Parameter& argument : command.arguments) {
    const std::string word = "\\fI" + roff(argument.value) + "\\fR" + (argument.repeats ? "..." : "");
    line += argument.required ? " " + word : " [" + word + "]";
  }
  return line + "\n.br\n";
}

std::string entry(const Parameter& parameter) {
  std::string head;
  for (const std::string& name : parameter.names) head += (head.empty() ? "\\fB" : ", \\fB") + roff(name) + "\\fR";
  if (!parameter.value.empty()) head += (head.empty() ? "\\fI" : " \\fI") + roff(parameter.value) + "\\fR";
  return ".TP\n" + head + "\n" + roff(parameter.help) + "\n";
}

/// The arguments, and then the flags under the heading of each group.
std::string parameters(const CommandSummary& command) {
  std::string page;
  for (const Parameter& argument : command.arguments) page += entry(argument);
  std::vector<std::string> groups;
  for (const Parameter& first : command.flags) {
    if (std::find(groups.begin(), groups.end(), first.group) != groups.end()) continue;
    groups.push_back(first.group);
    page += ".SS " + roff(first.group) + "\n";
    for (const Parameter& flag : command.flags) page += flag.group == first.group ? entry(flag) : "";
  }
  return page;
}

}  // namespace

std::string replace_all(const std::string& text, char letter, const std::string& replacement) {
  std::string result;
  for (const char next : text) result += next == letter ? replacement : std::string(1, next);
  return result;
}

std::string manual_page(const CommandSummary& program, const std::string& version) {
  std::string page = ".TH " + capitals(program.name) + " 1 \"\" \"Graft " + version + "\"\n.nh\n.ad l\n";
  page += ".SH NAME\n" + program.name + " \\- " + roff(program.description) + "\n.SH SYNOPSIS\n";
  if (program.subcommands.empty()) page += synopsis(program.name, program);
  for (const CommandSummary& command : program.subcommands) {
    const bool optional = command.name == program.default_subcommand;
    page += synopsis(program.name + " " + (optional ? "[" + command.name + "]" : command.name), command);
  }
  page += ".SH DESCRIPTION\n" + roff(program.description) + "\n" + paragraphs(program.footer) + parameters(program);
  for (const CommandSummary& command : program.subcommands) {
    page += ".SH " + capitals(program.name + " " + command.name) + "\n" + roff(command.description) + ".\n";
    page += paragraphs(command.footer) + parameters(command);
  }
  return page + ".SH SEE ALSO\nThe manual, which is installed in \\fIshare/doc/graft\\fR.\n";
}

}  // namespace graft::cli
