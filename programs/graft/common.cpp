#include "common.hpp"

#include <unistd.h>

#include <algorithm>

namespace graft::cli {

void print_warning(const std::string& message) { print_diagnostic("graft: " + message + "\n"); }

void warn_of_no_weights(const std::string& path) { print_warning(path + ": warning: the file lists no weight"); }

std::vector<std::string> checked_inputs(std::vector<std::string> paths) {
  if (std::count(paths.begin(), paths.end(), "-") > 1) throw UsageError("standard input can be read only once");
  for (const std::string& path : paths) {
    // Opening gives the message. Only a path that will fail is opened: a named pipe would lose its writer.
    if (!path.empty() && path != "-" && ::access(path.c_str(), R_OK) != 0) static_cast<void>(TextInput::open(path));
  }
  return paths;
}

Report make_report(const Statistics& statistics, const SyncCounts* counts) {
  Report report(statistics);
  if (counts != nullptr) {
    report.set("weighted_syncs", counts->weighted_syncs);
    report.set("weighted_retractions", counts->weighted_retractions);
  }
  return report;
}

}  // namespace graft::cli
