#include "child_process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <graft/errors.hpp>

namespace graft::cli {

ScratchFolder::ScratchFolder() : path_(std::filesystem::temp_directory_path() / "graft-XXXXXX") {
  if (::mkdtemp(path_.data()) == nullptr)
    throw Error("cannot make a temporary folder: " + std::generic_category().message(errno));
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string ScratchFolder::read(const char* name) const {
  std::ifstream stream(file(name), std::ios::binary);
  if (!stream) throw Error("cannot read " + file(name));
  return {std::istreambuf_iterator<char>(stream), {}};
}

pid_t start_child(std::vector<std::string> words, const ScratchFolder& folder) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  const std::string out = folder.file("out"), err = folder.file("err");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), O_WRONLY | O_CREAT, 0600);
  pid_t child = 0;
  const int failure = ::posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw Error("cannot run " + words[0] + ": " + std::generic_category().message(failure));
  return child;
}

}  // namespace graft::cli
