#include "session.hpp"

namespace graft::ipasir {

Solver::Solver() : CommonSolverCalls(std::make_unique<Session>(std::nullopt, AnswerLifetime::until_next_solve)) {}
Solver::Solver(const Options& options)
    : CommonSolverCalls(std::make_unique<Session>(options, AnswerLifetime::until_next_solve)) {}

bool Solver::set(const char* name, int value) {
  if (name == nullptr || value < 0 || impl_->state() == states::SOLVING || vars() > 0 ||
      impl_->engine.has_clauses())
    return false;
  for (const OptionInfo& info : describe_options()) {
    const auto position = static_cast<std::size_t>(value);
    if (info.name != name || (!info.choices.empty() && position >= info.choices.size())) continue;
    impl_->has_solved = false;  // Without variables, no solve has left anything behind.
    set_option(name, info.choices.empty() ? std::to_string(value) : std::string(info.choices[position]));
    return true;
  }
  return false;
}

void Solver::set_option(std::string_view name, std::string_view value) { impl_->set_option(name, value); }
void Solver::set_options_from_environment() { impl_->set_options_from_environment(); }
const Options& Solver::options() const { return impl_->options(); }

void Solver::defer_reasons(bool defer) {
  impl_->require(states::VALID, "defer_reasons");
  impl_->engine.defers_reasons = defer;
}

void Solver::default_phase(bool value, bool forced) { impl_->engine.set_default_phase(value, forced); }

bool Solver::propagate_units() {
  impl_->propagate_units();
  return !impl_->engine.refuted;
}

const std::vector<std::vector<int>>& Solver::cores() const {
  return impl_->require_answer(states::UNSATISFIED, "cores").cores;
}

std::vector<int> Solver::clauses() const {
  std::vector<int> numbers;
  impl_->engine.clauses().for_each([&](LitSpan clause) {
    for (const Lit lit : clause) numbers.push_back(lit.to_dimacs());
    numbers.push_back(0);
  });
  return numbers;
}

void Solver::add_proof_listener(ProofListener& listener) {
  impl_->require(states::VALID, "add_proof_listener");
  impl_->engine.add_proof_listener(listener);
}

void Solver::remove_proof_listener(ProofListener& listener) {
  impl_->require(states::VALID, "remove_proof_listener");
  if (!impl_->engine.remove_proof_listener(listener))
    throw UsageError("remove_proof_listener: this listener was not added");
}

const Statistics& Solver::statistics() const { return impl_->engine.statistics(); }

StackStatistics Solver::replay_statistics() const {
  const auto& bridge = impl_->engine.bridge;
  return bridge ? bridge->statistics() : StackStatistics{};
}

}  // namespace graft::ipasir
