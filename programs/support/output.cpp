#include "output.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <graft/errors.hpp>
#include <system_error>

#include "outputs/destination.hpp"

namespace graft::cli {
namespace {

/// A file must not inherit the number of a closed standard stream. Each stand-in fails as the closed one would.
void reserve_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(descriptor, F_GETFD) < 0) ::open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

/// Devices and pipes may be shared; regular files, and files yet to be made, may not.
bool is_same_file(const std::string& first, const std::string& second) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (first.empty() || second.empty()) return false;
  if (fs::exists(first, ignored))
    return fs::is_regular_file(first, ignored) && fs::equivalent(first, second, ignored);
  const auto place = [&](const std::string& path) { return fs::weakly_canonical(fs::absolute(path), ignored); };
  return !place(first).empty() && place(first) == place(second);
}

}  // namespace

int guarded_main(const char* program, const std::function<int()>& body) {
  // These signals would end the program without a word; ignored, they make the write fail.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  reserve_standard_descriptors();
  try {
    const int code = body();
    print("");
    return code;
  } catch (const std::bad_alloc&) {
    std::fprintf(stderr, "%s: out of memory\n", program);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", program, error.what());
  }
  return 1;
}

void print(std::string_view text) {
  errno = EIO;  // Stands for the cause of an earlier failure, which the stream only remembers as a flag.
  if (!text.empty()) std::fwrite(text.data(), 1, text.size(), stdout);
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) fail_to_write("standard output", errno);
}

void print_diagnostic(std::string_view text) {
  if (!text.empty()) std::fwrite(text.data(), 1, text.size(), stderr);
}

void refuse_overwriting(const std::vector<std::string>& inputs, const std::vector<std::string>& outputs) {
  if (std::count(outputs.begin(), outputs.end(), "-") > 1)
    throw UsageError("only one file can go to standard output");
  std::vector<std::string> taken;
  taken.reserve(inputs.size() + outputs.size());
  for (const std::string& input : inputs) taken.push_back(input == "-" ? "/dev/stdin" : input);
  for (const std::string& output : outputs) {
    if (output == "-") continue;
    for (const std::string& other : taken) {
      if (is_same_file(output, other))
        throw UsageError("will not write " + output + ": the run also uses that file");
    }
    taken.push_back(output);
  }
}

}  // namespace graft::cli
