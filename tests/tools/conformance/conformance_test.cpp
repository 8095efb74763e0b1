#include <doctest/doctest.h>

#include <algorithm>
#include <graft/conformance.hpp>
#include <graft/stack_facade.hpp>

namespace graft::test {
namespace {

using conformance::Fault;
using conformance::Step;
using conformance::Strength;

enum class Flaw {
  none,
  assumes_stack,
  never_undoes,
  drops_premise,
  too_lenient,
  lazy,
  false_premise,
  bad_explanation
};

/// At most two of its literals are true, unless it has a flaw.
class AtMostTwo : public Propagator {
 public:
  AtMostTwo(Solver& solver, std::vector<Lit> literals, Flaw flaw)
      : Propagator("at most two"), literals_(std::move(literals)), flaw_(flaw) {
    solver.attach(*this);
    for (const Lit lit : literals_) observe(lit.var());
  }

  void notify_assignment(LitSpan literals) override {
    trail_.insert(trail_.end(), literals.begin(), literals.end());
  }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override {
    if (flaw_ == Flaw::assumes_stack) return trail_.resize(trail_.size() - literals.size());
    for (const Lit lit : literals) {
      if (flaw_ != Flaw::never_undoes) std::erase(trail_, lit);
    }
  }
  void propagate(PropagationContext& context) override {
    chosen_.clear();
    for (const Lit lit : literals_) {
      // Skipping what is no longer true keeps a stale trail from showing as a broken contract.
      if (std::count(trail_.begin(), trail_.end(), lit) > 0 && context.is_true(lit)) chosen_.push_back(lit);
    }
    if (flaw_ == Flaw::never_undoes && trail_.size() > literals_.size()) return;
    if (chosen_.size() > (flaw_ == Flaw::too_lenient ? 3 : 2)) return context.conflict(chosen_);
    if (chosen_.size() < 2 || flaw_ == Flaw::too_lenient || flaw_ == Flaw::lazy) return;
    for (const Lit lit : literals_) {
      if (!context.is_assigned(lit)) forbid(lit, context);
    }
  }
  void explain(Lit /*literal*/, ExplanationContext& context) override { context.because({chosen_.front()}); }

 private:
  void forbid(Lit lit, PropagationContext& context) {
    if (flaw_ == Flaw::bad_explanation) return context.imply_deferred(~lit, context.chunks(chosen_));
    if (flaw_ == Flaw::false_premise) return context.imply(~lit, {~chosen_.front()});
    context.imply(~lit, LitSpan(chosen_).first(flaw_ == Flaw::drops_premise ? 1 : 2));
  }

  std::vector<Lit> literals_;
  Flaw flaw_;
  std::vector<Lit> trail_;
  std::vector<Lit> chosen_;
};

template <class Theory = AtMostTwo>
conformance::MakeSubject at_most_two(Flaw flaw) {
  return [flaw](Solver& solver, std::uint64_t seed) {
    std::vector<Lit> atoms;
    for (std::uint64_t i = 0; i < 5 + seed % 3; ++i) atoms.emplace_back(solver.new_var(), (seed >> i) % 2 == 0);
    const auto holds = [](const std::vector<bool>& values) {
      return std::count(values.begin(), values.end(), true) <= 2;
    };
    return conformance::Subject{std::make_shared<Theory>(solver, atoms, flaw), atoms, holds};
  };
}

/// Checks that the kit finds `fault`, and that its witness is short, reproducible and needs every step.
conformance::Failure check_caught(Flaw flaw, Fault fault, Strength strength = Strength::final_check) {
  const conformance::MakeSubject make = at_most_two(flaw);
  conformance::Failure failure = conformance::check(make, {.strength = strength}).value();
  INFO(to_string(failure));
  CHECK(failure.fault == fault);
  CHECK(failure.witness.steps.size() <= 12);
  CHECK(conformance::run(make, failure.witness).value().message == failure.message);
  for (std::size_t left_out = 0; left_out < failure.witness.steps.size(); ++left_out) {
    conformance::Case shorter = failure.witness;
    shorter.steps.erase(shorter.steps.begin() + static_cast<std::ptrdiff_t>(left_out));
    const auto again = conformance::run(make, shorter);
    CHECK((!again || again->fault != fault));
  }
  return failure;
}

}  // namespace

TEST_CASE("a correct theory passes") {
  const auto failure = conformance::check(at_most_two(Flaw::none), {.strength = Strength::propagation});
  if (failure) FAIL(to_string(*failure));
  CHECK_FALSE(conformance::check(at_most_two(Flaw::lazy), {.strength = Strength::conflicts}));
}

TEST_CASE("a theory that assumes a stack is caught, but passes under NCB or behind the facade") {
  const conformance::Failure failure = check_caught(Flaw::assumes_stack, Fault::stale_state);
  CHECK(to_string(failure).starts_with("stale state: "));

  conformance::Case under_ncb = failure.witness;
  under_ncb.options = {.backtrack = Backtracking::ncb};
  CHECK_FALSE(conformance::run(at_most_two(Flaw::assumes_stack), under_ncb));
  CHECK_FALSE(conformance::run(at_most_two<BehindStack<AtMostTwo>>(Flaw::assumes_stack), failure.witness));
}

TEST_CASE("each kind of flaw is caught, named and shrunk") {
  check_caught(Flaw::never_undoes, Fault::stale_state);
  check_caught(Flaw::drops_premise, Fault::unsound);
  check_caught(Flaw::bad_explanation, Fault::unsound);
  check_caught(Flaw::too_lenient, Fault::missed_conflict);
  check_caught(Flaw::too_lenient, Fault::missed_conflict, Strength::conflicts);
  check_caught(Flaw::lazy, Fault::missed_implication, Strength::propagation);
  CHECK(check_caught(Flaw::false_premise, Fault::exception).message.find("at most two") != std::string::npos);
}

TEST_CASE("an unsound implication shows without a look at the lemmas") {
  const Lit a = Var(0);
  const Lit b = Var(1);
  const conformance::Case test{
      .check_lemmas = false,
      .steps = {{Step::Kind::decide, {a}}, {Step::Kind::decide, {b}}, {Step::Kind::undo, {b}}}};
  CHECK(conformance::run(at_most_two(Flaw::drops_premise), test));
  CHECK_FALSE(conformance::run(at_most_two(Flaw::none), test));
}

TEST_CASE("a subject or a case that cannot be run is refused") {
  const auto changed = [](const std::function<void(conformance::Subject&)>& change) {
    return [change](Solver& solver, std::uint64_t seed) {
      conformance::Subject subject = at_most_two(Flaw::none)(solver, seed);
      change(subject);
      return subject;
    };
  };
  CHECK_THROWS_AS((void)conformance::check(nullptr), UsageError);
  CHECK_THROWS_AS((void)conformance::check(changed([](auto& subject) { subject.holds = nullptr; })), UsageError);
  CHECK_THROWS_AS((void)conformance::check(changed([](auto& subject) { subject.atoms[0] = Var(99); })), UsageError);
  CHECK_THROWS_AS((void)conformance::check(changed([](auto& subject) { subject.atoms.resize(17, Var(0)); })),
                  UsageError);
  CHECK_THROWS_AS((void)conformance::run(at_most_two(Flaw::none), {.steps = {{Step::Kind::decide}}}), UsageError);
}

}  // namespace graft::test
