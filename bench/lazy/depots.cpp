// One run for bench/lazy/run.py: finds the cheapest choice of depots under Boolean rules, and prints JSON.
//
// bench-lazy DEPOTS CUSTOMERS RULE_VARIABLES SEED BACKTRACK ADAPTER
// ADAPTER is eager, parked, unparked, always or final.

#include <ctime>
#include <graft/lazy_theory.hpp>
#include <graft/solver.hpp>
#include <graft/stack_facade.hpp>
#include <graft/sync_meter.hpp>
#include <iostream>
#include <map>
#include <string>

#include "depot_lp.hpp"

namespace {

using graft::Lit;
using graft::Var;

struct Model {
  DepotLp lp;
  double budget = 1e9;
};

constexpr double literal_weight = 100;

class Lazy : public graft::LazyTheory {
 public:
  Lazy(Model& model, const graft::LazyOptions& options) : LazyTheory("lazy", options), model_(model) {}

  void assert_literal(Lit literal) override { model_.lp.fix(literal); }
  void retract_literal(Lit literal) override { model_.lp.relax(literal); }
  void check(graft::LazyContext& context) override { model_.lp.check(model_.budget, context); }
  double weight(Lit /*literal*/) override { return literal_weight; }

 private:
  Model& model_;
};

/// Follows each push and pop, and checks when propagation rests, unless all that it holds has passed a check.
class Eager : public graft::StackFacade {
 public:
  explicit Eager(Model& model) : model_(model) {}

  void push() override { levels_.push_back(fixed_.size()); }
  void assign(graft::LitSpan literals) override {
    for (const Lit literal : literals) model_.lp.fix(fixed_.emplace_back(literal));
    statistics_.assertions += literals.size();
    request_check();
  }
  void pop(std::size_t levels_kept) override {
    for (; fixed_.size() > levels_[levels_kept]; fixed_.pop_back()) model_.lp.relax(fixed_.back());
    levels_.resize(levels_kept);
  }
  void propagate(graft::PropagationContext& context) override {
    if (std::exchange(consistent_, true)) return;
    ++statistics_.checks;
    context_ = &context;
    model_.lp.check(model_.budget, *this);
  }
  double weight(Lit /*literal*/) override { return literal_weight; }

  void conflict(graft::LitSpan premises) {
    context_->conflict(premises);
    ++statistics_.failed_checks;
    request_check();
  }
  void imply(Lit literal, graft::LitSpan premises) { context_->imply(literal, premises); }
  void request_check() { consistent_ = false; }
  [[nodiscard]] const graft::LazyStatistics& statistics() const { return statistics_; }

 private:
  Model& model_;
  std::vector<Lit> fixed_;
  std::vector<std::size_t> levels_;
  bool consistent_ = false;
  graft::PropagationContext* context_ = nullptr;
  graft::LazyStatistics statistics_;
};

struct Job {
  unsigned depots;
  unsigned rule_variables;
  unsigned seed;
  graft::Options options;
};

/// Random clauses of three literals over the depots and further variables, four for each variable.
void add_rules(const Job& job, graft::Solver& solver) {
  const unsigned variables = job.depots + job.rule_variables;
  solver.ensure_vars(variables);
  if (job.rule_variables == 0) return;
  std::mt19937 random(~job.seed);
  const auto literal = [&] { return Lit::from_index(static_cast<std::uint32_t>(random() % (2 * variables))); };
  for (unsigned i = 0; i < 4 * variables; ++i) solver.add_clause({literal(), literal(), literal()});
}

template <class Theory>
void minimise(const Job& job, Model& model, Theory& theory) {
  graft::Solver solver(job.options);
  add_rules(job, solver);
  graft::SyncMeter heard(graft::SyncAt::notification);
  graft::SyncMeter decided;
  for (unsigned depot = 0; depot < job.depots; ++depot) {
    theory.observe(Var(depot));
    heard.observe(Var(depot));
    decided.observe(Var(depot));
  }
  solver.attach(heard);
  solver.attach(decided);
  solver.attach(theory);
  const std::clock_t start = std::clock();
  while (solver.solve() == graft::Result::sat) {
    model.budget = model.lp.cost() - 1;
    theory.request_check();
  }
  const graft::LazyStatistics& work = theory.statistics();
  std::cout << R"({"seconds": )" << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC  //
            << R"(, "cost": )" << std::llround(model.budget + 1)                                //
            << R"(, "flips": )" << heard.counts().syncs                                         //
            << R"(, "syncs": )" << decided.counts().syncs                                       //
            << R"(, "assertions": )" << work.assertions                                         //
            << R"(, "checks": )" << work.checks                                                 //
            << R"(, "failed": )" << work.failed_checks                                          //
            << R"(, "conflicts": )" << solver.statistics().conflicts << "}\n";
}

void run(const std::vector<std::string>& words) {
  if (words.size() != 6) throw graft::UsageError("give DEPOTS CUSTOMERS RULE_VARIABLES SEED BACKTRACK ADAPTER");
  const auto number = [&](std::size_t position) { return static_cast<unsigned>(std::stoul(words[position])); };
  Job job{number(0), number(2), number(3), {}};
  graft::set_option(job.options, "backtrack", words[4]);
  Model model{DepotLp(std::stoi(words[0]), std::stoi(words[1]), job.seed)};
  if (words[5] == "eager") {
    Eager theory(model);
    return minimise(job, model, theory);
  }
  const std::map<std::string, graft::LazyOptions> variants = {
      {"parked", {.parking = true}},
      {"unparked", {.parking = false}},
      {"always", {.checking = graft::Checking::always, .parking = false}},
      {"final", {.checking = graft::Checking::final_only}}};
  if (!variants.contains(words[5])) throw graft::UsageError("unknown adapter " + words[5]);
  Lazy theory(model, variants.at(words[5]));
  minimise(job, model, theory);
}

}  // namespace

int main(int count, char** words) {
  try {
    run({words + 1, words + count});
  } catch (const std::exception& error) {
    std::cerr << "bench-lazy: " << error.what() << '\n';
    return 1;
  }
}
