#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <string_view>
#include <utility>

namespace spdlog {
class logger;
}

namespace graft::core {

/// One solver's logger. It has no sink, and so costs nothing, until the user gives it one.
class Log {
 public:
  void set_sink(std::function<void(std::string_view)> sink);
  void event(std::string_view what,
             std::initializer_list<std::pair<std::string_view, std::uint64_t>> figures) const;

 private:
  std::shared_ptr<spdlog::logger> logger_;
};

}  // namespace graft::core
