#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/literal.hpp>
#include <vector>

namespace graft::core {

/// One `T` for each variable or literal, indexed by nothing else.
template <class Key, class T, std::size_t PerVariable>
class Table {
 public:
  T& operator[](Key key) { return cells_[key.index()]; }
  const T& operator[](Key key) const { return cells_[key.index()]; }

  [[nodiscard]] bool covers(Key key) const { return key.index() < cells_.size(); }
  [[nodiscard]] std::size_t num_vars() const { return cells_.size() / PerVariable; }
  [[nodiscard]] std::span<T> cells() { return cells_; }
  [[nodiscard]] std::span<const T> cells() const { return cells_; }

  void grow(std::size_t variables) {
    if (variables > num_vars()) cells_.resize(variables * PerVariable);
  }
  void grow(std::size_t variables, const T& fill) {
    if (variables > num_vars()) cells_.resize(variables * PerVariable, fill);
  }

 private:
  std::vector<T> cells_;
};

template <class T>
using VarTable = Table<Var, T, 1>;
template <class T>
using LitTable = Table<Lit, T, 2>;

/// The finaliser of SplitMix64: the same on every platform, as runs must be.
constexpr std::uint64_t scramble(std::uint64_t value) {
  value += 0x9e3779b97f4a7c15U;
  value = (value ^ (value >> 30U)) * 0xbf58476d1ce4e5b9U;
  value = (value ^ (value >> 27U)) * 0x94d049bb133111ebU;
  return value ^ (value >> 31U);
}

}  // namespace graft::core
