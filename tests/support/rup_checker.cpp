#include "rup_checker.hpp"

#include <algorithm>
#include <cstdlib>
#include <istream>
#include <map>
#include <sstream>

namespace graft::test {
namespace {

/// Starts every check from the empty assignment, so that a deleted clause leaves no consequence behind.
class RupChecker {
 public:
  void add(IntClause clause) {
    normalise(clause);
    const std::size_t id = clauses_.size();
    for (const int lit : clause) grow(lit);
    if (clause.size() < 2) {
      short_clauses_.push_back(id);
    } else {
      watches_[slot(clause[0])].push_back(id);
      watches_[slot(clause[1])].push_back(id);
    }
    ids_[clause].push_back(id);
    clauses_.push_back(std::move(clause));
    alive_.push_back(true);
  }

  bool remove(IntClause clause) {
    normalise(clause);
    std::vector<std::size_t>& copies = ids_[clause];
    if (copies.empty()) return false;
    alive_[copies.back()] = false;
    copies.pop_back();
    return true;
  }

  bool follows(const IntClause& clause) {
    for (const int lit : clause) grow(lit);
    const bool conflict = !assume_negation(clause) || !propagate();
    for (const int lit : trail_) is_true_[slot(lit)] = 0;
    trail_.clear();
    return conflict;
  }

 private:
  static std::size_t slot(int lit) { return static_cast<std::size_t>(std::abs(lit)) * 2 + (lit < 0 ? 1 : 0); }

  static void normalise(IntClause& clause) {
    std::sort(clause.begin(), clause.end());
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  }

  void grow(int lit) {
    const std::size_t size = std::max(watches_.size(), slot(-std::abs(lit)) + 1);
    watches_.resize(size);
    is_true_.resize(size);
  }

  [[nodiscard]] bool is_false(int lit) const { return is_true_[slot(-lit)] != 0; }

  bool assign(int lit) {
    if (is_false(lit)) return false;
    if (is_true_[slot(lit)] == 0) trail_.push_back(lit);
    is_true_[slot(lit)] = 1;
    return true;
  }

  bool assume_negation(const IntClause& clause) {
    return std::all_of(clause.begin(), clause.end(), [&](int lit) { return assign(-lit); }) &&
           std::all_of(short_clauses_.begin(), short_clauses_.end(), [&](std::size_t id) {
             return !alive_[id] || (!clauses_[id].empty() && assign(clauses_[id][0]));
           });
  }

  bool propagate() {
    std::size_t next = 0;
    while (next < trail_.size()) {
      if (!visit(-trail_[next++])) return false;
    }
    return true;
  }

  bool visit(int falsified) {
    bool consistent = true;
    std::erase_if(watches_[slot(falsified)], [&](std::size_t id) {
      if (!alive_[id]) return true;
      IntClause& clause = clauses_[id];
      if (clause[0] == falsified) std::swap(clause[0], clause[1]);
      if (!consistent || is_false(-clause[0])) return false;
      const auto spare = std::find_if(clause.begin() + 2, clause.end(), [&](int lit) { return !is_false(lit); });
      if (spare == clause.end()) {
        consistent = assign(clause[0]);
        return false;
      }
      std::swap(clause[1], *spare);
      watches_[slot(clause[1])].push_back(id);
      return true;
    });
    return consistent;
  }

  IntCnf clauses_;
  std::vector<bool> alive_;
  std::map<IntClause, std::vector<std::size_t>> ids_;
  std::vector<std::size_t> short_clauses_;
  std::vector<std::vector<std::size_t>> watches_;
  std::vector<char> is_true_;
  std::vector<int> trail_;
};

}  // namespace

std::string check_proof(const IntCnf& cnf, std::istream& proof, bool must_refute) {
  RupChecker checker;
  for (const IntClause& clause : cnf) checker.add(clause);
  for (std::string line; std::getline(proof, line);) {
    const bool deletion = line.starts_with("d ");
    std::istringstream numbers(line.substr(deletion ? 2 : 0));
    IntClause clause;
    for (int lit = 0; numbers >> lit && lit != 0;) clause.push_back(lit);
    if (numbers.fail()) return "step without its closing 0: " + line;
    if (deletion) {
      if (!checker.remove(clause)) return "deletion of an unknown clause: " + line;
      continue;
    }
    if (!checker.follows(clause)) return "step does not follow: " + line;
    if (clause.empty()) return "";
    checker.add(clause);
  }
  return must_refute ? "the proof does not reach the empty clause" : "";
}

}  // namespace graft::test
