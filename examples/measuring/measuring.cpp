// Measures syncs under a weight of one's own: first in one solve, then across the backtracking modes.
//
// Jobs go into three time slots, and jobs that clash need different slots. Whoever follows the solver books a
// machine for each placed job, so placing a job, or taking it back, costs the job's size.

#include <graft/comparison_report.hpp>
#include <graft/solver.hpp>
#include <graft/sync_meter.hpp>
#include <iostream>
#include <random>

namespace {

constexpr std::uint32_t jobs = 200;
constexpr std::uint32_t slots = 3;
constexpr std::uint32_t clashes = 450;

graft::Var placed(std::uint32_t job, std::uint32_t slot) { return graft::Var(job * slots + slot); }

double booking_cost(graft::Lit literal) {
  const std::uint32_t job = literal.var().index() / slots;
  return literal.positive() ? 1 + job % 5 : 0;
}

void add_schedule(graft::Solver& solver, unsigned seed) {
  solver.ensure_vars(jobs * slots);
  for (std::uint32_t job = 0; job < jobs; ++job) {
    solver.add_clause({placed(job, 0), placed(job, 1), placed(job, 2)});
    for (std::uint32_t slot = 0; slot < slots; ++slot) {
      solver.add_clause({~placed(job, slot), ~placed(job, (slot + 1) % slots)});
      solver.set_weight(placed(job, slot), booking_cost(placed(job, slot)));  // This steers; the meter only counts.
    }
  }
  std::mt19937 random(seed);
  for (std::uint32_t clash = 0; clash < clashes; ++clash) {
    const auto first = static_cast<std::uint32_t>(random() % jobs);
    const auto second = static_cast<std::uint32_t>((first + 1 + random() % (jobs - 1)) % jobs);
    for (std::uint32_t slot = 0; slot < slots; ++slot)
      solver.add_clause({~placed(first, slot), ~placed(second, slot)});
  }
}

void measure_one_solve() {
  graft::Solver solver;
  add_schedule(solver, 1);

  graft::SyncMeter meter(graft::SyncAt::decision, booking_cost);
  solver.attach(meter);
  meter.observe_all();
  solver.solve();
  std::cout << "booked " << meter.counts().weighted_syncs << ", cancelled " << meter.counts().weighted_retractions;
  std::cout << "\n\n";
}

void compare_modes() {
  std::vector<graft::Problem> problems;
  for (unsigned seed = 1; seed <= 10; ++seed) {
    const auto run = [seed](graft::Trial& trial) {
      add_schedule(trial.solver(), seed);  // A propagator would be made and attached here too.
      graft::SyncMeter meter(graft::SyncAt::decision, booking_cost);
      trial.solver().attach(meter);
      meter.observe_all();
      trial.measure_with(meter);
      trial.solve();
    };
    problems.push_back({"schedule " + std::to_string(seed), run});
  }
  std::cout << graft::to_text(graft::compare(problems));
}

}  // namespace

int main() {
  measure_one_solve();
  compare_modes();
}
