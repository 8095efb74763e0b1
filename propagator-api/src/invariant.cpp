#include <graft/detail/invariant.hpp>
#include <stdexcept>
#include <string>

namespace graft::detail {

void invariant_is_broken(const char* condition, const char* file, int line) {
  throw std::logic_error(std::string(file) + ":" + std::to_string(line) + ": broken invariant: " + condition);
}

}  // namespace graft::detail
