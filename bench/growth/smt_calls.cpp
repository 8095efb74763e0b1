// The lists of graft::smt.

#include <array>
#include <graft/smt.hpp>

#include "calls.hpp"

namespace graft::bench {
namespace {

using smt::Term;

std::vector<Term> constants(smt::Context& context, const smt::Sort& sort, std::uint32_t count) {
  std::vector<Term> terms;
  terms.reserve(count);
  while (terms.size() < count) terms.push_back(context.fresh("c", sort));
  return terms;
}

void junctions(std::uint32_t size) {
  smt::Context context;
  const std::vector<Term> atoms = constants(context, context.bool_sort(), size);
  context.add(context.any(atoms) && !context.all(atoms));
  expect(context.check() == Result::sat);
}

void assumptions(std::uint32_t size) {
  smt::Context context;
  const std::vector<Term> atoms = constants(context, context.bool_sort(), size);
  context.add(!context.all(atoms));
  expect(context.check(atoms) == Result::unsat && context.core().size() == size);
}

void distinct_constants(std::uint32_t size) {
  smt::Context context;
  context.add(distinct(constants(context, context.sort("U"), size)));
  expect(context.check() == Result::sat);
}

void substituted_sum(std::uint32_t size) {
  smt::Context context;
  const std::vector<Term> from = constants(context, context.real_sort(), size),
                          to = constants(context, context.real_sort(), size);
  context.add(substitute(sum(from) > 1, from, to));
  expect(context.check() == Result::sat);
}

void wide_application(std::uint32_t size) {
  smt::Context context;
  const smt::Sort sort = context.sort("U");
  const smt::Function function = context.function("f", std::vector(size, sort), sort);
  context.add(function.apply(constants(context, sort, size)) != function.apply(constants(context, sort, size)));
  expect(context.check() == Result::sat);
}

constexpr auto smt_table = std::to_array<Call>({
    {"smt::Context::all and any", junctions},
    {"smt::Context::check and core", assumptions},
    {"smt::distinct", distinct_constants},
    {"smt::sum and substitute", substituted_sum},
    {"smt::Function::apply", wide_application},
});

}  // namespace

std::span<const Call> smt_calls() { return smt_table; }

}  // namespace graft::bench
