#pragma once

#include <cstdint>
#include <deque>
#include <graft/rational.hpp>
#include <memory_resource>
#include <span>
#include <unordered_map>
#include <vector>

#include "terms/hash_index.hpp"

namespace graft::smt {

/// The built-in sorts. Declared ones follow.
enum class Sort : std::uint32_t { boolean, integer, real };

[[nodiscard]] constexpr bool is_numeric(Sort sort) { return sort == Sort::integer || sort == Sort::real; }
[[nodiscard]] constexpr bool is_uninterpreted(Sort sort) { return sort > Sort::real; }

/// A node of `Terms`, or the negation of a Boolean one. The default is `true`.
class Term {
 public:
  constexpr Term() = default;
  constexpr explicit Term(std::uint32_t node) : code_(node * 2) {}

  /// Dense; arguments have lower numbers than the terms over them.
  [[nodiscard]] constexpr std::uint32_t node() const { return code_ >> 1U; }
  [[nodiscard]] constexpr std::uint32_t code() const { return code_; }
  [[nodiscard]] constexpr bool negated() const { return (code_ & 1U) != 0; }
  [[nodiscard]] constexpr Term positive() const { return Term(node()); }
  [[nodiscard]] constexpr Term negated_if(bool negate) const {
    Term result;
    result.code_ = code_ ^ (negate ? 1U : 0U);
    return result;
  }
  constexpr Term operator~() const { return negated_if(true); }

  friend constexpr auto operator<=>(Term, Term) = default;  // NOLINT(modernize-use-nullptr): clang 14 errs

 private:
  std::uint32_t code_ = 0;
};

inline constexpr Term true_term;
inline constexpr Term false_term = ~true_term;

[[nodiscard]] constexpr Term truth(bool value) { return value ? true_term : false_term; }

using TermSpan = std::span<const Term>;

/// What a node is. The other operators of SMT-LIB are written with these and negation.
enum class Op : std::uint8_t {
  truth,
  number,
  element,    ///< A value of an uninterpreted sort. Those with different symbols differ.
  parameter,  ///< Of a `define-fun`; the symbol is its position.
  apply,      ///< A declared function or constant.
  label,      ///< A function or constant of the encoder's own.
  conjunction,
  equal,
  distinct,
  ite,
  at_most,
  sum,
  product,  ///< A number times a term, unless a parameter occurs in it.
  quotient  ///< Only while a parameter occurs in it.
};

/// Throws `Refusal` beyond `limits::number_digits`: with `let`, a short script can square a number again and again.
void check_digits(const Rational& value);

/// All terms, each stored once. It neither checks sorts nor simplifies. Spans and references stay valid.
class Terms {
 public:
  /// These throw `Refusal` beyond the limits.
  Term make(Op op, Sort sort, TermSpan arguments, std::uint32_t symbol = 0);
  Term make(Op op, Sort sort, std::initializer_list<Term> arguments, std::uint32_t symbol = 0) {
    return make(op, sort, TermSpan(arguments.begin(), arguments.size()), symbol);
  }
  Term number(const Rational& value, Sort sort);
  Term element(Sort sort, std::uint32_t index) { return make(Op::element, sort, {}, index); }

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] Op op(Term term) const { return nodes_[term.node()].op; }
  [[nodiscard]] Sort sort(Term term) const { return nodes_[term.node()].sort; }
  [[nodiscard]] std::uint32_t symbol(Term term) const { return nodes_[term.node()].symbol; }
  [[nodiscard]] TermSpan arguments(Term term) const {
    return {nodes_[term.node()].arguments, nodes_[term.node()].arity};
  }
  [[nodiscard]] const Rational& value(Term number) const { return numbers_[symbol(number)]; }
  [[nodiscard]] bool is_constant(Term term) const { return op(term) == Op::apply && arguments(term).empty(); }
  [[nodiscard]] bool is_conjunction(Term term) const { return op(term) == Op::conjunction && !term.negated(); }
  [[nodiscard]] bool is_disjunction(Term term) const { return op(term) == Op::conjunction && term.negated(); }
  /// Whether a parameter occurs in the term.
  [[nodiscard]] bool is_open(Term term) const { return nodes_[term.node()].open; }
  /// Whether the term is an argument more than once.
  [[nodiscard]] bool is_shared(Term term) const { return nodes_[term.node()].uses > 1; }

 private:
  struct Node {
    const Term* arguments = nullptr;
    std::uint32_t arity = 0;
    std::uint32_t symbol = 0;
    Sort sort = Sort::boolean;
    Op op = Op::truth;
    bool open = false;
    std::uint8_t uses = 0;  // stops at 2
  };

  std::uint32_t append(Node node);

  std::vector<Node> nodes_ = std::vector<Node>(1);
  HashIndex index_;
  std::pmr::monotonic_buffer_resource argument_memory_;
  std::deque<Rational> numbers_;
  std::unordered_map<Rational, std::uint32_t> number_symbols_;
};

/// A value for each node, which grows with the terms. A term and its negation share their entry.
template <class T>
class TermTable {
 public:
  /// The reference is valid until a later node is looked up.
  T& operator[](Term term) {
    if (term.node() >= entries_.size()) entries_.resize(term.node() + 1 + entries_.size() / 2);
    return entries_[term.node()];
  }
  [[nodiscard]] T get(Term term) const { return term.node() < entries_.size() ? entries_[term.node()] : T(); }

 private:
  std::vector<T> entries_;
};

}  // namespace graft::smt

template <>
struct std::hash<graft::smt::Term> {
  std::size_t operator()(graft::smt::Term term) const noexcept { return term.code(); }
};
