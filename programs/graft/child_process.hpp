#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace graft::cli {

/// A temporary folder for the files of a child process. With files instead of pipes, neither side can stall.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  [[nodiscard]] std::string file(const char* name) const { return path_ + "/" + name; }
  /// The bytes of one of its files.
  [[nodiscard]] std::string read(const char* name) const;

 private:
  std::string path_;
};

/// Starts the program `words[0]`, found on the `PATH`. It writes to `out` and `err` in `folder`. Throws `Error`.
[[nodiscard]] pid_t start_child(std::vector<std::string> words, const ScratchFolder& folder);

}  // namespace graft::cli
