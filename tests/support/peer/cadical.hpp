#pragma once

// Declares the part of CaDiCaL 3.0.0 that the hosts of ../cadical_peer.hpp use. python-sat's extension exports it
// in the namespace CaDiCaL300, and its callback classes have the layout of ours.

#include <array>
#include <graft/ipasir_base.hpp>

namespace CaDiCaL300 {

using graft::ipasir::SATISFIABLE;
using graft::ipasir::UNSATISFIABLE;

class ExternalPropagator : public graft::ipasir::ExternalPropagator {};
class FixedAssignmentListener : public graft::ipasir::FixedAssignmentListener {};

class Solver {
 public:
  Solver();
  ~Solver();

  bool set(const char* name, int value);
  void add(int lit);
  void clause(const std::vector<int>& lits);
  template <class... Ints>
  void clause(int first, Ints... rest) {
    clause(std::vector<int>{first, rest...});
  }
  const char* read_dimacs(const char* path, int& vars, int strict = 1);
  void assume(int lit);
  void constrain(int lit);
  int solve();
  int val(int lit, bool allow_unused = true);

  void connect_external_propagator(ExternalPropagator* propagator);
  void disconnect_external_propagator();
  void connect_fixed_listener(FixedAssignmentListener* listener);
  void disconnect_fixed_listener();
  void add_observed_var(int var);
  void force_backtrack(std::size_t new_level) { force_backtrack(static_cast<int>(new_level)); }

 private:
  void force_backtrack(int new_level);

  /// Room for the fields of the real class.
  [[maybe_unused]] std::array<void*, 40> fields_;
};

}  // namespace CaDiCaL300

namespace CaDiCaL = CaDiCaL300;
