#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

namespace graft::prover {

/// A function or predicate symbol. Symbols are numbered densely.
enum class Symbol : std::uint32_t { equality = 0 };

[[nodiscard]] constexpr std::uint32_t index(Symbol symbol) { return static_cast<std::uint32_t>(symbol); }

enum class SymbolKind : std::uint8_t {
  predicate,
  function,
  distinct_constant,  ///< A distinct object or a number: it is unequal to every other one.
  distinctness        ///< `$distinct`, which the clausifier spells out.
};

struct SymbolInfo {
  std::string name;  ///< As TPTP writes it, with quotes where it needs them.
  std::uint32_t arity = 0;
  SymbolKind kind = SymbolKind::function;
};

/// The symbols of a problem. One name with two arities, or as both predicate and function, is two symbols.
class Signature {
 public:
  Signature() { intern("=", 2, SymbolKind::predicate); }

  Symbol intern(const std::string& name, std::size_t arity, SymbolKind kind) {
    std::vector<Symbol>& namesakes = by_name_[name];
    for (const Symbol symbol : namesakes) {
      if ((*this)[symbol].arity == arity && (*this)[symbol].kind == kind) return symbol;
    }
    symbols_.push_back({name, static_cast<std::uint32_t>(arity), kind});
    return namesakes.emplace_back(static_cast<Symbol>(symbols_.size() - 1));
  }

  /// The constant for a number. Those with the same `value` are one, which is named as it was first written.
  Symbol number(const std::string& value, const std::string& name) {
    const auto [entry, is_new] = by_value_.try_emplace(value);
    if (is_new) entry->second = intern(name, 0, SymbolKind::distinct_constant);
    return entry->second;
  }

  /// A symbol whose name is `prefix` and a number, and which is not in use.
  Symbol fresh(const std::string& prefix, std::size_t arity, SymbolKind kind) {
    std::string name;
    do {
      name = prefix + std::to_string(++fresh_count_);
    } while (by_name_.contains(name));
    return intern(name, arity, kind);
  }

  [[nodiscard]] const SymbolInfo& operator[](Symbol symbol) const { return symbols_[index(symbol)]; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(symbols_.size()); }

 private:
  std::vector<SymbolInfo> symbols_;
  std::unordered_map<std::string, std::vector<Symbol>> by_name_;
  std::unordered_map<std::string, Symbol> by_value_;
  std::size_t fresh_count_ = 0;
};

}  // namespace graft::prover
