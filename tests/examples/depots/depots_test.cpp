#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "depot_lp.hpp"
#include "support/sandbox.hpp"

namespace graft::test {
namespace {

struct Deaf {
  void conflict(LitSpan /*premises*/) {}
  void imply(Lit /*literal*/, LitSpan /*premises*/) {}
};

TEST_CASE("the tutorial finds the cheapest of all plans that keep the rules") {
  constexpr unsigned depots = 12;
  DepotLp lp(depots, 30, 1);
  Deaf context;
  double least = 1e9;
  for (unsigned open = 0; open < 1U << depots; ++open) {
    if ((open & open >> 1U) != 0) continue;
    for (unsigned depot = 0; depot < depots; ++depot) lp.fix(Lit(Var(depot), (open >> depot & 1U) != 0));
    lp.check(1e9, context);
    least = std::min(least, lp.cost());
  }
  const Outcome outcome = Sandbox().run("example-depots");
  CHECK(outcome.code == 0);
  CHECK(outcome.out.ends_with("the cheapest costs " + std::to_string(std::llround(least)) + "\n"));
}

}  // namespace
}  // namespace graft::test
