#pragma once

#include <functional>
#include <graft/avatar/selector.hpp>
#include <optional>
#include <unordered_map>
#include <utility>

namespace graft::avatar {

/// The answer of `Naming`.
struct Named {
  Name name;            ///< The component's name.
  bool is_new = false;  ///< Whether this call created it.
};

/// Gives equal components one name. `Key` is the prover's own form of a component or ground atom; `Hash` and
/// `Equal` must treat variants alike. Keys are kept for good.
template <class Key, class Hash = std::hash<Key>, class Equal = std::equal_to<Key>>
class Naming {
 public:
  /// Creates its names in `selector`, which must outlive it.
  explicit Naming(Selector& selector, const Hash& hash = {}, const Equal& equal = {})
      : selector_(selector), components_(0, hash, equal), atoms_(0, hash, equal) {}

  /// The name of a component with variables.
  Named name(const Key& component) {
    if (const std::optional<Name> known = find(component)) return {*known, false};
    return {components_.emplace(component, selector_.new_name()).first->second, true};
  }

  /// The name of a ground literal. Both signs of an atom share a variable. `with_complement` also makes `~name` a
  /// name, so that it can be activated when this one is false. Register a component for both at once then: a later
  /// call for the other sign does not say `is_new`.
  Named ground_name(const Key& atom, bool positive, bool with_complement = false) {
    auto entry = atoms_.find(atom);
    const bool new_atom = entry == atoms_.end();
    if (new_atom) entry = atoms_.emplace(atom, selector_.new_atom()).first;
    const Name name(Lit(entry->second, positive));
    const bool is_new = !selector_.is_name(name);
    selector_.name_ground(name.literal());
    if (with_complement) selector_.name_ground(~name.literal());
    if (new_atom) selector_.set_phase(name, true);
    return {name, is_new};
  }

  /// The name of a component with variables, if it has one.
  [[nodiscard]] std::optional<Name> find(const Key& component) const {
    const auto entry = components_.find(component);
    return entry == components_.end() ? std::nullopt : std::optional(entry->second);
  }

  /// The name of a ground literal, if it has one.
  [[nodiscard]] std::optional<Name> find_ground(const Key& atom, bool positive) const {
    const auto entry = atoms_.find(atom);
    if (entry == atoms_.end()) return std::nullopt;
    const Name name(Lit(entry->second, positive));
    return selector_.is_name(name) ? std::optional(name) : std::nullopt;
  }

 private:
  Selector& selector_;
  std::unordered_map<Key, Name, Hash, Equal> components_;
  std::unordered_map<Key, Var, Hash, Equal> atoms_;
};

}  // namespace graft::avatar
