// bench-applications PROBLEM eager|early|final MODE
//
// Solves a problem from problems.py with its constraints in a theory, checks the model, and prints the result, the
// CPU seconds of the solve and its conflicts.

#include <fstream>
#include <iostream>
#include <iterator>
#include <memory>
#include <sstream>

#include "constraints.hpp"
#include "cpu_seconds.hpp"

namespace {

using graft::Lit;

std::unique_ptr<Constraints> read_problem(const char* path, graft::Solver& solver) {
  std::ifstream file(path);
  char kind = 0;
  std::size_t variables = 0;
  if (!(file >> kind >> variables)) throw std::runtime_error("cannot read the problem");
  solver.ensure_vars(variables);
  auto limits = std::make_unique<Limits>(variables);
  std::unique_ptr<Tour> tour;
  for (std::string line; file >> kind && std::getline(file, line);) {
    std::istringstream words(line);
    const std::vector<int> numbers(std::istream_iterator<int>(words), {});
    if (kind == 'c') {
      Clause clause;
      for (const int number : numbers) clause.push_back(Lit::from_dimacs(number));
      solver.add_clause(clause);
    } else if (kind == 'l') {
      Limits::Sizes sizes;
      for (std::size_t i = 1; i < numbers.size(); i += 2)
        sizes.emplace_back(Lit::from_dimacs(numbers[i]), numbers[i + 1]);
      limits->add(numbers[0], std::move(sizes));
    } else {
      if (!tour) tour = std::make_unique<Tour>(variables);
      tour->add(Lit::from_dimacs(numbers[0]), static_cast<std::size_t>(numbers[1]),
                static_cast<std::size_t>(numbers[2]));
    }
  }
  if (tour) return tour;
  return limits;
}

class Theory final : public graft::Propagator {
 public:
  Theory(Constraints& constraints, std::string_view way, std::size_t variables)
      : constraints_(constraints), is_eager_(way == "eager"), is_final_(way == "final"), needs_look_(variables) {
    for (std::uint32_t index = 0; index < variables; ++index) observe_literal(graft::Var(index));
    promise({.keeps_batch = true});
  }

  void notify_assignment(graft::LitSpan literals) override {
    if (!is_final_) update({.removed = {}, .added = literals});
    if (is_eager_) fresh_.assign(literals.begin(), literals.end());
  }
  void notify_backtrack(const graft::ChunkSet& /*chunks*/, graft::LitSpan literals) override {
    if (!is_final_) update({.removed = literals, .added = {}});
  }
  void propagate(graft::PropagationContext& context) override {
    look_at(fresh_, [&](Lit lit) { return constraints_.exclude(lit, context); });
  }
  void add_clause(graft::LemmaContext& context) override {
    if (!is_final_) hand_over(context);
  }
  bool check_model(graft::LemmaContext& context) override {
    if (is_final_) update(context.changes());
    return hand_over(context);
  }

 private:
  void update(graft::ModelChanges changes) {
    for (const Lit lit : changes.removed) constraints_.leave(lit);
    for (const Lit lit : changes.added) constraints_.enter(lit);
    unchecked_.insert(unchecked_.end(), changes.added.begin(), changes.added.end());
  }
  template <class Look>
  void look_at(std::vector<Lit>& literals, Look look) {
    for (const Lit lit : literals) needs_look_[lit.var().index()] = view().is_true(lit);
    for (const Lit lit : literals) {
      if (!needs_look_[lit.var().index()]) continue;
      needs_look_[lit.var().index()] = false;
      for (const Lit covered : look(lit)) needs_look_[covered.var().index()] = false;
    }
    literals.clear();
  }
  bool hand_over(graft::LemmaContext& context) {
    std::set<Clause> lemmas;
    look_at(unchecked_, [&](Lit lit) { return constraints_.violations(lit, lemmas); });
    for (const Clause& lemma : lemmas) {
      context.add_clause(lemma);
      // Those that outlive the repair may break the limit still.
      for (const Lit lit : lemma) unchecked_.push_back(lit.positive() ? lit : ~lit);
    }
    return lemmas.empty();
  }

  Constraints& constraints_;
  bool is_eager_;
  bool is_final_;
  std::vector<Lit> fresh_;
  std::vector<Lit> unchecked_;
  std::vector<bool> needs_look_;
};

void solve(const char* path, const char* way, const char* mode) {
  graft::Options options;
  graft::set_option(options, "backtrack", mode);
  graft::Solver solver(options);
  const std::unique_ptr<Constraints> constraints = read_problem(path, solver);
  Theory theory(*constraints, way, solver.num_vars());
  solver.attach(theory);
  const double start = cpu_seconds();
  const graft::Result result = solver.solve();
  const double seconds = cpu_seconds() - start;
  std::set<Clause> broken;
  for (std::uint32_t index = 0; result == graft::Result::sat && index < solver.num_vars(); ++index) {
    // The first walk along a tour covers it all.
    if (solver.value(graft::Var(index)) && !constraints->violations(graft::Var(index), broken).empty()) break;
  }
  if (!broken.empty()) throw std::runtime_error("the model breaks a constraint");
  std::cout << graft::to_string(result) << ' ' << seconds << ' ' << solver.statistics().conflicts << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 4) throw std::runtime_error("usage: bench-applications PROBLEM eager|early|final MODE");
    solve(argv[1], argv[2], argv[3]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
