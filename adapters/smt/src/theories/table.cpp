#include "theories/table.hpp"

#include <array>
#include <graft/detail/invariant.hpp>

namespace graft::smt {

extern const TheoryRow equality_theory, arithmetic_theory, user_theories;

namespace {

constexpr std::array theory_rows{&equality_theory, &arithmetic_theory, &user_theories};

struct Owned {
  const Operator* row = nullptr;
  TheoryId owner{};
};

const Owned& find_operator(Op op) {
  static const auto by_op = [] {
    std::array<Owned, 256> all{};
    for (std::size_t theory = 0; theory < theory_rows.size(); ++theory) {
      for (const Operator& row : theory_rows[theory]->operators) {
        GRAFT_ASSERT(all[static_cast<std::size_t>(row.op)].row == nullptr);
        all[static_cast<std::size_t>(row.op)] = {&row, static_cast<TheoryId>(theory)};
      }
    }
    return all;
  }();
  GRAFT_ASSERT(by_op[static_cast<std::size_t>(op)].row != nullptr);
  return by_op[static_cast<std::size_t>(op)];
}

}  // namespace

std::span<const TheoryRow* const> theory_table() { return theory_rows; }
const Operator& operator_of(Op op) { return *find_operator(op).row; }
TheoryId owner_of(Op op) { return find_operator(op).owner; }

TheoryId owner_of(const SortTable& sorts, SortId sort) {
  std::size_t theory = theory_rows.size() - 1;
  while (theory_rows[theory]->size_of == nullptr || !theory_rows[theory]->size_of(sorts, sort)) --theory;
  return static_cast<TheoryId>(theory);
}

}  // namespace graft::smt
