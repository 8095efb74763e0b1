// The manual pages and completions of all three programs, as man and the shells read them.

#include <sstream>

#include "support/sandbox.hpp"

using namespace graft::test;

namespace {

bool has_tool(const Sandbox& box, const std::string& tool) {
  const bool found = box.run("command -v " + tool).code == 0;
  CHECK_MESSAGE(found, tool, " is not installed");
  return found;
}

/// What bash offers for the last of `words`.
std::string bash_offers(const Sandbox& box, const std::string& words) {
  box.write("try", "COMP_WORDS=(" + words + R"sh(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
      source <(${COMP_WORDS[0]} --generate bash)
      _${COMP_WORDS[0]/-/_} ${COMP_WORDS[0]} "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo -n "${COMPREPLY[@]}")sh");
  return box.run("bash try").out;
}

}  // namespace

TEST_CASE_FIXTURE(Sandbox, "every flag of the help is in the manual page and in each completion") {
  const bool has_groff = has_tool(*this, "groff");
  for (const std::string command :
       {"graft solve", "graft compare", "graft explain", "graft replay", "graft-smt", "graft-prove"}) {
    const std::string generate = command.substr(0, command.find(' ')) + " --generate ";
    const Outcome page =
        run(generate + (has_groff ? "man | groff -man -ww -Tascii -P-cbou" : "man | tr -d '\\\\'"));
    CHECK(page.err == "");
    const std::string bash = bash_offers(*this, command + " --") + " ";
    const std::string zsh = run(generate + "zsh").out, fish = run(generate + "fish").out;
    std::istringstream flags(run(command + " --help | grep -oP '^  (-\\w,)?--\\K[\\w-]+'").out);
    int count = 0;
    for (std::string flag; flags >> flag; ++count) {
      INFO(command, " --", flag);
      CHECK(has(page.out, "--" + flag));
      CHECK(has(bash, "--" + flag + " "));
      CHECK(has(zsh, "--" + flag + "["));
      CHECK(has(fish, "-l " + flag + " "));
    }
    CHECK(count >= 5);
  }
  refuses("graft --generate tcsh", "man|bash|zsh|fish");
}

TEST_CASE_FIXTURE(Sandbox, "the shells complete subcommands, flags and choices") {
  CHECK(bash_offers(*this, "graft ex") == "explain");
  CHECK(bash_offers(*this, "graft uns") == "unsat.cnf");
  CHECK(bash_offers(*this, "graft --no-m") == "--no-model");
  CHECK(bash_offers(*this, "graft replay --no-m") == "");
  CHECK(bash_offers(*this, "graft solve --backtrack l") == "lscb");
  CHECK(bash_offers(*this, "graft-prove --avatar o") == "on off");
  if (has_tool(*this, "fish")) {
    const std::string ask = "HOME=. fish --no-config -c 'graft --generate fish | source; complete -C ";
    CHECK(run(ask + "\"graft --backtrack ls\"'").out.starts_with("lscb"));
    CHECK(run(ask + "\"graft explain --max-n\"'").out.starts_with("--max-nodes"));
  }
  if (has_tool(*this, "zsh")) {
    // The stand-ins print what zsh's completion system would be given.
    const Outcome outcome = run(R"sh(graft --generate zsh >_graft; zsh -fc '_arguments() { print -l -- "$@" }
        words=(graft explain -); CURRENT=3; source ./_graft')sh");
    CHECK(outcome.err == "");
    CHECK(has(outcome.out, "\n*--max-nodes["));
    CHECK(has(outcome.out, ":(graph ncb cb lscb auto)\n"));
  }
}
