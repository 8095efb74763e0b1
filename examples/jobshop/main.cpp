// Job-shop scheduling with a theory of our own that has no undo code.
//
// Each job is a chain of tasks, and a machine runs one task at a time. The solver chooses, for each two tasks of
// a machine, which goes first. The theory works out how early every task can start, and objects when one would
// end after the deadline. It looks only at the tasks that a change can have moved.

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <graft/agenda.hpp>
#include <graft/facts.hpp>
#include <graft/solver.hpp>
#include <optional>
#include <unordered_map>
#include <vector>

using graft::Lit;
using Id = std::uint32_t;  // Of a task.

struct Task {
  int machine;
  int duration;
};

/// Task `before` ends before task `after` starts: always, or whenever `when` is true.
struct Precedence {
  Id before;
  Id after;
  std::optional<Lit> when{};
};

class Schedule : public graft::StatefulPropagator {
 public:
  Schedule() {
    // A task that has lost its bound may have a weaker one through another predecessor.
    earliest_.on_loss([this](Id task) { agenda_.push(task); });
  }

  Id add_task(Task task) {
    tasks_.push_back({task});
    return static_cast<Id>(tasks_.size() - 1);
  }
  void add_precedence(const Precedence& precedence) {
    tasks_[precedence.after].incoming.push_back(precedence);
    tasks_[precedence.before].outgoing.push_back(precedence);
    if (precedence.when) delayed_by_[*precedence.when] = precedence.after;
    if (precedence.when) observe(precedence.when->var());
    agenda_.push(precedence.after);
  }
  void set_deadline(int deadline) {
    deadline_ = deadline;
    for (Id task = 0; task < size(); ++task) agenda_.push(task);
  }

  [[nodiscard]] Id size() const { return static_cast<Id>(tasks_.size()); }
  [[nodiscard]] int machine(Id task) const { return tasks_[task].task.machine; }
  [[nodiscard]] int start(Id task) const { return earliest_.value_or(task, 0); }
  [[nodiscard]] int end(Id task) const { return start(task) + tasks_[task].task.duration; }

  void on_assignment(Lit literal) override { agenda_.push(delayed_by_.at(literal)); }
  void on_propagate(graft::PropagationContext& context) override {
    // A task leaves the agenda only once it is in order, so a conflict loses no work.
    for (; !agenda_.empty(); agenda_.pop()) {
      const Id task = agenda_.front();
      delay(task);
      if (end(task) > deadline_) return context.conflict(earliest_.premises(task));
    }
  }

 private:
  struct Node {
    Task task;
    std::vector<Precedence> incoming{};
    std::vector<Precedence> outgoing{};
  };

  [[nodiscard]] bool is_broken(const Precedence& precedence) const {
    return (!precedence.when || view().is_true(*precedence.when)) &&
           end(precedence.before) > start(precedence.after);
  }
  void delay(Id task) {
    for (const Precedence& precedence : tasks_[task].incoming) {
      if (!is_broken(precedence)) continue;
      // The new bound rests on this precedence, and on the bound of the task before.
      const auto& [before, after, when] = precedence;
      earliest_.insert(after, end(before), when ? graft::LitSpan(&*when, 1) : graft::LitSpan(),
                       {earliest_.id(before)});
    }
    for (const Precedence& precedence : tasks_[task].outgoing) {
      if (is_broken(precedence)) agenda_.push(precedence.after);
    }
  }

  std::vector<Node> tasks_;
  std::unordered_map<Lit, Id> delayed_by_;
  int deadline_ = 1000;
  graft::Agenda agenda_;  // The tasks that may have to start later.
  // When a premise is undone, its bounds go and the next best show. All others stay.
  graft::BestBounds<Id, int, std::greater<>> earliest_{*this};
};

void add_job(const std::vector<Task>& job, Schedule& schedule, graft::Solver& solver) {
  const Id first = schedule.size();
  for (const Task& task : job) {
    const Id next = schedule.add_task(task);
    if (next > first) schedule.add_precedence({next - 1, next});
    for (Id other = 0; other < first; ++other) {
      if (schedule.machine(other) != task.machine) continue;
      const Lit other_goes_first = solver.new_var();
      schedule.add_precedence({other, next, other_goes_first});
      schedule.add_precedence({next, other, ~other_goes_first});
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
  int makespan = 0;
  while (solver.solve() == graft::Result::sat) {
    makespan = 0;
    for (Id task = 0; task < schedule.size(); ++task) makespan = std::max(makespan, schedule.end(task));
    std::printf("found a schedule of length %d\n", makespan);
    schedule.set_deadline(makespan - 1);
  }
  std::printf("the shortest takes %d\n", makespan);
}
