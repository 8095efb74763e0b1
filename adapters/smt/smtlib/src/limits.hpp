#pragma once

#include <cstddef>

/// Input beyond these is refused.
namespace graft::smt::smtlib::limits {

inline constexpr std::size_t token_bytes = 1U << 24U;
inline constexpr std::size_t number_digits = 100'000;
inline constexpr std::size_t term_nesting = 4'000'000;
inline constexpr std::size_t terms_of_one_expansion = 1U << 20U;
inline constexpr std::size_t sort_nesting = 100;
inline constexpr std::size_t sort_arity = 10'000;
inline constexpr std::size_t distinct_numbers = 2'000;
inline constexpr std::size_t errors_in_a_row = 100;
/// Less than a pipe holds, so that a client that never reads diagnostics cannot block the script.
inline constexpr std::size_t diagnostic_bytes = 12'000;

}  // namespace graft::smt::smtlib::limits
