// bench-theory FILE MODE MICROSECONDS WEIGHT [STRIDE] solves a formula under a theory that observes every variable,
// or one in STRIDE, constrains nothing, and spends that long on each assertion and each retraction. Each observed
// literal weighs WEIGHT. With "none" for the time there is no theory. Prints: result, CPU seconds of the solve,
// conflicts, assertions plus retractions.

#include <chrono>
#include <ctime>
#include <graft/dimacs.hpp>
#include <graft/solver.hpp>
#include <iostream>
#include <string>
#include <vector>

namespace {

class BusyTheory final : public graft::Propagator {
 public:
  BusyTheory(double microseconds, double weight)
      : Propagator("busy", graft::Notifications::net), cost_(microseconds), weight_(weight) {}

  void notify_assignment(graft::LitSpan literals) override { spend(literals.size()); }
  void notify_backtrack(const graft::ChunkSet& /*chunks*/, graft::LitSpan literals) override {
    spend(literals.size());
  }
  double weight(graft::Lit /*literal*/) override { return weight_; }
  [[nodiscard]] std::size_t events() const { return events_; }

 private:
  void spend(std::size_t events) {
    events_ += events;
    if (cost_.count() == 0) return;
    const auto end = std::chrono::steady_clock::now() + cost_ * static_cast<double>(events);
    while (std::chrono::steady_clock::now() < end) {
    }
  }

  std::chrono::duration<double, std::micro> cost_;
  double weight_;
  std::size_t events_ = 0;
};

void measure(const std::string& file, const std::string& mode, const std::string& cost, double weight,
             std::size_t stride) {
  graft::Options options = {.simplify = false};
  graft::set_option(options, "backtrack", mode);
  graft::Solver solver(options);
  graft::DimacsReader reader(graft::TextInput::open(file));
  const graft::DimacsQuery formula = reader.next().value();
  solver.ensure_vars(reader.num_vars());
  for (std::size_t i = 0; i < formula.num_clauses(); ++i) solver.add_clause(formula.clause(i));

  BusyTheory theory(cost == "none" ? 0 : std::stod(cost), weight);
  if (cost != "none") {
    solver.attach(theory);
    for (std::size_t i = 0; i < reader.num_vars(); i += stride)
      theory.observe(graft::Var(static_cast<std::uint32_t>(i)));
  }
  const std::clock_t start = std::clock();
  const graft::Result result = solver.solve();
  std::cout << (result == graft::Result::sat ? "sat " : "unsat ")
            << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC << " " << solver.statistics().conflicts
            << " " << theory.events() << "\n";
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  try {
    const std::size_t stride = arguments.size() == 5 ? std::stoul(arguments[4]) : 1;
    if (arguments.size() < 4 || arguments.size() > 5 || stride == 0)
      throw graft::UsageError("usage: bench-theory FILE MODE MICROSECONDS|none WEIGHT [STRIDE]");
    measure(arguments[0], arguments[1], arguments[2], std::stod(arguments[3]), stride);
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\n";
    return 1;
  }
}
