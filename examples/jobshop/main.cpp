// Job-shop scheduling with a theory of our own that has no undo code.
//
// Each job is a chain of tasks, and a machine runs one task at a time. The solver chooses, for each two tasks of
// a machine, which goes first. The theory works out how early every task can start, and objects when one would
// end after the deadline.

#include <algorithm>
#include <cstdio>
#include <graft/facts.hpp>
#include <graft/solver.hpp>
#include <optional>
#include <vector>

using graft::Lit;

struct Task {
  int machine;
  int duration;
};

/// Task `before` ends before task `after` starts: always, or whenever `when` is true.
struct Precedence {
  std::size_t before;
  std::size_t after;
  std::optional<Lit> when{};
};

class Schedule : public graft::StatefulPropagator {
 public:
  std::vector<Task> tasks;
  std::vector<Precedence> precedences;
  int deadline = 1000;

  [[nodiscard]] int start(std::size_t task) const { return earliest_.value_or(task, 0); }
  [[nodiscard]] int end(std::size_t task) const { return start(task) + tasks[task].duration; }

  void on_propagate(graft::PropagationContext& context) override {
    do {
      for (std::size_t task = 0; task < tasks.size(); ++task) {
        if (end(task) > deadline) return context.conflict(earliest_.premises(task));
      }
    } while (delay_tasks(context));
  }

 private:
  bool delay_tasks(const graft::View& assignment) {
    bool delayed = false;
    for (const auto& [before, after, when] : precedences) {
      if ((when && !assignment.is_true(*when)) || end(before) <= start(after)) continue;
      // The new bound rests on this precedence, and on whatever holds up the task before.
      const graft::LitSpan inherited = earliest_.premises(before);
      std::vector<Lit> premises(inherited.begin(), inherited.end());
      if (when) premises.push_back(*when);
      delayed |= earliest_.insert(after, end(before), premises);
    }
    return delayed;
  }

  // When a premise is undone, its bounds go and the next best show. All others stay.
  graft::BestBounds<std::size_t, int, std::greater<>> earliest_{*this};
};

void add_job(const std::vector<Task>& job, Schedule& schedule, graft::Solver& solver) {
  const std::size_t first = schedule.tasks.size();
  for (const Task& task : job) {
    const std::size_t next = schedule.tasks.size();
    schedule.tasks.push_back(task);
    if (next > first) schedule.precedences.push_back({next - 1, next});
    for (std::size_t other = 0; other < first; ++other) {
      if (schedule.tasks[other].machine != task.machine) continue;
      const Lit other_goes_first = solver.new_var();
      schedule.observe(other_goes_first.var());
      schedule.precedences.push_back({other, next, other_goes_first});
      schedule.precedences.push_back({next, other, ~other_goes_first});
    }
  }
}

int main() {
  // Fisher and Thompson's 6 x 6 instance, known as ft06. Its shortest schedule takes 55.
  const std::vector<std::vector<Task>> jobs = {
      {{2, 1}, {0, 3}, {1, 6}, {3, 7}, {5, 3}, {4, 6}}, {{1, 8}, {2, 5}, {4, 10}, {5, 10}, {0, 10}, {3, 4}},
      {{2, 5}, {3, 4}, {5, 8}, {0, 9}, {1, 1}, {4, 7}}, {{1, 5}, {0, 5}, {2, 5}, {3, 3}, {4, 8}, {5, 9}},
      {{2, 9}, {1, 3}, {4, 5}, {5, 4}, {0, 3}, {3, 1}}, {{1, 3}, {3, 3}, {5, 9}, {0, 10}, {4, 4}, {2, 1}}};

  graft::Solver solver;
  Schedule schedule;
  for (const std::vector<Task>& job : jobs) add_job(job, schedule, solver);
  solver.attach(schedule);

  // The deadline only tightens, so all that the solver has learned stays true.
  while (solver.solve() == graft::Result::sat) {
    int makespan = 0;
    for (std::size_t task = 0; task < schedule.tasks.size(); ++task)
      makespan = std::max(makespan, schedule.end(task));
    std::printf("found a schedule of length %d\n", makespan);
    schedule.deadline = makespan - 1;
  }
  std::printf("the shortest takes %d\n", schedule.deadline + 1);
}
