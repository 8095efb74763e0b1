#include "status_line.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <utility>

#include "support/output.hpp"

namespace graft::cli {
namespace {

constexpr std::chrono::milliseconds status_interval{200};
constexpr const char* erase_line = "\r\x1B[K";

std::size_t terminal_width() {
  constexpr std::size_t usual_width = 80;
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usual_width;
}

}  // namespace

StatusLine::StatusLine()
    : on_terminal_(::isatty(STDERR_FILENO) != 0), next_(std::chrono::steady_clock::now() + status_interval) {}

void StatusLine::show(const std::string& text) {
  if (!on_terminal_) return;
  print_diagnostic(erase_line + text.substr(0, terminal_width() - 1));
  visible_ = true;
  next_ = std::chrono::steady_clock::now() + status_interval;
}

void StatusLine::clear() {
  if (std::exchange(visible_, false)) print_diagnostic(erase_line);
}

}  // namespace graft::cli
