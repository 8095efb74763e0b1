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
