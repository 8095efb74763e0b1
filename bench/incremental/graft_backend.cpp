#include <graft/solver.hpp>
#include <unordered_set>

#include "backend.hpp"

namespace {

class GraftBackend final : public Backend {
 public:
  explicit GraftBackend(const graft::Options& options) : solver_(options) {}

  void add(const std::vector<int>& clause) override { solver_.add_clause(translate(clause)); }
  bool solve(const std::vector<int>& assumptions) override {
    failed_ = std::unordered_set<int>();
    if (solver_.solve(translate(assumptions)) == graft::Result::sat) return true;
    for (const graft::Lit lit : solver_.failed_assumptions()) failed_.insert(lit.to_dimacs());
    return false;
  }
  bool failed(int assumption) override { return failed_.contains(assumption); }

 private:
  graft::LitSpan translate(const std::vector<int>& numbers) {
    literals_.clear();
    for (const int number : numbers) {
      literals_.push_back(graft::Lit::from_dimacs(number));
      solver_.ensure_vars(literals_.back().var().index() + std::size_t{1});
    }
    return literals_;
  }

  graft::Solver solver_;
  std::vector<graft::Lit> literals_;
  std::unordered_set<int> failed_;
};

}  // namespace

std::unique_ptr<Backend> make_backend(const std::string& mode) {
  graft::Options options;
  graft::set_option(options, "backtrack", mode);
  return std::make_unique<GraftBackend>(options);
}
