#include "oracle.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace graft::test {
namespace {

using Signs = std::vector<int>;

int& sign_of(Signs& signs, int lit) { return signs[static_cast<std::size_t>(std::abs(lit))]; }

/// The shortest unsatisfied clause: how many unassigned literals it has, and one of them.
std::optional<std::pair<int, int>> tightest_clause(const IntCnf& cnf, Signs& signs) {
  std::optional<std::pair<int, int>> best;
  for (const IntClause& clause : cnf) {
    int open = 0;
    int chosen = 0;
    bool satisfied = false;
    for (const int lit : clause) {
      const int value = sign_of(signs, lit) * (lit > 0 ? 1 : -1);
      satisfied = satisfied || value > 0;
      if (value == 0) {
        ++open;
        chosen = lit;
      }
    }
    if (!satisfied && (!best || open < best->first)) best = {open, chosen};
    if (best && best->first <= 1) break;
  }
  return best;
}

bool extend(const IntCnf& cnf, Signs& signs) {
  const auto tightest = tightest_clause(cnf, signs);
  if (!tightest) return true;
  const auto [open, lit] = *tightest;
  if (open == 0) return false;
  sign_of(signs, lit) = lit > 0 ? 1 : -1;
  if (extend(cnf, signs)) return true;
  sign_of(signs, lit) *= -1;
  if (open > 1 && extend(cnf, signs)) return true;
  sign_of(signs, lit) = 0;
  return false;
}

}  // namespace

std::optional<std::vector<int>> find_model(const IntCnf& cnf, const IntClause& assumptions) {
  IntCnf all;
  for (const int lit : assumptions) all.push_back({lit});
  all.insert(all.end(), cnf.begin(), cnf.end());
  int variables = 0;
  for (const IntClause& clause : all) {
    for (const int lit : clause) variables = std::max(variables, std::abs(lit));
  }
  Signs signs(static_cast<std::size_t>(variables) + 1, 0);
  if (!extend(all, signs)) return std::nullopt;
  std::replace(signs.begin(), signs.end(), 0, -1);
  return signs;
}

}  // namespace graft::test
