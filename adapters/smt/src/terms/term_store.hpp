#pragma once

#include <tsl/robin_map.h>
#include <tsl/robin_set.h>

#include <algorithm>
#include <cstdint>
#include <deque>
#include <graft/rational.hpp>
#include <memory>
#include <memory_resource>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "terms/ids.hpp"

namespace graft::smt {

/// What a node is. Each has a *symbol*, a number whose meaning depends on this. The order means nothing, and a
/// theory may define further values for itself: see `Operator`.
enum class Op : std::uint8_t {
  truth,
  number,
  element,  ///< A value of an uninterpreted sort. Those with different symbols differ.
  apply,    ///< The symbol is the node of the function.
  label,    ///< A function or constant of the solver's own. The symbol is the node that it was made for.
  conjunction,
  equal,
  distinct,
  ite,
  at_most,
  sum,
  product,   ///< If it is linear, the number comes first.
  quotient,  ///< Division by a number other than 0 is a product.
  div,
  mod,
  to_real,
  to_int,
  sort,     ///< No term: it lets a sort be held like one.
  function  ///< No term: the symbol is its name, the arguments are its domain, and the sort is its range.
};

/// What a term or one of its subterms is.
enum class Trait : std::uint8_t {
  nonlinear = 1,  ///< A product or a division whose factor or divisor is no number.
  element = 2,
  mixed = 4,   ///< An application with a number among its arguments or as its result, or a division by zero.
  numeric = 8  ///< An Int or a Real.
};

/// Ends the stored name of a fresh constant, and no other, so that a later declaration cannot capture it.
inline constexpr char fresh_mark = '\0';

[[nodiscard]] constexpr bool is_division(Op op) { return op == Op::quotient || op == Op::div || op == Op::mod; }

/// Throws `UsageError` beyond 100,000 digits: a short formula can square a number again and again.
void check_digits(const Rational& value);

/// All terms, each stored once. It neither checks sorts nor simplifies. Spans and references stay valid.
class TermStore {
 public:
  /// These throw `UsageError` beyond the limits.
  TermId make(Op op, SortId sort, IdSpan arguments, std::uint32_t symbol = 0);
  TermId make(Op op, SortId sort, std::initializer_list<TermId> arguments, std::uint32_t symbol = 0) {
    return make(op, sort, IdSpan(arguments.begin(), arguments.size()), symbol);
  }
  TermId number(const Rational& value, SortId sort);
  TermId element(SortId sort, std::uint32_t index) { return make(Op::element, sort, {}, index); }
  /// The same atom for both orders.
  TermId equation(TermId left, TermId right) {
    return make(Op::equal, SortId::boolean, {std::min(left, right), std::max(left, right)});
  }
  TermId function(std::string_view name, IdSpan domain, SortId range);
  /// The uninterpreted function that gives this division its values where the divisor is 0.
  TermId division_by_zero(Op op);

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] Op op(TermId term) const { return nodes_[term.node()].op; }
  [[nodiscard]] SortId sort(TermId term) const { return nodes_[term.node()].sort; }
  [[nodiscard]] std::uint32_t symbol(TermId term) const { return nodes_[term.node()].symbol; }
  [[nodiscard]] IdSpan arguments(TermId term) const {
    return {nodes_[term.node()].arguments, nodes_[term.node()].arity};
  }
  [[nodiscard]] const Rational& value(TermId number) const { return numbers_[symbol(number)]; }
  [[nodiscard]] TermId function_of(TermId application) const { return TermId(symbol(application)); }
  [[nodiscard]] const std::string& name(TermId function) const { return names_[symbol(function)]; }
  [[nodiscard]] bool has_name(std::string_view name) const { return name_symbols_.contains(name); }

  [[nodiscard]] bool is_number(TermId term) const { return op(term) == Op::number; }
  [[nodiscard]] bool is_zero(TermId term) const { return is_number(term) && value(term).is_zero(); }
  [[nodiscard]] bool is_constant(TermId term) const { return op(term) == Op::apply && arguments(term).empty(); }
  /// Of a function or label, to at least one argument.
  [[nodiscard]] bool is_application(TermId term) const {
    return (op(term) == Op::apply || op(term) == Op::label) && !arguments(term).empty();
  }
  [[nodiscard]] bool is_conjunction(TermId term) const { return op(term) == Op::conjunction && !term.negated(); }
  [[nodiscard]] bool is_disjunction(TermId term) const { return op(term) == Op::conjunction && term.negated(); }
  /// Whether its own operator is, whatever the arguments are.
  [[nodiscard]] bool is_nonlinear(TermId term) const {
    return op(term) == Op::product ? !is_number(arguments(term)[0])
                                   : is_division(op(term)) && !is_number(arguments(term)[1]);
  }
  /// Whether the term is an argument more than once.
  [[nodiscard]] bool is_shared(TermId term) const { return nodes_[term.node()].uses > 1; }
  [[nodiscard]] bool has(TermId term, Trait trait) const {
    return (nodes_[term.node()].traits & static_cast<std::uint8_t>(trait)) != 0;
  }

  /// Drops the nodes that no root reaches, and numbers the others anew in the same order. It updates `roots`;
  /// all other ids, spans and references become invalid.
  void compact(std::span<TermId> roots);

 private:
  struct Node {
    const TermId* arguments = nullptr;
    std::uint32_t arity = 0;
    std::uint32_t symbol = 0;
    SortId sort = SortId::boolean;
    Op op = Op::truth;
    std::uint8_t traits = 0;
    std::uint8_t uses = 0;  // stops at 2
  };

  /// The hash is kept, so that neither growing nor a miss has to look at a node.
  struct Entry {
    std::uint32_t hash;
    std::uint32_t node;
  };
  /// A node that may be in the store.
  struct Probe {
    std::uint32_t hash;
    const Node& wanted;
    const std::vector<Node>& nodes;
  };
  struct EntryHash {
    std::size_t operator()(const auto& key) const { return key.hash; }
  };
  struct SameNode {
    using is_transparent = void;  // NOLINT(readability-identifier-naming)
    bool operator()(const Entry& left, const Entry& right) const { return left.node == right.node; }
    bool operator()(const Entry& entry, const Probe& probe) const;
  };

  std::uint32_t append(Node node);
  [[nodiscard]] std::uint8_t own_traits(const Node& node) const;
  [[nodiscard]] std::vector<bool> reachable_from(IdSpan roots) const;

  std::vector<Node> nodes_ = std::vector<Node>(1);
  tsl::robin_set<Entry, EntryHash, SameNode> index_;
  std::unique_ptr<std::pmr::monotonic_buffer_resource> argument_memory_ =
      std::make_unique<std::pmr::monotonic_buffer_resource>();
  std::deque<Rational> numbers_;
  std::unordered_map<Rational, std::uint32_t> number_symbols_;
  std::deque<std::string> names_;
  tsl::robin_map<std::string_view, std::uint32_t> name_symbols_;
};

}  // namespace graft::smt
