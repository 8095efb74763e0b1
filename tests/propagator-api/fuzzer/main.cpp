// api-fuzzer FIRST [COUNT] runs the seeds from FIRST on. With one seed it traces every call and callback.

#include <unistd.h>

#include <array>
#include <atomic>
#include <charconv>
#include <csignal>
#include <iostream>
#include <string_view>

#include "fuzzer.hpp"

namespace {

constexpr unsigned hang_seconds = 30;
constexpr std::uint64_t most_failures = 20;

std::atomic<std::uint64_t> current_seed;

/// Names the seed of a crash or a hang, and then lets the signal take its course.
void name_seed(int signal) {
  std::array<char, 48> line{"died in seed "};
  char* end =
      std::to_chars(line.data() + std::string_view(line.data()).size(), &line.back(), current_seed.load()).ptr;
  *end++ = '\n';
  [[maybe_unused]] const auto written =
      write(STDERR_FILENO, line.data(), static_cast<std::size_t>(end - line.data()));
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

bool parse(std::string_view text, std::uint64_t& number) {
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end();
}

}  // namespace

int main(int argc, char** argv) {
  std::uint64_t first = 0;
  std::uint64_t count = 1;
  if (argc < 2 || argc > 3 || !parse(argv[1], first) || (argc == 3 && !parse(argv[2], count))) {
    std::cerr << "usage: api-fuzzer FIRST_SEED [COUNT]\n";
    return 2;
  }
  for (const int signal : {SIGSEGV, SIGABRT, SIGALRM}) std::signal(signal, name_seed);

  graft::fuzz::Tally tally;
  std::uint64_t done = 0;
  std::uint64_t failures = 0;
  for (; done < count && failures < most_failures; ++done) {
    current_seed = first + done;
    alarm(hang_seconds);
    const std::string fault = graft::fuzz::run_sequence(first + done, tally, argc == 2 ? &std::cout : nullptr);
    if (fault.empty()) continue;
    std::cout << "seed " << first + done << ": " << fault << std::endl;
    ++failures;
  }
  std::cout << done << " sequences, " << failures << " failed: " << tally.sat << " sat, " << tally.unsat
            << " unsat, " << tally.unknown << " unknown, " << tally.exceptions << " exceptions, "
            << tally.refutations_checked << " refutations checked, " << tally.explanations << " explanations, "
            << tally.conflicts << " conflicts, " << tally.fallback_conflicts << " of them fallen back, "
            << tally.restarts << " restarts, " << tally.merges << " merges, " << tally.deleted_clauses
            << " deleted clauses, " << tally.eliminated_variables << " eliminated variables\n";
  return failures == 0 ? 0 : 1;
}
