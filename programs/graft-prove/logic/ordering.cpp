#include "logic/ordering.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

namespace graft::prover {

Ordering::Ordering(TermBank& terms, std::vector<std::uint32_t> precedence, TermOrder order, AtomOrder atoms)
    : terms_(terms), precedence_(std::move(precedence)), order_(order), atoms_(atoms) {}

void Ordering::count_variables(const Term* term, int sign) {
  if (term->is_ground()) return;
  terms_.budget().tick();
  if (term->is_variable()) {
    if (term->variable() >= balance_.size()) balance_.resize(term->variable() + 1);
    balance_[term->variable()] += sign;
    counted_.push_back(term->variable());
  }
  for (const Term* arg : term->args()) count_variables(arg, sign);
}

/// Whether each variable occurs in `left` at least as often as in `right`.
bool Ordering::has_all_variables(const Term* left, const Term* right) {
  if (right->is_ground()) return true;
  count_variables(left, 1);
  count_variables(right, -1);
  bool enough = true;
  for (const std::uint32_t variable : counted_) enough &= std::exchange(balance_[variable], 0) >= 0;
  counted_.clear();
  return enough;
}

bool Ordering::greater_by_weight(const Term* left, const Term* right) {
  if (left->size < right->size) return false;
  terms_.budget().tick();
  if (left->size == right->size) {
    if (right->is_variable()) return false;
    if (left->head == right->head) {
      const auto [mine, theirs] = std::mismatch(left->args().begin(), left->args().end(), right->args().begin());
      if (!greater(*mine, *theirs)) return false;
    } else if (precedence_[left->head] < precedence_[right->head]) {
      return false;
    }
  }
  return has_all_variables(left, right);
}

/// Each case looks only at the arguments that can still decide, which avoids the exponential time of the
/// definition.
bool Ordering::greater_by_path(const Term* left, const Term* right) {
  if (right->is_variable()) return terms_.contains(left, right);
  terms_.budget().tick();
  const auto reaches_right = [&](const Term* arg) { return arg == right || greater(arg, right); };
  const auto below_left = [&](const Term* arg) { return greater(left, arg); };
  auto mine = left->args().begin();
  auto theirs = right->args().begin();
  bool leads = precedence_[left->head] > precedence_[right->head];
  if (left->head == right->head) {
    std::tie(mine, theirs) = std::mismatch(mine, left->args().end(), theirs);
    leads = greater(*mine++, *theirs++);
  }
  return leads ? std::all_of(theirs, right->args().end(), below_left)
               : std::any_of(mine, left->args().end(), reaches_right);
}

Order Ordering::compare(const Term* left, const Term* right) {
  if (left == right) return Order::equal;
  if (greater(left, right)) return Order::greater;
  return greater(right, left) ? Order::less : Order::incomparable;
}

Order Ordering::compare(const Literal& left, const Literal& right) {
  if (left == right) return Order::equal;
  if (left.atom == right.atom) return left.positive ? Order::less : Order::greater;
  if (left.is_equation()) return right.is_equation() ? compare_equations(left, right) : Order::less;
  if (right.is_equation()) return Order::greater;
  if (atoms_ == AtomOrder::by_precedence && left.atom->head != right.atom->head) {
    return precedence_[left.atom->head] < precedence_[right.atom->head] ? Order::less : Order::greater;
  }
  return compare(left.atom, right.atom);
}

/// The multiset extension, with `s = t` as {s, t} and `s != t` as {s, s, t, t}.
Order Ordering::compare_equations(const Literal& left, const Literal& right) {
  using Multiset = std::array<const Term*, 4>;  // Null stands for no element.
  const auto multiset = [](const Literal& literal) {
    const Term* s = literal.atom->arg(0);
    const Term* t = literal.atom->arg(1);
    return literal.positive ? Multiset{s, t, nullptr, nullptr} : Multiset{s, t, s, t};
  };
  Multiset mine = multiset(left);
  Multiset theirs = multiset(right);
  for (const Term*& term : mine) {
    auto* const twin = std::find(theirs.begin(), theirs.end(), term);
    if (twin != theirs.end()) term = *twin = nullptr;
  }
  const auto dominates = [this](const Multiset& upper, const Multiset& lower) {
    return std::all_of(lower.begin(), lower.end(), [&](const Term* small) {
      return small == nullptr || std::any_of(upper.begin(), upper.end(), [&](const Term* large) {
               return large != nullptr && greater(large, small);
             });
    });
  };
  const bool above = dominates(mine, theirs);
  const bool below = dominates(theirs, mine);
  if (above) return below ? Order::equal : Order::greater;
  return below ? Order::less : Order::incomparable;
}

}  // namespace graft::prover
