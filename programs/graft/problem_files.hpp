#pragma once

#include <cstdint>
#include <string>
#include <vector>

// The files that `graft compare` runs on.

namespace graft::cli {

enum class Language : std::uint8_t { dimacs, smtlib, tptp };

/// By the file's ending, after that of any compression. A file with an unknown one is DIMACS.
[[nodiscard]] Language language_of(const std::string& path);

/// Replaces each folder by the DIMACS files in it and below it or, if it has none, by its SMT-LIB and TPTP files.
/// Drops repeats.
[[nodiscard]] std::vector<std::string> find_problems(const std::vector<std::string>& paths);

/// Whether `pattern` has `{}`, and is not itself the name of a file.
[[nodiscard]] bool is_per_formula(const std::string& pattern);
/// Such a pattern with the path of `formula`, less its endings, in place of each `{}`.
[[nodiscard]] std::string weights_path(std::string pattern, const std::string& formula);

}  // namespace graft::cli
