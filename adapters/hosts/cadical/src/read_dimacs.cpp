// Apart from the rest, so that a static link needs the decompressors only if files are read.

#include <array>
#include <utility>

#include "impl.hpp"

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)

const char* Solver::read_dimacs(std::FILE* file, const char* name, int& vars, int strict) {
  if (file == nullptr) throw graft::UsageError("read_dimacs: the file is null");
  impl().require(READY, "read_dimacs");
  const std::string label(graft::cadical::text_of(name));
  std::string bytes;
  std::array<char, 1U << 14U> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file))
    bytes.append(block.data(), count);
  if (std::ferror(file) != 0) return (impl().message = label + ": it cannot be read").c_str();
  return read_dimacs_text(std::move(bytes), label, vars, strict);
}

}  // namespace CaDiCaL
