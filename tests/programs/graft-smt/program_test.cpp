#include <doctest/doctest.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "adapters/smt/script.hpp"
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

std::string verdicts(const std::string& output) {
  std::istringstream lines(output);
  std::string all;
  for (std::string line; std::getline(lines, line);) {
    if (line == "sat" || line == "unsat" || line == "unknown") all += (all.empty() ? "" : ",") + line;
  }
  return all;
}

CORPUS_TEST_CASE("the quick files of the corpus get their expected answers") {
  const std::string folder = GRAFT_CORPUS "/smt/";
  const std::vector<Options> modes = graft::test::all_modes();
  std::size_t count = 0;
  for (const std::string& line : graft::test::corpus_rows("smt")) {
    std::istringstream fields(line);
    std::string file;
    std::string expected;
    std::string kind;
    double z3_seconds = 0;
    if (!(fields >> file >> expected >> kind >> z3_seconds) || z3_seconds > 0.12) continue;
    CAPTURE(file);
    const bool combined = file.starts_with("qf_ufidl") || file.starts_with("qf_uflra");
    if (combined && kind == "library") continue;
    const std::string output = run_input(TextInput::open(folder + file), {modes[count++ % modes.size()]});
    CHECK(verdicts(output) == (combined ? "" : expected));
  }
  CHECK(count > 0);
}

}  // namespace
}  // namespace graft::smt::test
