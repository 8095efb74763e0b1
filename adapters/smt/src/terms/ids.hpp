#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

// Inside the library, sorts and terms are plain numbers. They stay valid for as long as an engine lives.

namespace graft::smt {

/// The built-in sorts. Declared ones follow.
enum class SortId : std::uint32_t { boolean, integer, real };

[[nodiscard]] constexpr bool is_numeric(SortId sort) { return sort == SortId::integer || sort == SortId::real; }
[[nodiscard]] constexpr bool is_uninterpreted(SortId sort) { return sort > SortId::real; }

/// A node of a `TermStore`, or the negation of a Boolean one. The default is `true`.
class TermId {
 public:
  constexpr TermId() = default;
  constexpr explicit TermId(std::uint32_t node) : code_(node * 2) {}

  /// Dense; arguments have lower numbers than the terms over them.
  [[nodiscard]] constexpr std::uint32_t node() const { return code_ >> 1U; }
  [[nodiscard]] constexpr std::uint32_t code() const { return code_; }
  [[nodiscard]] constexpr bool negated() const { return (code_ & 1U) != 0; }
  [[nodiscard]] constexpr TermId positive() const { return TermId(node()); }
  [[nodiscard]] constexpr TermId negated_if(bool negate) const {
    TermId result;
    result.code_ = code_ ^ (negate ? 1U : 0U);
    return result;
  }
  constexpr TermId operator~() const { return negated_if(true); }

  friend constexpr auto operator<=>(TermId, TermId) = default;

 private:
  std::uint32_t code_ = 0;
};

inline constexpr TermId true_term;
inline constexpr TermId false_term = ~true_term;

[[nodiscard]] constexpr TermId truth_id(bool value) { return value ? true_term : false_term; }

using IdSpan = std::span<const TermId>;

/// A value for each node. A term and its negation share their entry.
///
/// It is kept in pages that are made on demand, so a new term costs the same however many there are, and
/// references stay valid.
template <class T>
class TermTable {
 public:
  T& operator[](TermId term) {
    const std::size_t page = term.node() / page_size;
    if (page >= pages_.size()) pages_.resize(page + 1);
    if (!pages_[page]) pages_[page] = std::make_unique<Page>();
    return (*pages_[page])[term.node() % page_size];
  }
  [[nodiscard]] T get(TermId term) const {
    const std::size_t page = term.node() / page_size;
    return page < pages_.size() && pages_[page] ? (*pages_[page])[term.node() % page_size] : T();
  }

 private:
  static constexpr std::size_t page_size = 256;
  using Page = std::array<T, page_size>;

  std::vector<std::unique_ptr<Page>> pages_;
};

/// A set of nodes. A term and its negation count as one.
class TermSet {
 public:
  [[nodiscard]] bool contains(TermId term) const { return members_.get(term) != 0; }
  /// Returns whether the term is new.
  bool insert(TermId term) {
    if (contains(term)) return false;
    members_[term] = 1;
    return true;
  }

 private:
  TermTable<std::uint8_t> members_;
};

}  // namespace graft::smt

template <>
struct std::hash<graft::smt::TermId> {
  std::size_t operator()(graft::smt::TermId term) const noexcept { return term.code(); }
};
