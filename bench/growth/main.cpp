// bench-growth [CALL SIZE]: makes one public call at one size, or lists the calls. run.py does the measuring.

#include <cstdio>
#include <graft/parse_number.hpp>
#include <string>

#include "calls.hpp"

int main(int argc, char** argv) try {
  using namespace graft::bench;
  const auto size = graft::parse_number<std::uint32_t>(argc == 3 ? argv[2] : "").value_or(0);
  for (const std::span<const Call> calls : {solver_calls(), adapter_calls(), smt_calls()}) {
    for (const Call& call : calls) {
      if (argc == 1) std::puts(std::string(call.name).c_str());
      if (size < 2 || call.name != argv[1]) continue;
      call.run(size);
      std::puts("done");
      return 0;
    }
  }
  if (argc == 1) return 0;
  throw std::runtime_error("usage: bench-growth [CALL SIZE], with a size of 2 or more");
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench-growth: %s\n", error.what());
  return 1;
}
