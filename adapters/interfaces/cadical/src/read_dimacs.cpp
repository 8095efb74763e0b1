// Apart from the rest, so that a static link needs the decompressors only if files are read.

#include <array>
#include <utility>

#include "impl.hpp"

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)

const char* Solver::read_dimacs(const char* path, int& vars, int strict) {
  impl_->require(READY, "read_dimacs");
  impl_->begin_change("read_dimacs");
  impl_->has_new_clauses = true;
  return impl_->solver.read_dimacs(path, vars, strict);
}

const char* Solver::read_dimacs(std::FILE* file, const char* name, int& vars, int strict) {
  if (file == nullptr) throw graft::UsageError("read_dimacs: the file is null");
  impl_->require(READY, "read_dimacs");
  const std::string label(graft::cadical::text_of(name));
  std::string bytes;
  std::array<char, 1U << 14U> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file))
    bytes.append(block.data(), count);
  if (std::ferror(file) != 0) return (impl_->error = label + ": it cannot be read").c_str();
  impl_->begin_change("read_dimacs");
  impl_->has_new_clauses = true;
  return impl_->solver.read_dimacs_text(std::move(bytes), label, vars, strict);
}

}  // namespace CaDiCaL
