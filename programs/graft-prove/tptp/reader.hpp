#pragma once

#include <cstddef>
#include <functional>
#include <graft/text_input.hpp>
#include <string>

#include "logic/problem.hpp"

namespace graft::prover {

/// The most include directives that one problem may follow, and how deeply they may nest.
inline constexpr std::size_t max_includes = 10'000;
inline constexpr std::size_t max_include_depth = 100;

/// Where the reader gets its files.
struct FileSystem {
  /// Opens a path, or throws `InputError`.
  std::function<TextInput(const std::string& path)> open;
  /// A name that all paths of one file share, or an empty one if there is no such file.
  std::function<std::string(const std::string& path)> identify;
  /// The TPTP library's folder, if there is one.
  std::string library;
  /// Hears of each included file that has nothing but comments.
  std::function<void(const std::string& path)> on_empty_include{};
};

/// `FileSystem::identify` for the real one.
[[nodiscard]] std::string identify_on_disk(const std::string& path);

/// Adds the CNF and FOF statements of a TPTP file to `problem`. An include is looked for beside the file that has
/// it, then beside the first file, then in the library. Throws `InputError`.
void read_tptp(const std::string& path, const FileSystem& files, Problem& problem);

}  // namespace graft::prover
