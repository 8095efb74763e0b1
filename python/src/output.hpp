#pragma once

#include <memory>

#include "convert.hpp"
#include "outputs/output_file.hpp"
#include "outputs/solver_kinds.hpp"

namespace graft::python {

/// A file under the rules of the programs. A script has no end of the run, so each flush counts as one.
class Output {
 public:
  /// Throws `OSError` if the file cannot be written, and `UsageError` if it holds anything but `kind`.
  Output(nb::handle path, const OutputKind& kind);
  ~Output();
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  /// Calls `start(stream)`. If that throws, the file stays as it was.
  template <class Start>
  void use(Start start) {
    start(file_->stream());
    is_used_ = true;
  }

 private:
  std::unique_ptr<OutputFile> file_;
  bool is_used_ = false;
};

}  // namespace graft::python
