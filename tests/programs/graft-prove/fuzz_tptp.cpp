// Any bytes are either refused with an InputError, or give statements that clausify, and whose text in a proof
// reads back the same.

#include <cstdlib>

#include "cnf/clausify.hpp"
#include "in_memory.hpp"

namespace {

using namespace graft::prover;

std::string written(const Problem& problem) {
  std::string text;
  for (const Statement& statement : problem.statements) {
    text += statement.language + "(" + statement.name + "," + statement.role + "," + statement.text + ").\n";
  }
  return text;
}

void check(const std::string& bytes, Budget& budget) {
  Problem problem(budget);
  try {
    read_text(bytes, problem,
              {{"./a", "cnf(a,axiom,p(X)). fof(b,axiom,~q)."}, {"./b", "include(a,[b]). include(main)."}});
  } catch (const graft::InputError&) {
    return;
  }
  Problem again(budget);
  read_text(written(problem), again);
  if (written(again) != written(problem)) std::abort();
  clausify(problem);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  Budget budget([&budget] { return budget.ticks() > 300'000; });
  try {
    const auto work = [&] { check(std::string(data, size), budget); };
    // A thread for each input would be slow, and short plain text cannot nest deeply.
    if (size > 1000 || (size > 0 && (data[0] < '\t' || data[0] == '\x1f' || data[0] == 'B'))) {
      budget.run(work);
    } else {
      work();
    }
  } catch (const Exhausted&) {
    return 0;
  }
  return 0;
}
