#include "graphviz.hpp"

#include <sys/wait.h>

#include <fstream>
#include <graft/errors.hpp>

#include "child_process.hpp"
#include "support/output.hpp"

namespace graft::cli {

std::string render(const std::string& dot_source, const std::string& format) {
  const ScratchFolder folder;
  const std::string source = folder.file("source");
  if (!(std::ofstream(source) << dot_source << std::flush))
    throw Error("cannot write a temporary file for Graphviz");
  pid_t child = 0;
  try {
    child = start_child({"dot", "-T" + format, source}, folder);
  } catch (const Error& error) {
    throw Error(std::string(error.what()) + "; install Graphviz, or use --format dot");
  }
  int status = 0;
  const bool has_drawn = ::waitpid(child, &status, 0) == child && status == 0;
  print_diagnostic(folder.read("err"));
  if (!has_drawn) throw Error("Graphviz's 'dot' could not draw the picture");
  return folder.read("out");
}

}  // namespace graft::cli
