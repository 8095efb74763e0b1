#include <algorithm>
#include <set>
#include <sstream>

#include "support/corpus.hpp"
#include "support/lrat_checker.hpp"
#include "support/rup_checker.hpp"
#include "support/sandbox.hpp"

using namespace graft::test;

namespace {

/// The clauses of a well-formed file, read without Graft's reader.
IntCnf clauses_of(const std::string& text) {
  IntCnf cnf(1);
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line) && !line.starts_with('%');) {
    std::istringstream numbers(line);
    for (int literal = 0; numbers >> literal;) {
      if (literal != 0) cnf.back().push_back(literal);
      if (literal == 0 && !cnf.back().empty()) cnf.emplace_back();
    }
  }
  cnf.pop_back();
  return cnf;
}

void check_model(const IntCnf& cnf, const std::string& output, std::size_t num_vars) {
  std::string numbers = output.substr(output.find('\n'));
  std::replace(numbers.begin(), numbers.end(), 'v', ' ');
  const IntClause literals = clauses_of(numbers).at(0);
  const std::set<int> model(literals.begin(), literals.end());
  CHECK(model.size() == num_vars);
  CHECK(std::none_of(model.begin(), model.end(), [&](int literal) { return model.contains(-literal); }));
  CHECK(std::all_of(cnf.begin(), cnf.end(), [&](const IntClause& clause) {
    return std::any_of(clause.begin(), clause.end(), [&](int literal) { return model.contains(literal); });
  }));
}

std::string proof_fault(const IntCnf& cnf, const std::string& proof) {
  std::istringstream steps(proof);
  return check_proof(cnf, steps);
}

/// Solves a file in every mode, and checks the model or the proof.
void check_all_modes(const Sandbox& box, const std::string& file, bool is_sat, std::size_t num_vars) {
  const IntCnf cnf = clauses_of(box.run("cat " + file).out);
  for (const char* mode : {"graph", "ncb", "cb", "lscb"}) {
    INFO(file, " ", mode);
    const Outcome outcome = box.run("graft solve --proof proof " + file + " --backtrack " + mode);
    REQUIRE(outcome.code == (is_sat ? 10 : 20));
    CHECK(outcome.out.starts_with(is_sat ? "s SATISFIABLE\nv " : "s UNSATISFIABLE\n"));
    if (is_sat) check_model(cnf, outcome.out, num_vars);
    if (!is_sat) CHECK(proof_fault(cnf, box.read("proof")) == std::string());
  }
}

}  // namespace

TEST_CASE_FIXTURE(Sandbox, "solve gives checked models and proofs in every mode") {
  check_all_modes(*this, "\"$DATA/sample.cnf\"", true, 450);
  check_all_modes(*this, "unsat.cnf", false, 20);
  write("empty clause.cnf", "p cnf 1 1\n0\n");
  CHECK(run("graft solve 'empty clause.cnf'").code == 20);
}

