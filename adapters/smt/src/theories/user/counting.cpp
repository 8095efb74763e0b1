#include "theories/user/counting.hpp"

#include <algorithm>

#include "solving/problem.hpp"

namespace graft::smt {

namespace {

TermId distinct_constants(Handles& handles, SortId sort, std::uint64_t count) {
  IdList constants;
  for (std::uint64_t i = 0; i < count; ++i) {
    const TermId function = handles.store().function("value" + std::to_string(i) + fresh_mark, {}, sort);
    constants.push_back(handles.builder().apply(function, {}));
  }
  return handles.builder().make(Op::distinct, std::move(constants), "distinct");
}

}  // namespace

// The count doubles until it is too high, and then the gap is halved.
bool count_values(Roster& roster, const Settings& settings, CountRequest need, const Deadline& deadline,
                  std::optional<std::uint64_t> conflicts) {
  Handles& handles = roster.handles();
  Problem problem(handles, roster, settings);
  Cardinality& size = roster.size_of(need.sort)->known;
  while (!size.is_exact() && size.least <= need.enough) {
    const std::uint64_t count = size.most == Cardinality::many ? std::min(2 * size.least, need.enough + 1)
                                                               : (size.least + size.most + 1) / 2;
    const Result result =
        problem.solve({.assumptions = {distinct_constants(handles, need.sort, count)}}, deadline, conflicts);
    if (result == Result::unknown) return false;
    size = result == Result::sat ? Cardinality{count, size.most} : Cardinality{size.least, count - 1};
  }
  return true;
}

}  // namespace graft::smt
