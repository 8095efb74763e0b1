#include "search/passive_set.hpp"

#include <algorithm>

namespace graft::prover {
namespace {

std::uint32_t size_of(const Clause& clause) {
  std::uint32_t size = 0;
  for (const Literal& literal : clause.literals) size = std::min(size + literal.atom->size, 1U << 30U);
  return size;
}

std::uint32_t by_age(const Clause& clause) {
  return std::min(clause.age, 0xFFFFFU) << 12U | std::min(clause.cost, 0xFFFU);
}
std::uint32_t by_cost(const Clause& clause) { return clause.cost; }
std::uint32_t by_goal(const Clause& clause) { return clause.cost + (clause.from_goal ? 0 : 1U << 30U); }

}  // namespace

PassiveSet::PassiveSet(const QueueShares& shares) {
  const auto add = [this](std::uint32_t share, std::uint32_t (*evaluate)(const Clause&)) {
    turns_.insert(turns_.end(), share, queues_.size());
    if (share != 0) queues_.push_back({evaluate, {}});
  };
  add(shares.from_goal, by_goal);
  add(shares.cheapest, by_cost);
  add(shares.smallest, size_of);
  add(shares.oldest, by_age);
}

void PassiveSet::insert(Clause& clause) {
  clause.place = Place::passive;
  for (auto& [evaluate, heap] : queues_) {
    if (heap.size() == heap.capacity()) {
      std::erase_if(heap, [](const Entry& entry) { return !entry.waiting(); });
      std::make_heap(heap.begin(), heap.end());
      heap.reserve(2 * heap.size());
    }
    heap.push_back({std::uint64_t{evaluate(clause)} << 32U | (clause.number & UINT32_MAX), ClauseRef(clause)});
    std::push_heap(heap.begin(), heap.end());
  }
}

Clause* PassiveSet::pop() {
  std::vector<Entry>& heap = queues_[turns_[turn_++ % turns_.size()]].heap;
  while (!heap.empty()) {
    std::pop_heap(heap.begin(), heap.end());
    const Entry entry = heap.back();
    heap.pop_back();
    if (entry.waiting()) return entry.ref.clause;
  }
  return nullptr;
}

}  // namespace graft::prover
