#include "base/log.hpp"

#include <spdlog/details/null_mutex.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>

#include <exception>
#include <string>

namespace graft::core {
namespace {

class FunctionSink final : public spdlog::sinks::base_sink<spdlog::details::null_mutex> {
 public:
  explicit FunctionSink(std::function<void(std::string_view)> function) : function_(std::move(function)) {}

  /// spdlog would print the user's exception and swallow it.
  void rethrow_failure() {
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    try {
      function_({message.payload.data(), message.payload.size()});
    } catch (...) {
      failure_ = std::current_exception();
    }
  }
  void flush_() override {}

  std::function<void(std::string_view)> function_;
  std::exception_ptr failure_;
};

}  // namespace

void Log::set_sink(std::function<void(std::string_view)> sink) {
  logger_ =
      sink ? std::make_shared<spdlog::logger>("graft", std::make_shared<FunctionSink>(std::move(sink))) : nullptr;
}

void Log::event(std::string_view what,
                std::initializer_list<std::pair<std::string_view, std::uint64_t>> figures) const {
  // A copy, as the sink may replace itself.
  const std::shared_ptr<spdlog::logger> logger = logger_;
  if (!logger) return;
  std::string line(what);
  for (const auto& [name, figure] : figures)
    line.append(" ").append(name).append("=").append(std::to_string(figure));
  logger->log(spdlog::level::info, spdlog::string_view_t(line));
  static_cast<FunctionSink&>(*logger->sinks().front()).rethrow_failure();
}

}  // namespace graft::core
