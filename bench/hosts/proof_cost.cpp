// What a proof costs: solves each DIMACS file without one and in each format, into a stream that only counts bytes.

#include <array>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <graft/dimacs.hpp>
#include <graft/proof_writer.hpp>
#include <graft/solver.hpp>
#include <ostream>

namespace {

constexpr std::array formats{"DRAT", "binary DRAT", "LRAT", "binary LRAT"};

struct ByteCounter : std::streambuf {
  std::streamsize xsputn(const char* /*text*/, std::streamsize count) override {
    bytes += static_cast<double>(count);
    return count;
  }

  double bytes = 1;
};

struct Cost {
  double seconds;
  double bytes;
};

Cost solve(const graft::DimacsQuery& formula, std::size_t variables, std::optional<graft::ProofFormat> format) {
  ByteCounter counter;
  std::ostream sink(&counter);
  graft::ProofWriter writer(sink, {format.value_or(graft::ProofFormat::drat), {.inputs = formula.num_clauses()}});
  const std::clock_t start = std::clock();
  graft::Solver solver;
  if (format) solver.add_proof_listener(writer);
  solver.ensure_vars(variables);
  for (std::size_t i = 0; i < formula.num_clauses(); ++i) solver.add_clause(formula.clause(i));
  solver.solve();
  writer.flush();
  return {static_cast<double>(std::clock() - start + 1) / CLOCKS_PER_SEC, counter.bytes};
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 2) throw graft::UsageError("usage: bench-proofs FILE...");
  std::array<Cost, formats.size()> logarithms{};
  for (const char* path : std::span(argv + 1, argv + argc)) {
    graft::DimacsReader reader(graft::TextInput::open(path));
    const graft::DimacsQuery formula = reader.next().value_or(graft::DimacsQuery{});
    const double plain = solve(formula, reader.num_vars(), std::nullopt).seconds;
    std::printf("%s: %.2f s;", path, plain);
    double drat_bytes = 0;
    for (std::size_t i = 0; i < formats.size(); ++i) {
      const Cost cost = solve(formula, reader.num_vars(), static_cast<graft::ProofFormat>(i));
      if (i == 0) drat_bytes = cost.bytes;
      logarithms[i].seconds += std::log(cost.seconds / plain);
      logarithms[i].bytes += std::log(cost.bytes / drat_bytes);
      std::printf(" %.2f", cost.seconds / plain);
    }
    std::puts("");
  }
  std::puts("\n| Format | CPU time, of a solve without a proof | Bytes, of DRAT's |\n|---|--:|--:|");
  for (std::size_t i = 0; i < formats.size(); ++i) {
    std::printf("| %s | %.2f | %.2f |\n", formats[i], std::exp(logarithms[i].seconds / (argc - 1)),
                std::exp(logarithms[i].bytes / (argc - 1)));
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
