// The theories of docs/tutorials/theory.md, and the recording of docs/guides/replay.md.
// Exits with 1 if an answer is wrong.

#include <graft/replay.hpp>
#include <graft/solver.hpp>
#include <iostream>
#include <set>
#include <sstream>
#include <utility>
#include <vector>

using graft::Lit;

/// At most `limit` of the literals are true. It only judges complete models.
struct CheckedAtMost : graft::Propagator {
  CheckedAtMost(std::vector<Lit> counted, std::size_t most) : literals(std::move(counted)), limit(most) {}

  bool check_model(graft::LemmaContext& context) override {
    std::vector<Lit> chosen;
    for (const Lit lit : literals) {
      if (context.is_true(lit) && chosen.size() <= limit) chosen.push_back(lit);
    }
    if (chosen.size() > limit) context.conflict(chosen);
    return chosen.size() <= limit;
  }

  std::vector<Lit> literals;
  std::size_t limit;
};

/// The same constraint, kept up to date during the search.
struct AtMost : graft::Propagator {
  AtMost(const std::vector<Lit>& counted, std::size_t most)
      : Propagator("at most"), literals(counted.begin(), counted.end()), limit(most) {
    for (const Lit lit : literals) observe(lit.var());
  }

  void notify_assignment(graft::LitSpan batch) override {
    for (const Lit lit : batch) {
      if (literals.contains(lit)) chosen.push_back(lit);
    }
  }
  void notify_backtrack(const graft::ChunkSet& /*chunks*/, graft::LitSpan gone) override {
    for (const Lit lit : gone) {
      if (literals.contains(~lit)) freed.push_back(~lit);
      if (literals.contains(lit) && std::erase(chosen, lit) > 0) all_excluded = false;
    }
  }
  void propagate(graft::PropagationContext& context) override {
    if (chosen.size() > limit) {
      all_excluded = false;
      return context.conflict(std::span(chosen).first(limit + 1));
    }
    if (chosen.size() == limit) {
      if (!std::exchange(all_excluded, true)) freed.assign(literals.begin(), literals.end());
      for (const Lit lit : freed) {
        if (!context.is_assigned(lit)) exclude(lit, context);
      }
    }
    freed.clear();
  }
  virtual void exclude(Lit lit, graft::PropagationContext& context) { context.imply(~lit, chosen); }

  double weight(Lit lit) override { return literals.contains(lit) ? 10 : 1; }

  std::set<Lit> literals;
  std::size_t limit;
  std::vector<Lit> chosen;
  std::vector<Lit> freed;     // Literals that were false and are open again.
  bool all_excluded = false;  // Whether the present `chosen` have ruled out all the others, but for `freed`.
};

/// Gives its premises only when the solver asks.
struct DeferringAtMost : AtMost {
  using AtMost::AtMost;

  void exclude(Lit lit, graft::PropagationContext& context) override {
    context.imply_deferred(~lit, context.chunks(chosen));
  }
  void explain(Lit /*excluded*/, graft::ExplanationContext& context) override {
    // The premises last as long as their consequence, so they are still the earliest chosen literals.
    context.because(std::span(chosen).first(limit));
  }
};

/// Covering the edges of a ring of nine vertices takes five of them.
template <class Theory>
bool can_cover_ring(std::size_t limit) {
  std::stringstream trace;
  graft::Solver solver;
  solver.record(trace);

  std::vector<Lit> vertices;
  while (vertices.size() < 9) vertices.emplace_back(solver.new_var());
  for (std::size_t i = 0; i < 9; ++i) solver.add_clause({vertices[i], vertices[(i + 1) % 9]});
  Theory theory(vertices, limit);
  solver.attach(theory);
  const graft::Result result = solver.solve();

  const graft::Replay again = graft::replay(graft::TextInput::from_string(trace.str()));
  if (!again.divergence.empty()) throw std::runtime_error(again.divergence);
  return result == graft::Result::sat;
}

template <class Theory>
bool is_right() {
  return can_cover_ring<Theory>(5) && !can_cover_ring<Theory>(4);
}

int main() {
  const bool right = is_right<CheckedAtMost>() && is_right<AtMost>() && is_right<DeferringAtMost>();
  std::cout << (right ? "five vertices cover the ring, and four do not\n" : "wrong answer\n");
  return right ? 0 : 1;
}
