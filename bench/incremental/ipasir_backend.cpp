#include <graft/ipasir.h>

#include "backend.hpp"

namespace {

class IpasirBackend final : public Backend {
 public:
  IpasirBackend() = default;
  ~IpasirBackend() override { ipasir_release(solver_); }

  void add(const std::vector<int>& clause) override {
    for (const int lit : clause) ipasir_add(solver_, lit);
    ipasir_add(solver_, 0);
  }
  bool solve(const std::vector<int>& assumptions) override {
    constexpr int satisfiable = 10;
    for (const int lit : assumptions) ipasir_assume(solver_, lit);
    return ipasir_solve(solver_) == satisfiable;
  }
  bool failed(int assumption) override { return ipasir_failed(solver_, assumption) != 0; }

 private:
  void* solver_ = ipasir_init();
};

}  // namespace

std::unique_ptr<Backend> make_backend(const std::string& /*mode*/) { return std::make_unique<IpasirBackend>(); }
