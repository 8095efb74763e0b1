#pragma once

#include <graft/avatar/selector.hpp>
#include <string>

namespace graft::avatar {

[[noreturn]] inline void refuse(const char* call, const std::string& cause) {
  throw UsageError(std::string(call) + ": " + cause);
}

inline void require_name(const Selector& selector, const char* call, Name name) {
  if (!selector.is_name(name)) refuse(call, "unknown name " + to_string(name.literal()));
}

}  // namespace graft::avatar
