#include "manual.hpp"

// In each shell, a flag's value completes to its choices, to file names for `FILE`, and else to nothing.

namespace graft::cli {
namespace {

std::string joined(const std::vector<std::string>& words, const char* separator) {
  std::string text;
  for (const std::string& word : words) text.append(text.empty() ? "" : separator).append(word);
  return text;
}

/// Separated by spaces; empty if the value is free.
std::string choices_of(const Parameter& flag) {
  return flag.value.find('|') == std::string::npos ? "" : replace_all(flag.value, '|', " ");
}

std::string subcommand_names(const CommandSummary& program) {
  std::vector<std::string> names;
  names.reserve(program.subcommands.size());
  for (const CommandSummary& command : program.subcommands) names.push_back(command.name);
  return joined(names, " ");
}

/// A shell `case` on `word`, with `body(command)` for each subcommand. The default one takes all other words.
template <class Body>
std::string by_subcommand(const CommandSummary& program, const std::string& word, const Body& body) {
  if (program.subcommands.empty()) return body(program);
  std::string named, fallback;
  for (const CommandSummary& command : program.subcommands) {
    const bool is_default = command.name == program.default_subcommand;
    (is_default ? fallback : named) +=
        "  " + (is_default ? "*" : command.name) + ")\n" + body(command) + "    ;;\n";
  }
  return "  case " + word + " in\n" + named + fallback + "  esac\n";
}

std::string bash_flags(const CommandSummary& command) {
  std::string script = "    case $3 in\n";
  std::vector<std::string> names;
  for (const Parameter& flag : command.flags) {
    names.push_back(joined(flag.names, " "));
    if (flag.value.empty()) continue;
    script += "      " + joined(flag.names, "|") + ") ";
    if (flag.value != "FILE") {
      script += "compopt +o default 2>/dev/null; COMPREPLY=($(compgen -W '" + choices_of(flag) + "' -- \"$2\")); ";
    }
    script += "return ;;\n";
  }
  return script + "    esac\n    flags='" + joined(names, " ") + "'\n";
}

std::string zsh_flags(const CommandSummary& command) {
  std::string script = "    _arguments";
  for (const Parameter& flag : command.flags) {
    const std::string help = replace_all(replace_all(flag.help, ']', "\\]"), '\'', "'\\''");
    const std::string choices = choices_of(flag);
    const std::string action = flag.value == "FILE" ? "_files" : choices.empty() ? " " : "(" + choices + ")";
    for (const std::string& name : flag.names) {
      script.append(" \\\n      '*").append(name).append("[").append(help).append("]");
      script += flag.value.empty() ? "'" : ":" + flag.value + ":" + action + "'";
    }
  }
  return script + " \\\n      '*:file:_files'\n";
}

std::string fish_quoted(const std::string& text) {
  return "'" + replace_all(replace_all(text, '\\', "\\\\"), '\'', "\\'") + "'";
}

std::string fish_flags(const std::string& start, const CommandSummary& command) {
  std::string script;
  for (const Parameter& flag : command.flags) {
    script += start;
    for (const std::string& name : flag.names) {
      script += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
    }
    if (!flag.value.empty()) script += flag.value == "FILE" ? " -r" : " -x -a " + fish_quoted(choices_of(flag));
    script += " -d " + fish_quoted(flag.help) + "\n";
  }
  return script;
}

}  // namespace

std::string bash_completion(const CommandSummary& program) {
  const std::string function = "_" + replace_all(program.name, '-', "_");
  std::string script = function + "() {\n  local flags\n  COMPREPLY=()\n";
  script += by_subcommand(program, "${COMP_WORDS[1]}", bash_flags);
  script += "  if [[ $2 == -* ]]; then\n    COMPREPLY=($(compgen -W \"$flags\" -- \"$2\"))\n";
  if (!program.subcommands.empty()) {
    script += "  elif ((COMP_CWORD == 1)); then\n    compopt -o filenames 2>/dev/null\n";
    script += "    mapfile -t COMPREPLY < <(compgen -f -W '" + subcommand_names(program) + "' -- \"$2\")\n";
  }
  return script + "  fi\n}\ncomplete -o default -F " + function + " " + program.name + "\n";
}

std::string zsh_completion(const CommandSummary& program) {
  std::string script = "#compdef " + program.name + "\n\n";
  if (!program.subcommands.empty()) script += "  (( CURRENT == 2 )) && compadd " + subcommand_names(program) + "\n";
  return script + by_subcommand(program, "$words[2]", zsh_flags);
}

std::string fish_completion(const CommandSummary& program) {
  const std::string start = "complete -c " + program.name;
  if (program.subcommands.empty()) return fish_flags(start, program);
  std::string script;
  std::vector<std::string> named;
  for (const CommandSummary& command : program.subcommands) {
    script +=
        start + " -n __fish_use_subcommand -a " + command.name + " -d " + fish_quoted(command.description) + "\n";
    if (command.name != program.default_subcommand) named.push_back(command.name);
  }
  for (const CommandSummary& command : program.subcommands) {
    const std::string condition = command.name == program.default_subcommand
                                      ? "not __fish_seen_subcommand_from " + joined(named, " ")
                                      : "__fish_seen_subcommand_from " + command.name;
    script += fish_flags(start + " -n " + fish_quoted(condition), command);
  }
  return script;
}

}  // namespace graft::cli
