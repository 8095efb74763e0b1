#pragma once

#include <cstdio>
#include <fstream>
#include <iterator>
#include <string>

namespace graft::test {

/// A path in the build tree, whose file is removed at the end.
class ScratchFile {
 public:
  explicit ScratchFile(const char* name) : path_(std::string(GRAFT_BIN_DIR "/cadical test ") + name) {}
  ~ScratchFile() { std::remove(path()); }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  [[nodiscard]] const char* path() const { return path_.c_str(); }
  [[nodiscard]] std::string read() const {
    std::ifstream file(path_, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
  }

 private:
  std::string path_;
};

}  // namespace graft::test
