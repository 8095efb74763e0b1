#include <graft/conflict.hpp>

namespace graft {

double paper_weight(const ConflictView& conflict, Lit literal) {
  // Every chunk has a literal of its own level, and earlier chunks have the lower ones. A power of two keeps the
  // penalty exact, and small enough that it only breaks near ties.
  constexpr double penalty = 1.0 / 1024;
  const double earliness =
      static_cast<double>(conflict.conflict_level()) - static_cast<double>(conflict.level(literal));
  return (conflict.is_propagated(literal) ? 8 : 1) + (earliness > 0 ? penalty * earliness : 0);
}

double cb_weight(const ConflictView& conflict, Lit literal) {
  return conflict.level(literal) >= conflict.conflict_level() ? -1 : 1;
}

double ncb_weight(const ConflictView& conflict, Lit literal) {
  return conflict.level(literal) > conflict.backjump_level() ? -1 : 1;
}

}  // namespace graft
