// A host that knows only CaDiCaL. As real ones do, it declares the classes forward and derives from the solver.

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)
class Solver;
class ExternalPropagator;
class Terminator;
class Tracer;
}  // namespace CaDiCaL

#include <cadical.hpp>
#include <cadical/cadical.hpp>
#include <cadical/tracer.hpp>
#include <cstring>
#include <tracer.hpp>

static_assert(__cplusplus == 201703L, "the drop-in must not raise the host's language standard");

struct Counter : CaDiCaL::Tracer {
  void add_original_clause(uint64_t, bool, const std::vector<int>&, bool) override { ++clauses; }
  int clauses = 0;
};

struct Host : CaDiCaL::Solver {
  Host() { set_long_option("--quiet"); }
};

int main() {
  Counter counter;
  Host host;
  host.connect_proof_tracer(&counter, true);
  host.clause(-1, 2);
  host.assume(1);
  int variables = 0;
  const bool works = host.solve() == CaDiCaL::SATISFIABLE && host.val(2) == 2 && counter.clauses == 1 &&
                     host.read_dimacs("no such file", variables) != nullptr;
  return works && std::strncmp(Host::signature(), "graft", 5) == 0 ? 0 : 1;
}
