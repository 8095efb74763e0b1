// What propagators do for each other: asking for another round, and reading each other's state.

#include <graft/replay.hpp>
#include <sstream>

#include "scripted.hpp"

namespace graft::test {
namespace {

struct Readable : Propagator {
  Readable() : Propagator("readable") {}
  void read() const { require_up_to_date("read"); }
};

TEST_CASE("a request from a later check_model is served before sat, and is replayed") {
  for (const bool accepts : {true, false}) {
    std::ostringstream trace;
    Solver solver;
    solver.record(trace);
    const Lit lit = solver.new_var();
    solver.add_clause({lit});
    Scripted first(solver, {lit});
    Scripted second(solver, {});
    bool forbidden = false;
    first.on_propagate = [&](PropagationContext& context) {
      if (forbidden) context.conflict({lit});
    };
    second.on_check = [&](LemmaContext&) {
      forbidden = true;
      first.request_propagation();
      return accepts;
    };
    CHECK(solver.solve() == Result::unsat);
    CHECK(replay(TextInput::from_string(trace.str())).divergence.empty());
  }
}

TEST_CASE("reading a theory that has not heard the news is refused") {
  Solver solver;
  solver.new_var();
  Readable theory;
  Scripted early(solver, {});
  solver.attach(theory);
  Scripted late(solver, {});
  int reads = 0;
  const auto read = [&](const View&) {
    theory.read();
    ++reads;
  };
  late.on_propagate = read;
  early.on_add_clause = read;
  CHECK(solver.solve() == Result::sat);
  CHECK(reads == 4);
  early.on_propagate = read;
  CHECK_THROWS_WITH_AS(solver.solve(), doctest::Contains("attach the reader later"), UsageError);
}

}  // namespace
}  // namespace graft::test
