#include "search/inspection.hpp"

#include "repair/conflict_snapshot.hpp"

namespace graft::core {

void Inspection::report(const std::function<void(ConflictReport*)>& repair) {
  ConflictReport report = ConflictSnapshot(state_, trail_, analysis_, state_.conflicts.front().literals).report();
  const Journal& journal = state_.assignment.journal();
  const Journal::Position before = journal.end();
  repair(&report);

  report.number = state_.stats.conflicts;
  report.undone.assign(journal.undone.data() + before.undone, journal.undone.data() + journal.undone.size());
  for (const Chunk chunk : std::span(journal.undone_chunks).subspan(before.undone_chunks)) {
    report.undone_chunks.insert(chunk);
  }
  // A copy, as the inspector may replace itself.
  const Inspector inspector = inspector_;
  state_.recorder.callback("inspect", {}, false, [&] {
    if (inspector) inspector(report);
    return false;
  });
}

}  // namespace graft::core
