#include <doctest/doctest.h>

#include <algorithm>
#include <sstream>

#include "adapters/smt/smtlib/script.hpp"
#include "support/corpus.hpp"
#include "support/modes.hpp"
#include "support/sandbox.hpp"

namespace graft::smt::test {
namespace {

using graft::test::has;
using graft::test::Outcome;

/// One pigeon more than there are holes.
std::string pigeons(int holes) {
  std::string script = "(set-logic QF_IDL)";
  std::string all;
  for (int i = 0; i <= holes; ++i) {
    const std::string name = "x" + std::to_string(i);
    script.append("(declare-const " + name + " Int)")
        .append("(assert (<= 1 " + name + ' ' + std::to_string(holes) + "))");
    all += ' ' + name;
  }
  return script + "(assert (distinct" + all + "))(check-sat)\n";
}

struct Program : graft::test::Sandbox {
  Program() {
    write("easy one.smt2", pigeons(4));
    write("hard.smt2", pigeons(30));
  }
};

TEST_CASE_FIXTURE(Program, "graft-smt keeps standard output for responses") {
  const Outcome outcome = run("graft-smt 'easy one.smt2' --stats --stats-json report --backtrack ncb");
  CHECK(outcome.code == 0);
  CHECK(outcome.out == "unsat\n");
  CHECK(has(outcome.err, "conflicts"));
  CHECK(graft::test::json_number(read("report"), "theory_retractions") > 0);
}

TEST_CASE_FIXTURE(Program, "graft-smt answers over a pipe before the next command comes") {
  write("dialogue", R"(coproc graft-smt -
    ask() { printf %s "$1" >&"${COPROC[1]}"; read -r -t 20 answer <&"${COPROC[0]}"; echo "$answer"; }
    ask '(set-option :print-success true)'; ask '(declare-const p Bool)'; ask '(assert (not p))'
    ask '(check-sat)'; ask '(get-value (q))'; ask '(get-value (p))')");
  CHECK(run("bash dialogue").out ==
        "success\nsuccess\nsuccess\nsat\n(error \"line 1 column 94: 'q' is not declared\")\n((p false))\n");
}

TEST_CASE_FIXTURE(Program, "graft-smt reads files however they were saved") {
  write("accents", "; é\r\n(declare-const |é| Bool)\r\n(assert é)(check-sat)(get-value (é))\r\n");
  CHECK(run("iconv -f UTF-8 -t UTF-16 accents | gzip | graft-smt -").out == "sat\n((é true))\n");
}

TEST_CASE_FIXTURE(Program, "graft-smt names each failure and exits with 1") {
  write("bad.smt2", "(set-logic QF_UF)\n(assert p)");
  refuses("graft-smt bad.smt2", "bad.smt2:2:9: 'p' is not declared");
  refuses("graft-smt missing.smt2", "missing.smt2");
  refuses("graft-smt hard.smt2 --backtrack sideways", "sideways");
  refuses("graft-smt 'easy one.smt2' >/dev/full", "standard output");
  refuses("head -c 20000000 /dev/zero | tr '\\0' a | graft-smt -", "a token is longer");
}

TEST_CASE_FIXTURE(Program, "graft-smt finds the damage of an archive that lies behind exit") {
  write("long.smt2", "(check-sat)(exit)" + std::string(300'000, '\n'));
  REQUIRE(run("gzip -k long.smt2 && head -c -3 long.smt2.gz >cut.gz && graft-smt long.smt2.gz").code == 0);
  refuses("graft-smt cut.gz", "cut off");
  refuses("graft-smt - <cut.gz", "cut off");
  refuses("{ cat cut.gz; sleep 0.3; } | graft-smt -", "cut off");
  refuses("cat cut.gz | graft-smt /dev/stdin", "cut off");
}

TEST_CASE_FIXTURE(Program, "graft-smt says unknown at a limit") {
  CHECK(run("graft-smt hard.smt2 --time-limit 0.1").out == "unknown\n");
  CHECK(test::run("(set-option :timeout 20)" + pigeons(30) + "(get-info :reason-unknown)") ==
        "unknown\n(:reason-unknown timeout)\n");
  CHECK(test::run("(set-option :reproducible-resource-limit 2)" + pigeons(8) + "(get-info :reason-unknown)") ==
        "unknown\n(:reason-unknown resourceout)\n");
}

TEST_CASE("a limit also ends the translation of a check, and the next check starts over") {
  // A search would find this unsatisfiable before it looked at any limit.
  std::string script = pigeons(100);
  script.insert(script.find("(check-sat)"), "(assert (< x0 0))(assert (not (< x0 0)))(check-sat)");
  int polls = 0;
  const Limits limits{.should_stop = [&] { return ++polls == 1; }};
  CHECK(test::run_input(TextInput::from_string(script), {}, limits) == "unknown\nunsat\n");
}

TEST_CASE_FIXTURE(Program, "the time limit ends the expansion of definitions") {
  std::string script = "(declare-sort U 0)(declare-fun g (U) U)(define-fun f0 ((x U)) U (g x))";
  for (int i = 0; i < 16; ++i) {
    const std::string inner = "(f" + std::to_string(i) + ' ';
    script.append("(define-fun f" + std::to_string(i + 1)).append(" ((x U)) U " + inner).append(inner + "x)))");
  }
  script += "(declare-const c U)(assert (= c ";
  for (int i = 0; i < 900; ++i) script += "(f16 ";
  // The echo is in the same block of input, so only a look at the clock during the expansion comes before it.
  write("macros.smt2", script + 'c' + std::string(902, ')') + "(echo \"late\")(check-sat)");
  const Outcome outcome = run("graft-smt macros.smt2 --time-limit 0.3");
  CHECK(outcome.out == "unknown\n");
  CHECK(outcome.code == 0);
}

TEST_CASE_FIXTURE(Program, "in a dialogue, Ctrl-C ends the check and not the dialogue") {
  // A signal that comes before the check has begun is dropped, so it is repeated until there is an answer.
  write("dialogue", R"script(coproc { exec graft-smt -; }
    tell() { printf %s "$1" >&"${COPROC[1]}"; }
    hear() { read -r -t "$1" answer <&"${COPROC[0]}" && echo "$answer"; }
    tell '(echo "ready")(push 1)'; hear 20
    tell "$(sed 's/(set-logic QF_IDL)//; s/(check-sat)//' hard.smt2)"; tell '(echo "read")'; hear 20
    tell '(check-sat)'
    for attempt in $(seq 100); do sleep 0.1; kill -INT $COPROC_PID; hear 0.5 && break; done
    tell '(get-info :reason-unknown)(pop 1)(check-sat)'; hear 20; hear 20)script");
  CHECK(run("bash dialogue").out == "\"ready\"\n\"read\"\nunknown\n(:reason-unknown interrupted)\nsat\n");
}

TEST_CASE_FIXTURE(Program, "a client that never reads standard error is not blocked") {
  std::string script;
  for (int i = 0; i < 3000; ++i) script += "(get-value (x))(push 1)\n";
  write("errors.smt2", script);
  const Outcome outcome = run("graft-smt errors.smt2");
  CHECK(graft::test::occurrences(outcome.out, "(error ") == 3000);
  CHECK(outcome.err.size() < 16'384);
  CHECK(has(outcome.err, "further diagnostics are left out"));
}

std::string verdicts(const std::string& output) {
  std::istringstream lines(output);
  std::string all;
  for (std::string line; std::getline(lines, line);) {
    if (line == "sat" || line == "unsat" || line == "unknown") all += (all.empty() ? "" : ",") + line;
  }
  return all;
}

/// Runs the files of a folder that took a peer at most `seconds`, each in one mode. No answer may be wrong, and
/// with `must_finish` none may be missing. Returns the number of files that were solved.
std::size_t check_corpus(const std::string& folder, double seconds, bool must_finish) {
  const std::vector<Options> modes = graft::test::all_modes();
  std::size_t count = 0;
  std::size_t solved = 0;
  for (const std::string& row : graft::test::corpus_rows(folder)) {
    std::istringstream fields(row);
    std::string file;
    std::string expected;
    std::string family;
    double peer_seconds = 0;
    if (!(fields >> file >> expected >> family >> peer_seconds) || peer_seconds > seconds) continue;
    CAPTURE(file);
    const std::string directory = GRAFT_CORPUS "/" + folder + '/';
    const std::string answers =
        verdicts(run_input(TextInput::open(directory + file), {modes[count++ % modes.size()]},
                           must_finish ? Limits{} : Limits{.conflicts = 2000}));
    std::istringstream ours(answers);
    std::istringstream theirs(expected);
    for (std::string answer, truth; std::getline(theirs, truth, ',');) {
      REQUIRE(std::getline(ours, answer, ','));
      if (must_finish || answer != "unknown") CHECK(answer == truth);
    }
    if (answers == expected) ++solved;
  }
  return solved;
}

CORPUS_TEST_CASE("the quick files of the corpus get their expected answers") {
  CHECK(check_corpus("smt", 0.12, true) > 0);
  CHECK(check_corpus("smt-hard", 0.03, false) > 0);
}

}  // namespace
}  // namespace graft::smt::test
