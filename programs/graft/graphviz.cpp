#include "graphviz.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <graft/errors.hpp>
#include <memory>
#include <system_error>

namespace graft::cli {
namespace {

/// The length of the printable UTF-8 character that `text` starts with, or 0.
std::size_t printable_length(std::string_view text) {
  const auto byte = [text](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
  if (byte(0) < 0xC0) return byte(0) >= ' ' && byte(0) <= '~' ? 1 : 0;
  const std::size_t length = byte(0) < 0xE0 ? 2 : byte(0) < 0xF0 ? 3 : 4;
  unsigned code = byte(0) & (0xFFU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0U) != 0x80) return 0;
    code = code << 6U | (byte(i) & 0x3FU);
  }
  constexpr std::array<unsigned, 5> lowest{0, 0, 0xA0, 0x800, 0x10000};
  const bool reserved = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
  return code >= lowest[length] && !reserved ? length : 0;
}

[[noreturn]] void fail_to_render(const std::string& action, int error) {
  throw Error(action + ": " + std::generic_category().message(error));
}

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using ScratchFile = std::unique_ptr<std::FILE, CloseFile>;

ScratchFile scratch_file(std::string_view content) {
  ScratchFile file(std::tmpfile());
  if (!file || std::fwrite(content.data(), 1, content.size(), file.get()) != content.size() ||
      std::fseek(file.get(), 0, SEEK_SET) != 0) {
    fail_to_render("cannot write a temporary file for Graphviz", errno);
  }
  return file;
}

}  // namespace

std::string label_text(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    if (text.find_first_of("&<>\"[]") == 0) {
      safe.append("&#").append(std::to_string(text[0])).append(";");
    } else if (text[0] == '\\') {
      safe.append("\\\\");
    } else {
      safe.append(length == 0 ? "?" : text.substr(0, length));
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return safe;
}

std::string render(const std::string& dot_source, const std::string& format) {
  // Files instead of pipes: neither side can stall the other.
  const ScratchFile input = scratch_file(dot_source);
  const ScratchFile output = scratch_file("");
  std::string program = "dot", format_flag = "-T" + format;
  const std::array<char*, 3> words{program.data(), format_flag.data(), nullptr};

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output.get()), STDOUT_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, program.c_str(), &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) fail_to_render("cannot run 'dot'; install Graphviz, or use --format dot", error);
  int status = 0;
  if (waitpid(child, &status, 0) < 0 || status != 0) throw Error("Graphviz's 'dot' could not draw the picture");

  std::rewind(output.get());
  std::string picture;
  for (int byte = std::fgetc(output.get()); byte != EOF; byte = std::fgetc(output.get())) {
    picture.push_back(static_cast<char>(byte));
  }
  if (std::ferror(output.get()) != 0) fail_to_render("cannot read the picture from Graphviz", errno);
  return picture;
}

}  // namespace graft::cli
