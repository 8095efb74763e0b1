#include "search/importer.hpp"

namespace graft::core {

bool Importer::import_all() {
  const Assignment& assignment = state_.assignment;
  // Each of the three only grows.
  const auto progress = [&] { return assignment.num_vars() + assignment.next_stamp() + assignment.fixed().size(); };
  const std::uint64_t before = progress();
  bool restored = false;
  // An effect may ask a theory for a weight or a reason, and that callback may add more.
  do {
    import_variables();
    restored = simplifier_.restore_if_needed(inbox_.literals()) || restored;
    if (!inbox_.empty()) inbox_.apply();
  } while (!inbox_.empty() || inbox_.num_vars() > assignment.num_vars());
  return restored || progress() != before || !state_.conflicts.empty() || inserter_.refuted();
}

}  // namespace graft::core
