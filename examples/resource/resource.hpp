#pragma once

#include <graft/smt.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace tutorial {

using graft::Rational;
using graft::smt::Term;

struct Task {
  Term start;  // an Int
  int duration;
  int demand;
};

/// At no time may the running tasks demand more than the capacity. It reads the bounds of the start times, and
/// tightens them by the timetable of what must be running.
class Resource : public graft::smt::Theory {
 public:
  Resource(graft::smt::Context& context, std::vector<Task> tasks, int capacity)
      : Theory("resource"), context_(context), tasks_(std::move(tasks)), capacity_(capacity) {
    for (const Task& task : tasks_) watch_bounds(task.start);
  }

  void propagate(graft::smt::TheoryContext& search) override {
    std::vector<Window> windows;
    windows.reserve(tasks_.size());
    for (const Task& task : tasks_) windows.push_back({search.lower(task.start), search.upper(task.start)});
    for (std::size_t i = 0; i < tasks_.size(); ++i) {
      if (windows[i].earliest) push_later(search, windows, i, windows[i].earliest->value);
    }
  }

  // Bounds alone do not fix the start times, so the values are checked as well.
  bool check_model(graft::smt::TheoryContext& search) override {
    for (const Task& latest : tasks_) {
      const Rational time = search.value(latest.start);
      std::vector<const Task*> running;
      int load = 0;
      for (const Task& task : tasks_) {
        const Rational start = search.value(task.start);
        if (start > time || start + task.duration <= time || load > capacity_) continue;
        running.push_back(&task);
        load += task.demand;
      }
      if (load <= capacity_) continue;
      lemma(some_two_are_apart(running));
      return false;
    }
    return true;
  }

 private:
  struct Window {
    std::optional<graft::smt::TermBound> earliest;
    std::optional<graft::smt::TermBound> latest;
  };

  /// If task `i`, started at `earliest`, would run at a time when there is no room, it starts after that time.
  void push_later(graft::smt::TheoryContext& search, const std::vector<Window>& windows, std::size_t i,
                  const Rational& earliest) {
    const Task& task = tasks_[i];
    for (Rational time = earliest + task.duration - 1; time >= earliest; time -= 1) {
      int load = task.demand;
      std::vector<const Task*> running;
      for (std::size_t j = 0; j < tasks_.size(); ++j) {
        const auto& [first, last] = windows[j];
        if (j == i || !first || !last || last->value > time || first->value + tasks_[j].duration <= time) continue;
        running.push_back(&tasks_[j]);
        load += tasks_[j].demand;
      }
      if (load <= capacity_) continue;
      std::vector<Term> premises{task.start > time - task.duration};
      for (const Task* other : running)
        premises.push_back(other->start <= time && other->start > time - other->duration);
      return search.imply(task.start > time, premises);
    }
  }

  /// Intervals that overlap in pairs all share a point.
  Term some_two_are_apart(const std::vector<const Task*>& tasks) {
    std::vector<Term> orders;
    for (const Task* first : tasks) {
      for (const Task* second : tasks) {
        if (first != second) orders.push_back(first->start + first->duration <= second->start);
      }
    }
    return context_.any(orders);
  }

  graft::smt::Context& context_;
  std::vector<Task> tasks_;
  int capacity_;
};

}  // namespace tutorial
