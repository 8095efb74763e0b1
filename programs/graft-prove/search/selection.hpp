#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "logic/ordering.hpp"
#include "search/strategy.hpp"

namespace graft::prover {

/// An estimate of the inferences that a literal would take part in.
using PartnerCount = std::function<std::size_t(const Literal&)>;

/// The positions of the eligible literals of a clause that is not empty: one negative literal, or else all maximal
/// ones, which are then positive. Any such choice keeps the calculus complete.
std::vector<std::uint32_t> select_literals(const Literals& literals, Selection selection, Ordering& ordering,
                                           const PartnerCount& partners);

}  // namespace graft::prover
