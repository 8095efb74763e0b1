// What becomes of the files that a run writes.

#include "support/sandbox.hpp"

using namespace graft::test;

TEST_CASE_FIXTURE(Sandbox, "a run that fails or is killed leaves existing files as they were") {
  write("bad.cnf", "p cnf 2 1\n1 two 0\n");
  const std::string outputs = " --proof a --stats-json b --result c";
  for (const std::string& command : {
           "graft bad.cnf --record d" + outputs,
           "mkfifo pipe; graft pipe" + outputs + " & cat hard.cnf >pipe; sleep 0.1; kill -KILL $!; wait; rm pipe",
           "ulimit -f 8; graft hard.cnf -t 20" + outputs,
           std::string("graft hard.cnf -t 0.05 --proof a"),
           std::string("graft explain sat.cnf -o a --stats-json b"),
       }) {
    const std::string files = run("for f in a b c d; do echo old >$f; done; ls -A").out;
    CAPTURE(command);
    run(command);
    CHECK(run("cat a b c d").out == "old\nold\nold\nold\n");
    CHECK(run("ls -A").out == files);
  }
  run("graft hard.cnf -t 0.05 --proof fresh");
  CHECK(run("test -e fresh").code == 0);
}

TEST_CASE_FIXTURE(Sandbox, "a replaced file keeps its permissions and the links to it") {
  CHECK(run("echo old >real; chmod 640 real; ln -s real link; graft sat.cnf --result link").code == 10);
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
    CHECK(has(run("graft sat.cnf --stats-json" + to_file_and_unpack).out, "format_version"));
  }
}
