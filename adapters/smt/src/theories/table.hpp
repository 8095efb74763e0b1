#pragma once

#include <functional>
#include <graft/smt/cardinality.hpp>
#include <graft/smt/term.hpp>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "terms/sort_table.hpp"
#include "terms/traversal.hpp"

// What a theory is before there is any solver: its sorts, its operators, and how to make its `Plugin`.

namespace graft::smt {

class Engine;
class Plugin;
class TermBuilder;

/// The value that a model gives an uninterpreted function at these values, if it has a point there.
using LookUp = std::function<std::optional<TermId>(TermId function, IdSpan values)>;

struct Operator {
  static constexpr std::size_t any_number = std::numeric_limits<std::size_t>::max();

  Op op;
  Kind kind;
  std::string_view name;
  std::size_t fewest = 0;
  std::size_t most = 0;
  /// Converts the arguments to the sorts that they must have, or throws `SortError`, calling the operator `name`.
  /// It takes any number of them. Returns the sort of the result. Null for a value and an application.
  SortId (*check)(TermBuilder& builder, Op op, IdList& arguments, std::string_view name) = nullptr;
  /// Makes the term from checked arguments, folding values at most.
  TermId (*build)(TermStore& terms, Op op, SortId sort, IdSpan arguments) = nullptr;
  /// The value of `term` if its arguments have these values.
  TermId (*evaluate)(TermStore& terms, TermId term, IdSpan values, const LookUp& look_up) = nullptr;
  /// Whether the solvers take such a term for a constant, so that `Plugin::axiom` must say what it is.
  bool needs_axiom = false;
};

struct TheoryRow {
  std::span<const Operator> operators{};
  /// The size of a sort, if it is the theory's. Of the rows that answer, the last one owns it.
  std::optional<Cardinality> (*size_of)(const SortTable& sorts, SortId sort) = nullptr;
  /// Different values of one of its sorts, for indexes below the size. The first is the default.
  TermId (*value_at)(TermStore& terms, SortId sort, std::uint32_t index) = nullptr;
  std::unique_ptr<Plugin> (*make)(Engine& engine) = nullptr;
};

/// A position in `theory_table`.
enum class TheoryId : std::uint8_t {};

/// All theories. Each may use the plugins of the earlier ones.
[[nodiscard]] std::span<const TheoryRow* const> theory_table();
[[nodiscard]] inline const TheoryRow& row_of(TheoryId id) { return *theory_table()[static_cast<std::size_t>(id)]; }
[[nodiscard]] const Operator& operator_of(Op op);
[[nodiscard]] TheoryId owner_of(Op op);
[[nodiscard]] TheoryId owner_of(const SortTable& sorts, SortId sort);

}  // namespace graft::smt
