#include "problem_files.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <graft/errors.hpp>
#include <optional>
#include <set>

namespace graft::cli {
namespace {

bool has_ending(const std::filesystem::path& path, std::initializer_list<std::string_view> endings) {
  std::string ending = path.extension().string();
  for (char& letter : ending) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return std::find(endings.begin(), endings.end(), ending) != endings.end();
}

std::filesystem::path without_compression(std::filesystem::path path) {
  if (has_ending(path, {".gz", ".xz", ".bz2", ".lzma"})) path.replace_extension();
  return path;
}

std::optional<Language> language_in_name(const std::filesystem::path& path) {
  const std::filesystem::path plain = without_compression(path);
  if (has_ending(plain, {".cnf", ".icnf", ".dimacs"})) return Language::dimacs;
  if (has_ending(plain, {".smt2"})) return Language::smtlib;
  if (has_ending(plain, {".p", ".tptp"})) return Language::tptp;
  return std::nullopt;
}

std::set<std::string> problems_in(const std::string& folder) {
  std::set<std::string> formulas, others;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    const std::optional<Language> language = language_in_name(entry.path());
    std::error_code ignored;
    if (!language || entry.is_directory(ignored) || entry.path().filename().string().starts_with('.')) continue;
    (language == Language::dimacs ? formulas : others).insert(entry.path());
  }
  if (formulas.empty() && others.empty())
    throw InputError(folder, 0, "the folder has no .cnf, .icnf, .dimacs, .smt2, .p or .tptp file");
  return formulas.empty() ? others : formulas;
}

}  // namespace

Language language_of(const std::string& path) { return language_in_name(path).value_or(Language::dimacs); }

std::vector<std::string> find_problems(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  std::set<std::filesystem::path> seen;
  for (const std::string& path : paths) {
    std::error_code ignored;
    for (const std::string& file :
         std::filesystem::is_directory(path, ignored) ? problems_in(path) : std::set{path}) {
      if (seen.insert(std::filesystem::path(file).lexically_normal()).second) files.push_back(file);
    }
  }
  return files;
}

bool is_per_formula(const std::string& pattern) {
  std::error_code ignored;
  return pattern.find("{}") != std::string::npos && !std::filesystem::exists(pattern, ignored);
}

std::string weights_path(std::string pattern, const std::string& formula) {
  if (!is_per_formula(pattern)) return pattern;
  std::filesystem::path path = without_compression(formula);
  if (language_in_name(formula)) path.replace_extension();
  const std::string stem = path.string();
  for (std::size_t at = 0; (at = pattern.find("{}", at)) != std::string::npos; at += stem.size())
    pattern.replace(at, 2, stem);
  return pattern;
}

}  // namespace graft::cli
