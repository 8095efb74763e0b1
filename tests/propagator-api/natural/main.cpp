// natural-theories RUNS [FIRST_SEED]: the property that a theory which is right on a stack is right in every mode.

#include <iostream>
#include <string>

#include "natural.hpp"

int main(int argc, char** argv) {
  const std::uint64_t runs = argc > 1 ? std::stoull(argv[1]) : 1000;
  const std::uint64_t first = argc > 2 ? std::stoull(argv[2]) : 0;
  std::uint64_t failures = 0;
  for (std::uint64_t seed = first; seed < first + runs; ++seed) {
    const std::string fault = graft::test::run_natural_theory(seed);
    if (!fault.empty() && ++failures <= 20) std::cout << "seed " << seed << ": " << fault << '\n';
  }
  std::cout << failures << " of " << runs << " runs failed\n";
  return failures == 0 ? 0 : 1;
}
