// What becomes of the files that a run writes.

#include <vector>

#include "support/sandbox.hpp"

using namespace graft::test;

TEST_CASE_FIXTURE(Sandbox, "a run that fails or is killed leaves existing files as they were") {
  write("bad.cnf", "p cnf 2 1\n1 two 0\n");
  write("late.icnf", "p inccnf\n1 2 0\na -1 0\n1 two 0\n");
  write("bad.smt2", "(assert x)(check-sat)");
  run("graft unsat.cnf --proof a --stats-json b --result c --record d; graft compare sat.cnf --csv e");
  write("f", "digraph conflict {}");
  const std::string outputs = " --proof a --stats-json b --result c --record d";
  const std::string before = run("ls -A; tail a b c d e f -n +1").out;
  for (const std::string& command : {
           "graft bad.cnf" + outputs,
           "graft late.icnf" + outputs,
           "mkfifo pipe; graft pipe" + outputs + " & cat hard.cnf >pipe; sleep 0.1; kill -KILL $!; wait; rm pipe",
           "ulimit -f 8; graft hard.cnf -t 20" + outputs,
           std::string("graft sat.cnf --proof a --record d --stats-json b --result /dev/full"),
           std::string("graft hard.cnf -t 0.05 --proof a"),
           std::string("graft explain sat.cnf -o f --stats-json b"),
           std::string("graft compare bad.cnf --csv e --stats-json b"),
           std::string("graft replay sat.cnf --stats-json b"),
           std::string("graft-smt bad.smt2 --stats-json b"),
           std::string("graft-prove bad.smt2 --stats-json b"),
       }) {
    CAPTURE(command);
    CHECK_FALSE(has(run(command).err, "will not write"));
    CHECK(run("ls -A; tail a b c d e f -n +1").out == before);
  }
  run("graft hard.cnf -t 0.05 --proof fresh");
  CHECK(run("test -e fresh").code == 0);
}

TEST_CASE_FIXTURE(Sandbox, "an output replaces only an empty file or an earlier output of its kind") {
  write("holes.cnf", pigeonhole(3));
  write("weights", "1 0\n2 10\n");
  write("script.smt2", "(check-sat)\n");
  write("problem.p", "cnf(a,axiom,$false).\n");
  write("notes", "a list, in words\n");
  write("data.json", "{\n  \"format_version\": 1\n}\n");
  run("gzip -k sat.cnf; graft-smt script.smt2 --stats-json statistics; graft-prove problem.p --stats-json "
      "statistics");
  const std::vector<std::string> commands{"graft holes.cnf --proof ",        "graft holes.cnf --record ",
                                          "graft holes.cnf --result ",       "graft holes.cnf --stats-json ",
                                          "graft explain holes.cnf -o ",     "graft compare holes.cnf --csv ",
                                          "graft compare holes.cnf --json ", "graft compare holes.cnf --html "};
  std::vector<std::string> files;
  for (const std::string& command : commands) {
    const std::string file = files.emplace_back("out" + std::to_string(files.size()));
    write(file, "");
    for (int round = 0; round < 2; ++round) CHECK_MESSAGE(run(command + file).code != 1, command);
  }
  files.insert(files.end(), {"sat.cnf", "sat.cnf.gz", "weights", "script.smt2", "problem.p", "notes", "data.json"});
  const std::string before = run("cksum *").out;
  for (std::size_t kind = 0; kind < commands.size(); ++kind) {
    for (const std::string& file : files) {
      if (file != files[kind]) refuses(commands[kind] + file, "will not write " + file + ": it holds");
    }
  }
  refuses("graft-smt --stats-json problem.p script.smt2", "will not write");
  refuses("graft-prove --stats-json script.smt2 problem.p", "will not write");
  CHECK(run("cksum *").out == before);
  CHECK(run("graft sat.cnf --stats-json statistics").code == 10);

  for (int round = 0; round < 2; ++round) CHECK(run("graft compare sat.cnf --svg plots").code == 0);
  refuses("cp notes plots/cactus-seconds.svg; timeout 20 graft compare hard.cnf --svg plots", "will not write");
}

TEST_CASE_FIXTURE(Sandbox, "a proof in any format is known as one") {
  write("holes.cnf", pigeonhole(7));
  write("empty.cnf", "p cnf 1 2\n1 0\n-1 0\n");
  for (const char* name : {"proof", "proof.gz"}) {
    for (const char* format : {"drat", "binary-drat", "lrat", "binary-lrat", "drat"}) {
      for (const std::string formula : {"holes.cnf", "unsat.cnf", "empty.cnf"}) {
        CHECK(run(("graft " + formula).append(" ").append(name).append(" --proof-format ").append(format)).err ==
              "");
      }
    }
  }
}

TEST_CASE_FIXTURE(Sandbox, "in a dialogue, the proof of an answer is in place when the answer comes") {
  const std::string command =
      "echo 7 0 >proof; mkfifo in out; graft - proof <in >out & exec 3>in 4<out;"
      "printf 'p inccnf\\n1 0\\n-1 0\\na 0\\n' >&3; read answer <&4; tail -n 1 proof; exec 3>&-; wait";
  CHECK(run(command).out == "0\n");
}

TEST_CASE_FIXTURE(Sandbox, "a replaced file keeps its permissions and the links to it") {
  CHECK(run("echo UNSAT >real; chmod 640 real; ln -s real link; graft sat.cnf --result link").code == 10);
  CHECK(run("stat -c %a real; readlink link; cat real").out == "640\nreal\nSAT\n-1 2 0\n");
  CHECK(run("umask 022; ln -s new dangling; graft -n sat.cnf --result dangling; stat -c %a new")
            .out.ends_with("644\n"));
  refuses("ln -s . here; graft sat.cnf --proof x --result here/x", "will not write");
}

TEST_CASE_FIXTURE(Sandbox, "an output may be a descriptor of the caller's") {
  CHECK(run("graft unsat.cnf --result /dev/stdout").out == "UNSAT\ns UNSATISFIABLE\n");
  CHECK(run("exec 3>log; graft unsat.cnf --result /dev/fd/3 >/dev/null; cat /dev/fd/3").out == "UNSAT\n");
}

TEST_CASE_FIXTURE(Sandbox, "the name of an output chooses its compression") {
  write("holes.cnf", pigeonhole(7));
  write("queries", pigeonhole(3).replace(0, pigeonhole(3).find('\n'), "p inccnf") + "a 1 0\na 2 0\na 0\n");
  run("graft holes.cnf holes; graft queries answers");
  REQUIRE(read("holes").size() > 100'000);
  for (const auto& [ending, tool] :
       {std::pair(".gz", "gzip"), std::pair(".xz", "xz"), std::pair(".bz2", "bzip2")}) {
    const std::string file = std::string(" out") + ending, unpack = tool + (" -dc" + file);
    CAPTURE(file);
    const std::string to_file_and_unpack = (file + " >log; ").append(unpack);
    CHECK(run("graft holes.cnf" + to_file_and_unpack + " | cmp - holes").code == 0);
    CHECK(run("graft queries" + to_file_and_unpack + " >plain && cmp plain answers").code == 0);
    CHECK(run("graft sat.cnf" + to_file_and_unpack).code == 0);
    CHECK(has(run(("rm" + file).append("; graft sat.cnf --stats-json").append(to_file_and_unpack)).out,
              "format_version"));
  }
  refuses("graft sat.cnf proof.zst", ".zst is not supported");
  CHECK(run("test -e proof.zst").code == 1);
}
