// The only calls of the library that print, as CaDiCaL's hosts ask for just that.

#include "impl.hpp"

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)

void Solver::Impl::print(const std::string& line) const {
  if (settings.get("quiet") > 0) return;
  std::printf("%s%s\n", prefix.c_str(), line.c_str());
  std::fflush(stdout);
}

std::int64_t Solver::get_statistic_value(const char* name) const {
  for (const graft::CounterInfo& counter : graft::describe_counters()) {
    if (counter.name == graft::cadical::text_of(name))
      return static_cast<std::int64_t>(impl().engine.statistics().*counter.field);
  }
  return -1;
}

void Solver::prefix(const char* text) { impl().prefix = graft::cadical::text_of(text); }

void Solver::statistics() {
  for (const graft::CounterInfo& counter : graft::describe_counters())
    impl().print(std::string(counter.name) + ": " + std::to_string(impl().engine.statistics().*counter.field));
}

void Solver::resources() {
  impl().print("seconds in solves: " + std::to_string(impl().engine.statistics().seconds));
}

void Solver::options() {
  for (const graft::OptionInfo& info : graft::describe_options())
    impl().print("--" + std::string(info.name) + "=" + graft::get_option(impl().options(), info.name));
}

}  // namespace CaDiCaL
