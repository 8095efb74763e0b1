// A theory of one's own on top of arithmetic: tasks that share a crew of four, scheduled to end as early as they
// can.

#include <iostream>

#include "resource.hpp"

int main() {
  using namespace graft::smt;

  Context context;
  const Term end = context.integer("end");
  std::vector<tutorial::Task> tasks;
  for (const auto& [duration, demand] : {std::pair(3, 2), {2, 3}, {4, 1}, {2, 2}, {3, 3}, {1, 4}, {5, 1}}) {
    const Term start = context.fresh("start", context.int_sort());
    context.add(0 <= start && start + duration <= end);
    tasks.push_back({start, duration, demand});
  }
  context.add(tasks[0].start + tasks[0].duration <= tasks[1].start);
  tutorial::Resource crew(context, tasks, 4);
  context.attach(crew);

  const Optimum shortest = context.minimize(end);
  if (shortest.status != Optimum::Status::optimal) return 1;
  const Model model = context.model();
  for (const tutorial::Task& task : tasks) std::cout << to_string(model.number(task.start)) << ' ';
  std::cout << "\nthe shortest takes " << to_string(shortest.value) << '\n';
}
