#include "byte_source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace graft::io {
namespace {

[[noreturn]] void fail_with_errno(const char* action) {
  throw ReadFailure(action + std::generic_category().message(errno));
}

/// Uses the system calls directly, because `fread` and streams wait until a whole block has come.
class FileSource final : public ByteSource {
 public:
  FileSource(const std::string& path, std::function<void()> waiting)
      : owned_(path != "-"), waiting_(std::move(waiting)) {
    if (!owned_) return;
    struct stat status {};
    if (::stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode)) throw ReadFailure("is a folder, not a file");
    // Without O_NONBLOCK, a named pipe would wait for its writer here, where it cannot be interrupted.
    descriptor_ = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor_ < 0) fail_with_errno("cannot open: ");
  }
  ~FileSource() override {
    if (owned_) ::close(descriptor_);
  }

  std::size_t read(std::span<char> block) override {
    constexpr int patience_ms = 100;
    while (true) {
      pollfd request{.fd = descriptor_, .events = POLLIN, .revents = 0};
      const int ready = ::poll(&request, 1, waiting_ ? patience_ms : -1);
      const ssize_t count = ready > 0 ? ::read(descriptor_, block.data(), block.size()) : -1;
      if (count >= 0) return static_cast<std::size_t>(count);
      if (ready != 0 && errno != EINTR && errno != EAGAIN) fail_with_errno("cannot read: ");
      if (waiting_) waiting_();
    }
  }

 private:
  int descriptor_ = STDIN_FILENO;
  bool owned_;
  std::function<void()> waiting_;
};

class StringSource final : public ByteSource {
 public:
  explicit StringSource(std::string bytes) : bytes_(std::move(bytes)) {}

  std::size_t read(std::span<char> block) override {
    const std::size_t count = bytes_.copy(block.data(), block.size(), start_);
    start_ += count;
    return count;
  }

 private:
  std::string bytes_;
  std::size_t start_ = 0;
};

}  // namespace

std::string_view Peekable::look(std::size_t count) {
  while (bytes_.size() - start_ < count && !ended_) {
    bytes_.erase(0, start_);
    start_ = 0;
    const std::size_t kept = bytes_.size();
    bytes_.resize(kept + block_size);
    try {
      bytes_.resize(kept + source_->read(std::span(bytes_).subspan(kept)));
    } catch (...) {
      bytes_.resize(kept);
      throw;
    }
    ended_ = bytes_.size() == kept;
  }
  return std::string_view(bytes_).substr(start_);
}

bool Peekable::starts_with(std::string_view prefix) {
  for (std::size_t length = 1; length <= prefix.size(); ++length) {
    if (!look(length).starts_with(prefix.substr(0, length))) return false;
  }
  return true;
}

std::size_t Peekable::read(std::span<char> block) {
  if (start_ == bytes_.size()) return ended_ ? 0 : source_->read(block);
  const std::size_t count = bytes_.copy(block.data(), block.size(), start_);
  skip(count);
  return count;
}

Source open_file(const std::string& path, std::function<void()> waiting) {
  return std::make_unique<FileSource>(path, std::move(waiting));
}

Source open_string(std::string bytes) { return std::make_unique<StringSource>(std::move(bytes)); }

}  // namespace graft::io
