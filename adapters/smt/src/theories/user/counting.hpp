#pragma once

#include <graft/deadline.hpp>
#include <graft/smt/context.hpp>
#include <optional>

#include "theories/user/roster.hpp"

namespace graft::smt {

/// A check must know whether a theory's sort has more than `enough` values. A theory serves one engine at a time,
/// so that check's engine has to go first.
struct CountRequest {
  SortId sort;
  std::uint64_t enough;
};

/// Asks the theories, without any assertion, how many values of the sort can differ, and tells its owner. Returns
/// false if a limit comes first.
[[nodiscard]] bool count_values(Roster& roster, const Settings& settings, CountRequest need,
                                const Deadline& deadline, std::optional<std::uint64_t> conflicts);

}  // namespace graft::smt
