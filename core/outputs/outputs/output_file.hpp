#pragma once

#include <exception>
#include <ostream>
#include <string>

#include "compression.hpp"
#include "destination.hpp"
#include "output_kind.hpp"

namespace graft {

/// A file that is opened before the work starts, and closed before the verdict is given.
///
/// An existing file stays as it was until `close`. A new one appears at the first flush, so that it can be read
/// while the run goes on. The name chooses the compression, and each flush leaves a complete archive.
class OutputFile final : private std::streambuf {
 public:
  /// `-` is standard output. Throws `Error` if the file cannot be written, or holds anything but `kind`.
  OutputFile(const std::string& path, const OutputKind& kind);
  /// Drops the new content, unless some of it can be seen already.
  ~OutputFile() override;

  /// A write that fails throws `Error`, with the path and the cause.
  [[nodiscard]] std::ostream& stream() { return stream_; }
  /// Throws `Error` if a write has failed, even one that the stream kept quiet about.
  void check() const;
  /// Writes all that is buffered, but puts no file in its place yet. Throws `Error` unless everything was written.
  void drain();
  /// Drains, and puts the file in its place. Later bytes are appended there.
  void publish();
  /// From now on, an existing file is not replaced.
  void keep_old() { keeps_old_ = true; }
  /// From now on, a flush replaces an existing file too.
  void replace_at_flush() { replaces_at_flush_ = true; }
  /// Publishes, and gives the file up.
  void close();

 private:
  int_type overflow(int_type byte) override;
  int sync() override;

  Compress compress_;
  Destination destination_;
  std::string block_;
  std::ostream stream_{this};
  std::exception_ptr failure_;  // It lasts, so that a file with a gap is never published.
  bool is_empty_ = true;
  bool keeps_old_ = false;
  bool replaces_at_flush_ = false;
};

}  // namespace graft
