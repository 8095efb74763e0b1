#pragma once

#include <cstdint>
#include <vector>

#include "logic/term.hpp"

namespace graft::prover {

/// Whose variables a term has. The two premises of an inference are kept apart this way, without renaming.
enum class Scope : std::uint8_t { first, second, result };

struct ScopedTerm {
  const Term* term = nullptr;
  Scope scope = Scope::first;
};

/// A most general unifier.
class Unifier {
 public:
  explicit Unifier(TermBank& terms) : terms_(terms) {}

  /// Starts from the empty substitution.
  bool unify(ScopedTerm left, ScopedTerm right);
  /// The instance of a term, after a successful `unify`. Its variables are numbered from 0 as they are met.
  const Term* apply(ScopedTerm scoped);
  /// Like `apply`, but each occurrence of `old_term` becomes `new_term`, which is an instance already.
  const Term* apply_replacing(ScopedTerm scoped, const Term* old_term, const Term* new_term);

 private:
  static std::size_t slot(ScopedTerm variable) {
    return 2 * std::size_t{variable.term->variable()} + static_cast<std::size_t>(variable.scope);
  }
  [[nodiscard]] ScopedTerm binding(ScopedTerm variable) const {
    return slot(variable) < bindings_.size() ? bindings_[slot(variable)] : ScopedTerm{};
  }
  [[nodiscard]] ScopedTerm resolve(ScopedTerm scoped) const;
  void bind(ScopedTerm variable, ScopedTerm value);
  bool occurs(ScopedTerm variable, ScopedTerm scoped);
  bool extend(ScopedTerm left, ScopedTerm right);

  TermBank& terms_;
  std::vector<ScopedTerm> bindings_;
  std::vector<std::size_t> bound_;
  std::uint32_t result_variables_ = 0;
};

}  // namespace graft::prover
