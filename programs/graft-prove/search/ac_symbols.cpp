#include "search/ac_symbols.hpp"

#include <algorithm>
#include <array>

namespace graft::prover {
namespace {

/// The size of each side of the laws themselves, and of x(yz) = y(xz), which completes them.
constexpr std::uint32_t law_size = 5;

bool are_distinct_variables(const Term* x, const Term* y) { return x->is_variable() && y->is_variable() && x != y; }

bool is_commutativity(const Term* left, const Term* right) {
  return are_distinct_variables(left->arg(0), left->arg(1)) && left->arg(0) == right->arg(1) &&
         left->arg(1) == right->arg(0);
}

/// (xy)z = x(yz)
bool is_associativity(const Term* left, const Term* right) {
  if (left->arg(0)->head != left->head || right->arg(1)->head != left->head) return false;
  const Term* x = left->arg(0)->arg(0);
  const Term* y = left->arg(0)->arg(1);
  const Term* z = left->arg(1);
  return are_distinct_variables(x, y) && are_distinct_variables(y, z) && x != z && right->arg(0) == x &&
         right->arg(1)->arg(0) == y && right->arg(1)->arg(1) == z;
}

}  // namespace

void AcSymbols::learn(const Clause& clause) {
  const Literal& literal = clause.literals[0];
  if (clause.literals.size() != 1 || !clause.conditions.empty() || !literal.positive || !literal.is_equation())
    return;
  const Term* left = literal.atom->arg(0);
  const Term* right = literal.atom->arg(1);
  if (left->arity != 2 || left->head != right->head) return;
  if (left->head >= laws_.size()) laws_.resize(left->head + 1);
  laws_[left->head].commutative |= is_commutativity(left, right);
  laws_[left->head].associative |= is_associativity(left, right) || is_associativity(right, left);
  any_ |= is_ac(left->head);
}

void AcSymbols::collect_operands(const Term* term, std::uint32_t head, std::vector<const Term*>& operands) {
  terms_.budget().tick();
  if (term->head != head) return operands.push_back(normal_form(term));
  for (const Term* arg : term->args()) collect_operands(arg, head, operands);
}

const Term* AcSymbols::normal_form(const Term* term) {
  if (!is_ac(term->head)) return terms_.map_args(term, [this](const Term* arg) { return normal_form(arg); });
  std::vector<const Term*> operands;
  collect_operands(term, term->head, operands);
  std::sort(operands.begin(), operands.end(), [](const Term* a, const Term* b) { return a->id < b->id; });
  const Term* result = operands[0];
  for (const Term* operand : std::span(operands).subspan(1))
    result = terms_.make(term->symbol(), std::array{operand, result});
  return result;
}

bool AcSymbols::make_redundant(const Clause& clause) {
  return any_ && std::any_of(clause.literals.begin(), clause.literals.end(), [this](const Literal& literal) {
           if (!literal.positive || !literal.is_equation()) return false;
           const Term* left = literal.atom->arg(0);
           const Term* right = literal.atom->arg(1);
           return left->size > law_size && left->size == right->size && left->cost == right->cost &&
                  left->variables == right->variables && normal_form(left) == normal_form(right);
         });
}

}  // namespace graft::prover
