#pragma once

// For Graft's own libraries. Not part of the API.

namespace graft::detail {

/// Guards a check that needs more than one expression: `if constexpr (checks_invariants) ...`.
#ifdef GRAFT_CHECK_INVARIANTS
constexpr bool checks_invariants = true;
#else
constexpr bool checks_invariants = false;
#endif

/// Throws `std::logic_error`.
[[noreturn]] void invariant_is_broken(const char* condition, const char* file, int line);

}  // namespace graft::detail

/// States an inner invariant. It is always compiled, but evaluated only with GRAFT_CHECK_INVARIANTS.
#define GRAFT_ASSERT(...)                                                       \
  (::graft::detail::checks_invariants && !(__VA_ARGS__)                         \
       ? ::graft::detail::invariant_is_broken(#__VA_ARGS__, __FILE__, __LINE__) \
       : void())
