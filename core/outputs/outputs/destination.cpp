#include "destination.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <random>
#include <system_error>
#include <utility>

namespace graft {
namespace {

namespace fs = std::filesystem;

constexpr mode_t new_file_mode = 0666;  // Less the umask.

/// The standard stream that is open on this file, or -1. Opening `/dev/stdout` anew would write over that stream.
int standard_stream_on(const struct stat& file) {
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat stream {};
    if (::fstat(descriptor, &stream) == 0 && stream.st_dev == file.st_dev && stream.st_ino == file.st_ino) {
      return descriptor;
    }
  }
  return -1;
}

/// Follows symbolic links, even to a file that is yet to be made. The result is empty for a path like `/dev/fd/3`,
/// which stands for a descriptor of the caller's: that would not follow a replacement.
fs::path link_target(fs::path path) {
  constexpr int most_links = 40;
  std::error_code ignored;
  path = fs::absolute(path, ignored);
  for (int links = 0; links < most_links && fs::is_symlink(path, ignored); ++links) {
    if (fs::canonical(path.parent_path(), ignored).string().starts_with("/proc/")) return {};
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path;
}

/// Returns -1 if the folder takes no file.
int open_nameless_file(const fs::path& folder) {
#ifdef O_TMPFILE
  if (const int file = ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, new_file_mode); file >= 0)
    return file;
#endif
  std::string name = folder / ".graft-XXXXXX";
  const int file = ::mkostemp(name.data(), O_CLOEXEC);
  if (file >= 0) ::unlink(name.c_str());
  return file;
}

}  // namespace

WriteError::WriteError(const std::string& name, int error)
    : Error("cannot write " + name + ": " + std::generic_category().message(error)), number(error) {}

void fail_to_write(const std::string& name, int error) { throw WriteError(name, error); }

Destination::Destination(const std::string& path) : name_(path == "-" ? "standard output" : path) {
  struct stat file {};
  const bool exists = path == "-" || ::stat(path.c_str(), &file) == 0;
  if (!exists && errno != ENOENT) fail_to_write(name_, errno);
  const bool is_regular = S_ISREG(file.st_mode);
  const int stream = path == "-" ? STDOUT_FILENO : is_regular ? standard_stream_on(file) : -1;
  if (stream < 0 && (!exists || is_regular)) target_ = link_target(path);
  if (stream >= 0) {
    descriptor_ = ::fcntl(stream, F_DUPFD_CLOEXEC, 0);
  } else if (is_draft()) {
    open_draft();
  } else {
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  }
  if (descriptor_ < 0) fail_to_write(name_, errno);
}

Destination::~Destination() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void Destination::open_draft() {
  // Renaming would get past a write protection.
  if (would_replace() && ::access(target_.c_str(), W_OK) != 0) return;
  descriptor_ = open_nameless_file(fs::path(target_).parent_path());
  if (descriptor_ < 0 && would_replace()) descriptor_ = open_nameless_file(fs::temp_directory_path());
}

bool Destination::would_replace() const { return is_draft() && ::access(target_.c_str(), F_OK) == 0; }

void Destination::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail_to_write(name_, errno);
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

/// Copies the draft into the open file `descriptor`, and goes on there.
void Destination::move_to(int descriptor) {
  if (descriptor < 0) fail_to_write(name_, errno);
  const int draft = std::exchange(descriptor_, descriptor);
  std::string block(std::size_t{1} << 16U, '\0');
  ssize_t count = 0;
  for (off_t at = 0; (count = ::pread(draft, block.data(), block.size(), at)) > 0; at += count) {
    write({block.data(), static_cast<std::size_t>(count)});
  }
  if (count < 0) fail_to_write(name_, errno);
  ::close(draft);
}

// Only `rename` replaces a file in one step, so the draft first gets a name beside it: by a link if the file system
// can do that, and else as a copy. Where the folder forbids this, the file itself is overwritten.
void Destination::publish() {
  if (!is_draft()) return;
  const std::string target = std::exchange(target_, {});
  const std::string beside = fs::path(target).replace_filename(".graft-" + std::to_string(std::random_device()()));
  const std::string draft = "/proc/self/fd/" + std::to_string(descriptor_);
  try {
    if (::linkat(AT_FDCWD, draft.c_str(), AT_FDCWD, beside.c_str(), AT_SYMLINK_FOLLOW) != 0) {
      const int copy = ::open(beside.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, new_file_mode);
      if (copy >= 0) move_to(copy);
    }
  } catch (...) {
    ::unlink(beside.c_str());
    throw;
  }
  if (struct stat old{}; ::stat(target.c_str(), &old) == 0) ::fchmod(descriptor_, old.st_mode & ACCESSPERMS);
  if (std::rename(beside.c_str(), target.c_str()) == 0) return;
  ::unlink(beside.c_str());
  move_to(::open(target.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, new_file_mode));
}

void Destination::close() {
  publish();
  if (descriptor_ >= 0 && ::close(std::exchange(descriptor_, -1)) != 0) fail_to_write(name_, errno);
}

}  // namespace graft
