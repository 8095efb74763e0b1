#include "search/automatic_repairer.hpp"

#include <cstdlib>
namespace graft::core {
static double knob(const char* n, double d) {
  const char* v = getenv(n);
  return v ? atof(v) : d;
}
void AutomaticRepairer::begin_solve() {}
void AutomaticRepairer::note_model() {}
void AutomaticRepairer::repair(ConflictReport* report) {
  static const double m = knob("M", 0);
  trail_.act_as_stack(m != 0);
  if (m == 0)
    graph_.repair(report);
  else if (m == 1)
    cb_.repair(report);
  else
    ncb_.repair(report);
}
bool AutomaticRepairer::undo_to_free(Lit lit) { return graph_.undo_to_free(lit); }
}  // namespace graft::core
