#include "output.hpp"

#include <cerrno>

namespace graft::python {

Output::Output(nb::handle path, const OutputKind& kind) {
  const auto name = from_python<std::string>(path);
  try {
    file_ = std::make_unique<OutputFile>(name == "-" ? "./-" : name, kind);
    file_->replace_at_flush();
    file_->stream().exceptions(
        std::ios::goodbit);  // The writers look at the stream where they can afford to throw.
  } catch (const WriteError& error) {
    errno = error.number;
    checked(PyErr_SetFromErrnoWithFilenameObject(PyExc_OSError, path.ptr()));
  }
}

Output::~Output() {
  try {
    if (is_used_) file_->close();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): only a flush can report it.
  }
}

}  // namespace graft::python
