#pragma once

#include <memory>
#include <ostream>
#include <string>
#include <string_view>

namespace graft::cli {

/// A file that is opened before the work starts, and closed before the verdict is given.
///
/// An existing file stays as it was until the stream is first flushed, or closed; so flush only what is worth
/// more than the old content. A name that ends in `.gz`, `.xz` or `.bz2` gets that compression, and each flush
/// leaves a complete archive.
class OutputFile {
 public:
  /// `-` is standard output. Throws `Error` if the file cannot be written.
  explicit OutputFile(const std::string& path);
  /// Drops the new content, unless some of it was flushed.
  ~OutputFile();

  /// A write that fails throws `Error`, with the path and the cause.
  [[nodiscard]] std::ostream& stream() { return stream_; }
  /// Whether flushing or closing would replace a file.
  [[nodiscard]] bool would_replace() const;
  /// Throws `Error` if a write has failed, even one that the stream kept quiet about.
  void check() const;
  /// Throws `Error` unless everything was written.
  void close();
  /// Writes `text`, and closes the file.
  void write_and_close(std::string_view text);

 private:
  class Buffer;

  std::unique_ptr<Buffer> buffer_;
  std::ostream stream_;
};

}  // namespace graft::cli
