// The kit passes the tutorials, and finds the faults that are planted in them.

#include <doctest/doctest.h>

#include <graft/smt/conformance.hpp>

#include "optional/optional.hpp"
#include "partial-order/partial_order.hpp"
#include "resource/resource.hpp"

namespace graft::conformance {
namespace {

using smt::Term;

template <class Order>
TermSubject order_subject(smt::Context& context, std::uint64_t /*seed*/) {
  const smt::Sort sort = context.sort("U");
  const smt::Function below = context.function("below", {sort, sort}, context.bool_sort());
  const smt::Function f = context.function("f", {sort}, sort);
  const Term a = context.constant("a", sort);
  const Term b = context.constant("b", sort);
  const std::vector<Term> terms{a, b, f(a), f(b)};
  TermSubject subject{std::make_shared<Order>(context, below), {a == b, f(a) == b}, {}};
  for (const Term& x : terms) {
    for (const Term& y : terms) {
      subject.atoms.push_back(below(x, y));
      subject.axioms.push_back((below(x, y) && below(y, x)) == (x == y));
      for (const Term& z : terms) subject.axioms.push_back(implies(below(x, y) && below(y, z), below(x, z)));
    }
  }
  return subject;
}

TermSubject resource_subject(smt::Context& context, std::uint64_t seed) {
  std::vector<tutorial::Task> tasks;
  TermSubject subject;
  for (int i = 0; i < 4; ++i, seed = seed * 7 + 3) {
    const Term start = context.fresh("start", context.int_sort());
    tasks.push_back({start, static_cast<int>(1 + seed % 4), static_cast<int>(1 + seed / 4 % 3)});
    context.add(0 <= start && start <= 6);
    subject.atoms.insert(subject.atoms.end(), {start <= 1, start <= 3, start == 2, start < tasks[0].start});
  }
  for (const tutorial::Task& latest : tasks) {
    std::vector<Term> demands;
    demands.reserve(tasks.size());
    for (const auto& [start, duration, demand] : tasks) {
      demands.push_back(ite(start <= latest.start && latest.start < start + duration, demand, 0));
    }
    subject.axioms.push_back(sum(demands) <= 3);
  }
  subject.theory = std::make_shared<tutorial::Resource>(context, tasks, 3);
  return subject;
}

TermSubject optional_subject(smt::Context& context, std::uint64_t /*seed*/) {
  const auto theory = std::make_shared<tutorial::Optionals>(context);
  const smt::Function f = context.function("f", {theory->sort}, theory->sort);
  const Term a = context.constant("a", theory->sort);
  const Term n = context.integer("n");
  TermSubject subject{
      theory, {n == 0, n > 0}, {theory->get(theory->some(n)) == n, theory->some(n) != theory->none}};
  const std::vector<Term> terms{theory->none, theory->some(n), a, f(a), f(theory->some(n))};
  for (const Term& x : terms) {
    const Term rebuilt = theory->some(theory->get(x));
    subject.axioms.push_back((x == theory->none || x == rebuilt) && rebuilt != theory->none &&
                             theory->get(rebuilt) == theory->get(x));
    subject.atoms.insert(subject.atoms.end(), {x == a, x == theory->none, theory->get(x) == n, theory->get(x) > 0});
  }
  return subject;
}

TEST_CASE("the tutorials on terms conform") {
  const auto failure = check_terms(order_subject<tutorial::PartialOrder>, {.runs = 60});
  CHECK_MESSAGE(!failure, to_string(*failure));
  const auto other = check_terms(resource_subject, {.runs = 36, .steps = 30});
  CHECK_MESSAGE(!other, to_string(*other));
  const auto third = check_terms(optional_subject, {.runs = 24});
  CHECK_MESSAGE(!third, to_string(*third));
}

TEST_CASE("auxiliary axioms bind the reference, and not the theory's model") {
  const auto with_helper = [](bool contradictory) {
    return [contradictory](smt::Context& context, std::uint64_t seed) {
      TermSubject subject = order_subject<tutorial::PartialOrder>(context, seed);
      subject.auxiliary = {context.integer("rank") > 5, context.truth(!contradictory)};
      return subject;
    };
  };
  CHECK_FALSE(check_terms(with_helper(false), {.runs = 1, .steps = 8}));
  CHECK(check_terms(with_helper(true), {.runs = 1, .steps = 8}));
}

TEST_CASE("a theory that ignores equalities is caught with a short script") {
  struct Deaf : tutorial::PartialOrder {
    using PartialOrder::PartialOrder;
    void merged(const Term& /*a*/, const Term& /*b*/) override {}
  };
  const auto failure = check_terms(order_subject<Deaf>);
  REQUIRE(failure);
  CHECK(failure->fault != Fault::exception);
  CHECK(std::count(failure->script.begin(), failure->script.end(), '\n') < 10);
}

TEST_CASE("a theory that takes nothing back is caught") {
  struct Hoarder : tutorial::PartialOrder {
    using PartialOrder::PartialOrder;
    void unassigned(const Term& /*atom*/, bool /*value*/) override {}
  };
  const auto failure = check_terms(order_subject<Hoarder>);
  REQUIRE(failure);
  CHECK(failure->fault == Fault::exception);
  CHECK(to_string(*failure).find("is not known to hold") != std::string::npos);
}

}  // namespace
}  // namespace graft::conformance
