#pragma once

#include <graft/errors.hpp>
#include <string>
#include <string_view>

namespace graft {

/// The system has refused to open or write an output.
struct WriteError : Error {
  WriteError(const std::string& name, int error);

  int number;  ///< As in `errno`.
};

[[noreturn]] void fail_to_write(const std::string& name, int error);

/// Where the bytes of an output go. For a regular file they go to a draft without a name, which takes the file's
/// place at `publish`. So however the process ends before that, the old file is intact and no litter is left.
/// Devices, pipes and standard output are written directly. Every failure throws `Error`.
class Destination {
 public:
  /// `-` is standard output.
  explicit Destination(const std::string& path);
  ~Destination();
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;

  void write(std::string_view bytes);
  /// Puts the draft in the file's place. Later bytes are appended there.
  void publish();
  /// Publishes, and gives the file up.
  void close();

  /// Whether the bytes so far are out of sight.
  [[nodiscard]] bool is_draft() const { return !target_.empty(); }
  /// Whether `publish` would replace a file.
  [[nodiscard]] bool would_replace() const;

 private:
  void open_draft();
  void move_to(int descriptor);

  std::string name_;
  std::string target_;  // While there is a draft: the file's path, with symbolic links followed.
  int descriptor_ = -1;
};

}  // namespace graft
