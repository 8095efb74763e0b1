#pragma once

#include <functional>
#include <graft/literal.hpp>
#include <optional>
#include <unordered_map>

namespace graft {

/// The variables that stand for a theory's atoms. Variables last, so backtracking leaves the table alone.
template <class Atom, class Hash = std::hash<Atom>>
class AtomTable {
 public:
  /// An empty table. `theory` will observe each variable that the table creates.
  template <class Theory>
  explicit AtomTable(Theory& theory) : observe_([&theory](Var var) { theory.observe(var); }) {}
  /// Refused, because the table points into itself.
  AtomTable(AtomTable&) = delete;
  AtomTable(AtomTable&&) noexcept = default;
  AtomTable& operator=(AtomTable&&) noexcept = default;

  /// The positive literal of `atom`. A new atom gets a variable from `source`: a `Solver` or a `LemmaContext`.
  template <class Source>
  Lit literal(const Atom& atom, Source& source) {
    if (const std::optional<Lit> known = find(atom)) return *known;
    const Var var = source.new_var();
    atoms_.emplace(var, &variables_.emplace(atom, var).first->first);
    observe_(var);
    return var;
  }
  /// The positive literal of `atom`, if it has one.
  [[nodiscard]] std::optional<Lit> find(const Atom& atom) const {
    const auto entry = variables_.find(atom);
    return entry == variables_.end() ? std::nullopt : std::optional<Lit>(entry->second);
  }
  /// The atom that `var` stands for, or null.
  [[nodiscard]] const Atom* atom(Var var) const {
    const auto entry = atoms_.find(var);
    return entry == atoms_.end() ? nullptr : entry->second;
  }
  /// The number of atoms.
  [[nodiscard]] std::size_t size() const { return variables_.size(); }

 private:
  std::function<void(Var)> observe_;
  std::unordered_map<Atom, Var, Hash> variables_;
  std::unordered_map<Var, const Atom*> atoms_;
};

}  // namespace graft
