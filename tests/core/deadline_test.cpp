#include <doctest/doctest.h>

#include <graft/deadline.hpp>

namespace graft::test {
namespace {

TEST_CASE("a deadline hands out what is left of its limits") {
  const Deadline deadline({.conflicts = 10, .seconds = 1000});
  while (deadline.elapsed() < 1e-6) continue;
  CHECK(deadline.remaining(4).conflicts == 6);
  CHECK(deadline.remaining(11).conflicts == 0);
  CHECK(deadline.remaining().seconds < 1000);
  CHECK_FALSE(deadline.expired());
  CHECK(Deadline({.seconds = 0}).out_of_time());
  CHECK_FALSE(Deadline().remaining().seconds.has_value());
  CHECK_THROWS_AS(Solver().solve({}, Deadline({.seconds = -1}).remaining()), UsageError);
}

TEST_CASE("all that a deadline hands out share one should_stop") {
  const Deadline deadline({.should_stop = [calls = 0]() mutable { return ++calls > 2; }});
  CHECK_FALSE(deadline.remaining().should_stop());
  CHECK_FALSE(deadline.remaining().should_stop());
  CHECK(deadline.expired());
  CHECK_FALSE(deadline.out_of_time());
}

}  // namespace
}  // namespace graft::test