TEST_CASE_FIXTURE(Sandbox, "proofs come in each format, in the numbers of the file") {
  // The header's count is off, and the first clauses are a tautology and a repeat.
  const std::string spread = pigeonhole(4, 10'000);
  write("odd.cnf", "p cnf 200000 3\n7 -7 0\n7 7 9 0\n7 9 0" + spread.substr(spread.find('\n')));
  for (const std::string file : {"unsat.cnf", "odd.cnf"}) {
    CAPTURE(file);
    const IntCnf cnf = clauses_of(read(file));
    const auto proof = [&](const std::string& format) {
      CHECK(run(("graft " + file).append(" proof.xz --proof-format ").append(format)).code == 20);
      return run("xz -dc proof.xz").out;
    };
    std::istringstream lrat(proof("lrat")), decoded(decode_binary_lrat(proof("binary-lrat")));
    CHECK(check_lrat(cnf, lrat) == "");
    CHECK(check_lrat(cnf, decoded) == "");
    CHECK(proof_fault(cnf, decode_binary_drat(proof("binary-drat"))) == "");
  }
  refuses("graft unsat.cnf proof --proof-format frat", "drat|binary-drat|lrat|binary-lrat");
}

CORPUS_TEST_CASE("solve is right on the first file of the corpus's small families") {
  const Sandbox box;
  std::set<std::string> families{"aim", "dubois", "jnh", "pret", "ssa", "uf"};
  for (const std::string& line : corpus_rows("cnf")) {
    std::string file, expected;
    std::size_t num_vars = 0, num_clauses = 0;
    double seconds = 0;
    std::istringstream(line) >> file >> expected >> num_vars >> num_clauses >> seconds;
    if (file.ends_with(".icnf")) {
      std::string answers;
      std::istringstream lines(box.run("graft solve --no-model \"$CORPUS\"/" + file).out);
      for (std::string verdict; std::getline(lines, verdict);) {
        answers += verdict == "s SATISFIABLE" ? ",sat" : verdict == "s UNSATISFIABLE" ? ",unsat" : verdict;
      }
      CHECK(answers == "," + expected);
    } else if (file.ends_with(".cnf") && seconds < 0.06 && families.erase(file.substr(0, file.find('/'))) > 0) {
      check_all_modes(box, "\"$CORPUS\"/" + file, expected == "sat", num_vars);
    }
  }
  CHECK(families.empty());
}

TEST_CASE_FIXTURE(Sandbox, "solve reads standard input, and warns on standard error") {
  write("odd.cnf", "p cnf 2 5\r\n-1 0\r\n1 2 0\r\n");
  const Outcome outcome = run("gzip <odd.cnf | graft solve -");
  CHECK(outcome.code == 10);
  CHECK(outcome.out == "s SATISFIABLE\nv -1 2 0\n");
  CHECK(outcome.err == "graft: <stdin>:1: warning: the header declares 5 clauses, but there are 2\n");
  CHECK(has(run("graft solve sat.cnf --weights /dev/null").err, "lists no weight"));
  CHECK(run("echo p cnf 0 0 | graft solve -").out == "s SATISFIABLE\nv 0\n");
}

TEST_CASE_FIXTURE(Sandbox, "sparse variables keep their numbers in models, weights and proofs") {
  write("sparse.cnf", "p cnf 150000 3\n1 0\n-1 140000 0\n-140000 -7 0\n");
  write("weights", "140000 100\n-140000 5\n99 1000\n");
  const Outcome outcome = run("graft solve sparse.cnf --weights weights --stats-json report");
  check_model(clauses_of(read("sparse.cnf")), outcome.out, 150'000);
  CHECK(json_number(read("report"), "weighted_syncs") == 102);

  write("spread.cnf", pigeonhole(4, 10'000));
  check_all_modes(*this, "spread.cnf", false, 0);

  const Outcome huge = run("printf 'p cnf 268435455 1\\n268435455 0' | graft solve -");
  CHECK(huge.out == "s SATISFIABLE\nv 268435455 0\n");
  CHECK(has(huge.err, "leaves out 268435454 variables"));
}

TEST_CASE_FIXTURE(Sandbox, "an incremental file gets one answer per query") {
  write("queries", "p inccnf\n1 2 0\na -1 0\na -1 -2 0\n-2 200000000 0\na -200000000 0\n");
  write("weights", "200000000 3\n");
  for (const std::string flags : {"", " --weights weights"}) {
    const Outcome outcome = run("graft solve queries" + flags);
    CHECK(outcome.code == 10);
    CHECK(outcome.out == "s SATISFIABLE\nv -1 2 0\ns UNSATISFIABLE\ns SATISFIABLE\nv 1 -2 -200000000 0\n");
  }
  // The second query is only sent once the first is answered.
  const Outcome dialogue = run(
      "mkfifo answers; { printf 'p inccnf\\n1 0\\na 0\\n'; read -r line <&3; echo \"$line\" >first;"
      "echo a -1 0; exec >&-; cat <&3 >second; } 3<answers | graft solve - --no-model --time-limit 20 >answers");
  CHECK(dialogue.code == 20);
  CHECK(read("first") + read("second") == "s SATISFIABLE\ns UNSATISFIABLE\n");
}

TEST_CASE_FIXTURE(Sandbox, "weights are always measured, and steer unless told not to") {
  std::string doubled, skewed;
  for (int var = 1; var <= 30; ++var) {
    doubled += std::to_string(var) + " 2\n" + std::to_string(-var) + " 2\n";
    skewed += std::to_string(var) + (var % 4 == 0 ? " 90\n" : " 0\n");
  }
  write("doubled", doubled);
  write("skewed", skewed);
  write("holes.cnf", pigeonhole(5));
  const auto report = [this](const std::string& flags) {
    CHECK(run("graft solve holes.cnf --stats-json report " + flags).code == 20);
    return read("report");
  };
  const std::string plain = report(""), twice = report("--weights doubled");
  const std::string blind = report("--weights skewed --steer off"), steered = report("--weights skewed");
  for (const std::string key : {"syncs", "retractions"}) {
    CHECK(json_number(plain, key) > 0);
    CHECK(json_number(plain, "weighted_" + key) == json_number(plain, key));
    CHECK(json_number(twice, "weighted_" + key) == 2 * json_number(twice, key));
    CHECK(json_number(blind, key) == json_number(plain, key));
    CHECK(json_number(blind, "weighted_" + key) != json_number(plain, key));
  }
  CHECK(json_number(steered, "propagations") != json_number(plain, "propagations"));
  for (const char* key : {"format_version", "conflicts", "decisions", "unassignments", "trail_visits", "seconds"}) {
    CHECK(json_number(plain, key) > 0);
  }
}

TEST_CASE_FIXTURE(Sandbox, "statistics are comments, and logs go to standard error") {
  const Outcome outcome = run("graft solve unsat.cnf --stats --verbose --upkeep-interval 2");
  CHECK(outcome.out.starts_with("s UNSATISFIABLE\nc syncs "));
  CHECK(occurrences(outcome.out, "\n") == occurrences(outcome.out, "\nc ") + 1);
  CHECK(outcome.err.starts_with("c "));
}

TEST_CASE_FIXTURE(Sandbox, "a signal or the time limit ends in UNKNOWN and statistics") {
  // The input is opened after the signals are caught.
  const std::string signalled =
      "rm -f pipe; mkfifo pipe; graft solve pipe --stats-json report & cat hard.cnf >pipe;";
  for (const std::string& command : {
           std::string("graft solve hard.cnf --stats-json report --time-limit 0.05"),
           std::string("mkfifo silent; graft solve silent --stats-json report --time-limit 0.05"),
           signalled + "sleep 0.05; kill -INT $!; wait $!",
           signalled + "kill $!; kill $!; wait $!",
       }) {
    const Outcome outcome = run("rm -f report; " + command);
    INFO(command, outcome.err);
    CHECK(outcome.code == 0);
    CHECK(outcome.out.starts_with("s UNKNOWN\nc syncs "));
    CHECK(json_number(read("report"), "seconds") < 10);
  }
}

TEST_CASE_FIXTURE(Sandbox, "a recorded run can be replayed") {
  CHECK(run("echo 1 5 | graft solve unsat.cnf --weights - --record trace").code == 20);
  const Outcome outcome = run("gzip <trace | graft replay -");
  CHECK(outcome.code == 0);
  CHECK(outcome.out.ends_with(": unsat\n"));
  refuses("sed s/unsat/sat/ trace | graft replay -", "a verdict contradicts the trace");
  const std::string other_search = "sed 's/backtrack auto/backtrack ncb/' trace | graft replay -";
  const Outcome diverged = run(other_search);
  CHECK(diverged.code == 0);
  CHECK(diverged.out == outcome.out);
  CHECK(has(diverged.err, "warning: the run differs from the trace"));
  refuses(other_search + " --exact", "differs from the trace");
  refuses("graft replay sat.cnf", "sat.cnf:1");
}

TEST_CASE_FIXTURE(Sandbox, "help and version go to standard output") {
  CHECK(has(run("graft --help").out, "compare"));
  CHECK(run("graft --version").out.starts_with("graft 0."));
  const Outcome help = run("graft solve --help");
  CHECK(help.code == 0);
  CHECK(has(help.out, "--backtrack graph|ncb|cb|lscb"));
}
