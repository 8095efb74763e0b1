#pragma once

#include <chrono>
#include <string>

namespace graft::cli {

/// One line of progress on standard error that overwrites itself. It shows only on a terminal.
class StatusLine {
 public:
  StatusLine();
  ~StatusLine() { clear(); }
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;

  /// Whether it is time to `show` a new text.
  [[nodiscard]] bool due() const { return on_terminal_ && std::chrono::steady_clock::now() >= next_; }
  /// Replaces the text, which is cut to the terminal's width.
  void show(const std::string& text);
  /// Removes the line, to make room for other output.
  void clear();

 private:
  bool on_terminal_;
  bool visible_ = false;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace graft::cli
