// The flags, reports and input files of release 0.1.0.

#include <graft/replay.hpp>
#include <sstream>

#include "colouring.hpp"
#include "support/sandbox.hpp"

namespace graft::test {
namespace {

const std::string folder = GRAFT_SOURCE_DIR "/tests/release/0.1.0/";

std::string released(const std::string& name) { return TextInput::open(folder + name).read_all(); }

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

/// `flag` is a line of flags.txt, such as `-o,--output` or `--merge none|eager|lazy`.
void check_flag(const std::string& help, const std::string& flag) {
  CAPTURE(flag);
  const std::vector<std::string> words = split(flag, ' ');
  const std::size_t at = std::min(help.find(words[0] + " "), help.find(words[0] + "\n"));
  REQUIRE(at != std::string::npos);
  if (words.size() == 1) return;
  std::string choices;
  std::istringstream(help.substr(at + words[0].size())) >> choices;
  for (const std::string& choice : split(words[1], '|')) CHECK(has("|" + choices + "|", "|" + choice + "|"));
}

TEST_CASE_FIXTURE(Sandbox, "every released flag is still there, with all its choices") {
  std::string help;
  for (const std::string& line : split(released("flags.txt"), '\n')) {
    if (line.starts_with("graft")) {
      help = run(line + " --help | sed -n 's/^  \\(-\\S*\\( \\S*\\)\\?\\).*/\\1/p'").out;
    } else {
      check_flag(help, line);
    }
  }
}

TEST_CASE_FIXTURE(Sandbox, "every key of a released report is still there") {
  for (const auto& [name, command] : std::vector<std::pair<std::string, std::string>>{
           {"solve.json", "graft solve unsat.cnf --stats-json report"},
           {"compare.json", "graft compare unsat.cnf --config ncb --json report"},
           {"smt.json", "echo '(set-logic QF_UF)(check-sat)' | graft-smt --stats-json report"},
           {"prove.json", "echo 'cnf(a,axiom,p).' | graft-prove - --stats-json report"}}) {
    const std::string& what = command;
    CAPTURE(what);
    run("rm -f report; " + command);
    const std::vector<std::string> parts = split(released(name), '"');
    const std::string now = read("report");
    REQUIRE(parts.size() > 40);
    for (std::size_t at = 1; at + 1 < parts.size(); at += 2) {
      if (parts[at + 1].starts_with(':')) CHECK_MESSAGE(has(now, '"' + parts[at] + "\":"), parts[at]);
    }
  }
  const std::string columns = "," + split(run("graft compare unsat.cnf --csv -").out, '\n').at(0) + ",";
  for (const std::string& column : split(split(released("compare.csv"), '\n').at(0), ',')) {
    CHECK_MESSAGE(has(columns, "," + column + ","), column);
  }
}

TEST_CASE_FIXTURE(Sandbox, "a released weights file is read whole") {
  write("units.cnf", "p cnf 5 5\n1 0 -2 0 3 0 -4 0 5 0\n");
  CHECK(run("graft solve units.cnf --stats-json report --weights '" + folder + "units.weights'").code == 10);
  CHECK(json_number(read("report"), "weighted_syncs") == 1000 + 0.5 + 0 - 20 + 1);
}

TEST_CASE("a released trace gives its verdicts, whether or not the search still goes the same way") {
  const std::string recorded = released("colouring.trace");
  REQUIRE(recorded.starts_with("graft-trace 1\n"));
  std::string elsewhere = recorded;
  elsewhere.replace(elsewhere.find("backtrack graph"), 15, "backtrack ncb");
  for (const std::string& trace : {recorded, elsewhere}) {
    const Replay again = replay(TextInput::from_string(trace));
    CHECK((trace == recorded || !again.divergence.empty()));
    REQUIRE(again.solves.size() == colouring_results.size());
    for (std::size_t at = 0; at < again.solves.size(); ++at) {
      CAPTURE(at);
      // Version 1 does not say which literal a deferred reason explains.
      if (at == solve_of_second_clique && again.solves[at].check == Replay::Check::open) continue;
      CHECK(again.solves[at].result == colouring_results[at]);
      CHECK(again.solves[at].check <= Replay::Check::confirmed);
    }
  }
  CHECK(Sandbox().run("graft replay '" + folder + "colouring.trace'").code == 0);
}

}  // namespace
}  // namespace graft::test
