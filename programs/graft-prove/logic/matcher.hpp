#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "logic/term.hpp"

namespace graft::prover {

/// A substitution that instantiates patterns. The variables of the instances count as constants.
class Matcher {
 public:
  explicit Matcher(TermBank& terms) : terms_(terms) {}

  /// Extends the substitution so that it maps `pattern` to `instance`. A failure may leave some bindings.
  bool extend(const Term* pattern, const Term* instance) {
    if (pattern->is_variable()) return bind(pattern->variable(), instance);
    if (pattern->is_ground()) return pattern == instance;
    if (pattern->head != instance->head || pattern->size > instance->size) return false;
    terms_.budget().tick();
    for (std::uint32_t position = 0; position < pattern->arity; ++position) {
      if (!extend(pattern->arg(position), instance->arg(position))) return false;
    }
    return true;
  }

  /// Like `extend`, from the empty substitution.
  bool match(const Term* pattern, const Term* instance) {
    undo_to(0);
    return extend(pattern, instance);
  }

  /// All variables of `pattern` must be bound.
  const Term* apply(const Term* pattern) {
    return terms_.map_variables(pattern, [this](std::uint32_t variable) { return bindings_[variable]; });
  }

  /// Whether a variable in this mask is bound to anything but itself.
  [[nodiscard]] bool moves_any(std::uint64_t variables) const {
    return std::any_of(bound_.begin(), bound_.end(), [&](std::uint32_t variable) {
      return (variables >> (variable % 64) & 1U) != 0 && bindings_[variable] != terms_.variable(variable);
    });
  }

  [[nodiscard]] std::size_t mark() const { return bound_.size(); }
  void undo_to(std::size_t mark) {
    for (; bound_.size() > mark; bound_.pop_back()) bindings_[bound_.back()] = nullptr;
  }

 private:
  bool bind(std::uint32_t variable, const Term* value) {
    if (variable >= bindings_.size()) bindings_.resize(variable + 1);
    if (bindings_[variable] != nullptr) return bindings_[variable] == value;
    bindings_[variable] = value;
    bound_.push_back(variable);
    return true;
  }

  TermBank& terms_;
  std::vector<const Term*> bindings_;
  std::vector<std::uint32_t> bound_;
};

}  // namespace graft::prover
