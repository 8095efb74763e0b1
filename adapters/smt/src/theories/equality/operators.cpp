// The operators that all sorts have, and the Boolean ones.

#include <array>
#include <set>

#include "theories/equality/equality_plugin.hpp"

namespace graft::smt {

namespace {

SortId check_core(TermBuilder& builder, Op op, IdList& arguments, std::string_view name) {
  const std::size_t first = op == Op::ite ? 1 : 0;
  if (op == Op::ite) builder.convert_argument(arguments, 0, SortId::boolean, name);
  SortId sort =
      op == Op::conjunction || first == arguments.size() ? SortId::boolean : builder.store().sort(arguments[first]);
  if (is_numeric(sort)) sort = builder.widest_sort(as_span(arguments));
  for (std::size_t i = first; i < arguments.size(); ++i) builder.convert_argument(arguments, i, sort, name);
  return op == Op::ite ? sort : SortId::boolean;
}

TermId build_core(TermStore& terms, Op op, SortId sort, IdSpan arguments) {
  if (op == Op::conjunction && arguments.size() < 2) return arguments.empty() ? true_term : arguments[0];
  if (op == Op::distinct && arguments.size() == 1) return true_term;
  if (op == Op::distinct && arguments.size() == 2) return ~terms.make(Op::equal, sort, arguments);
  return terms.make(op, sort, arguments);
}

TermId evaluate_core(TermStore& terms, TermId term, IdSpan values, const LookUp& /*look_up*/) {
  switch (terms.op(term)) {
    case Op::conjunction:
      return truth_id(std::ranges::find(values, false_term) == values.end());
    case Op::equal:
      return truth_id(values[0] == values[1]);
    case Op::distinct:
      return truth_id(std::set<TermId>(values.begin(), values.end()).size() == values.size());
    default:
      return values[values[0] == true_term ? 1 : 2];
  }
}

constexpr std::array core_operators{
    Operator{Op::truth, Kind::truth, "true"},
    Operator{Op::element, Kind::element, "an element"},
    Operator{Op::apply, Kind::application, "an application"},
    Operator{Op::label, Kind::application, "label"},
    Operator{Op::conjunction, Kind::conjunction, "and", 0, Operator::any_number, check_core, build_core,
             evaluate_core},
    Operator{Op::equal, Kind::equal, "=", 2, 2, check_core, build_core, evaluate_core},
    Operator{Op::distinct, Kind::distinct, "distinct", 1, Operator::any_number, check_core, build_core,
             evaluate_core},
    Operator{Op::ite, Kind::ite, "ite", 3, 3, check_core, build_core, evaluate_core, true}};

}  // namespace

extern constexpr TheoryRow equality_theory{
    .operators = core_operators,
    .size_of = [](const SortTable& /*sorts*/, SortId sort) -> std::optional<Cardinality> {
      return sort == SortId::boolean ? Cardinality::exactly(2) : Cardinality{};
    },
    .value_at =
        [](TermStore& terms, SortId sort, std::uint32_t index) {
          return sort == SortId::boolean ? truth_id(index != 0) : terms.element(sort, index);
        },
    .make = [](Engine& engine) -> std::unique_ptr<Plugin> { return std::make_unique<EqualityPlugin>(engine); }};

}  // namespace graft::smt
