// The calls that read the formula back.

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <system_error>

#include "impl.hpp"

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)
namespace {

template <class Visit>
void for_each_clause(const Solver& solver, Visit visit) {
  struct Iterator : ClauseIterator {
    explicit Iterator(Visit& to) : visitor(to) {}
    bool clause(const std::vector<int>& lits) override {
      visitor(lits);
      return true;
    }
    Visit& visitor;
  } iterator(visit);
  solver.traverse_clauses(iterator);
}

}  // namespace

bool Solver::traverse_clauses(ClauseIterator& iterator) const {
  impl().propagate_new_units();
  if (impl().engine.refuted) return iterator.clause({});
  for (int var = 1; var <= vars(); ++var) {
    if (const int sign = fixed(var); sign != 0 && !iterator.clause({sign * var})) return false;
  }
  const graft::ipasir::ClauseList clauses = impl().engine.clauses();
  for (std::size_t position = 0; position < clauses.end();) {
    std::vector<int> clause = graft::ipasir::to_numbers(clauses.read(position));
    if (std::ranges::any_of(clause, [&](int lit) { return fixed(lit) > 0; })) continue;
    std::erase_if(clause, [&](int lit) { return fixed(lit) < 0; });
    if (!iterator.clause(clause)) return false;
  }
  return true;
}

int Solver::active() const {
  std::vector<bool> occurs(static_cast<std::size_t>(vars()) + 1);
  for_each_clause(*this, [&](const std::vector<int>& clause) {
    for (const int lit : clause) occurs[static_cast<std::size_t>(std::abs(lit))] = fixed(lit) == 0;
  });
  return static_cast<int>(std::count(occurs.begin(), occurs.end(), true));
}

std::int64_t Solver::irredundant() const {
  std::int64_t count = 0;
  for_each_clause(*this, [&](const std::vector<int>& clause) { count += clause.size() > 1 ? 1 : 0; });
  return count;
}

void Solver::copy(Solver& other) const {
  impl().require(READY, "copy");
  other.impl().require(CONFIGURING, "copy, for its target,");
  for (const auto& [name, value] : impl().settings.values()) other.set(name.c_str(), value);
  if (vars() > 0) other.resize(vars());
  for_each_clause(*this, [&](const std::vector<int>& clause) { other.clause(clause); });
}

const char* Solver::write_dimacs(const char* path, int min_max_var) {
  if (path == nullptr) throw graft::UsageError("write_dimacs: the path is null");
  const auto fail = [&](const std::string& cause) { return (impl().message = path + (": " + cause)).c_str(); };
  if (graft::cadical::names_compressed_file(path)) return fail("write_dimacs cannot compress");
  std::size_t count = 0;
  for_each_clause(*this, [&](const std::vector<int>&) { ++count; });
  std::ofstream file(path, std::ios::binary);
  file << "p cnf " + std::to_string(std::max(vars(), min_max_var)) + " " + std::to_string(count) + "\n";
  for_each_clause(*this, [&](const std::vector<int>& clause) {
    for (const int lit : clause) file << std::to_string(lit) << ' ';
    file << "0\n";
  });
  return file.flush() ? nullptr : fail(std::generic_category().message(errno));
}

}  // namespace CaDiCaL
