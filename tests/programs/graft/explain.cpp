#include "support/sandbox.hpp"

using namespace graft::test;

namespace {

const std::string figure_one = R"(graft explain "$DATA/motivating.cnf" --weights "$DATA/motivating.weights" )"
                               "--decide 1,2,3,4 --minimize off --best-chunk off ";
const std::string paper_names = "--names a,b,c,d,w,x,y,z,h1,h2 ";

/// The line of `text` that has `part`.
std::string line_with(const std::string& text, const std::string& part) {
  const std::size_t at = text.find(part);
  REQUIRE(at != std::string::npos);
  const std::size_t start = text.rfind('\n', at);
  return text.substr(start, text.find('\n', at) - start);
}

}  // namespace

TEST_CASE_FIXTURE(Sandbox, "explain draws the paper's first figure") {
  const Outcome outcome = run(figure_one + paper_names);
  CHECK(outcome.code == 0);
  CHECK(outcome.out.starts_with("digraph"));
  CHECK(has(line_with(outcome.out, "chunk of a"), "weight 3<"));
  CHECK(has(line_with(outcome.out, "chunk of a"), "<b>undone"));
  CHECK(has(line_with(outcome.out, "chunk of b"), "ruled out: it gives no new clause"));
  CHECK(has(line_with(outcome.out, "chunk of c"), "weight 22<"));
  CHECK(has(outcome.out, "undoes 3 literals of weight 3"));
  CHECK(has(outcome.out, "would undo 5 literals of weight 23"));
  const std::string learned = line_with(outcome.out, "Learned");
  CHECK(occurrences(learned, "∨") == 3);
  for (const char* literal : {">¬w", "¬x", "¬z", "¬h2"}) CHECK(has(learned, literal));
  CHECK(has(run(figure_one + "--best-chunk on").out, "undoes 3 literals of weight 3"));
  CHECK(has(run(figure_one + "--backtrack cb").out, "undoes 3 literals of weight 12"));
}

TEST_CASE_FIXTURE(Sandbox, "explain cuts a large graph down") {
  for (const std::string flags : {"", "--merge lazy", "--merge eager", "--repair exhaustive", "--backtrack ncb"}) {
    const Outcome outcome = run("graft explain hard.cnf --conflict 50 --max-nodes 12 " + flags);
    INFO(flags, outcome.err);
    CHECK(has(outcome.out, "Conflict 50<"));
    CHECK(has(outcome.out, "12 of "));
    CHECK(occurrences(outcome.out, "shape=circle") + occurrences(outcome.out, "shape=square") == 3 * 12);
  }
}

TEST_CASE_FIXTURE(Sandbox, "explain draws through Graphviz, and names stay text") {
  refuses("PATH=$PROGRAMS " + figure_one + "--format svg", "install Graphviz");
  REQUIRE_MESSAGE(run("dot -V").code == 0, "Graphviz is not installed");
  const Outcome outcome = run(figure_one + "-o picture.svg --names '<i>&,\"];,\\N,\xFF\x01,é,&amp;'");
  CHECK(outcome.code == 0);
  CHECK(outcome.err.empty());
  for (const char* name : {">&lt;i&gt;&amp;<", ">&quot;];<", ">\\N<", ">\uFFFD\uFFFD<", ">é<", ">&amp;amp;<"}) {
    CAPTURE(std::string(name));
    CHECK(has(read("picture.svg"), name));
  }
}

TEST_CASE_FIXTURE(Sandbox, "explain says why it has nothing to draw") {
  refuses("graft explain sat.cnf", "there is no conflict 1 to draw: the run ended after 0 conflicts");
  refuses("graft explain hard.cnf --conflict 1000000000 --time-limit 0.2", "stopped");
  refuses("graft explain sat.cnf --conflict 0", "counts from 1");
  refuses("graft explain sat.cnf --decide 1,x", "not 'x'");
  refuses("graft explain sat.cnf --decide -3", "no literal -3");
  refuses("graft explain sat.cnf --format gif", "dot|svg|png|pdf");
}
