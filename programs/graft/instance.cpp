#include "instance.hpp"

#include <graft/weights.hpp>

namespace graft::cli {

Instance::Instance(Solver& solver, const Run& run, const std::string& formula, const std::string& weights,
                   bool quiet)
    : Instance(solver, DimacsReader(run.open(formula), quiet ? DimacsReader::Warn() : print_warning),
               weights.empty() ? std::nullopt : std::optional(run.open(weights))) {
  if (meter_ && weights_.empty() && !quiet) warn_of_no_weights(weights);
}

Instance::Instance(Solver& solver, DimacsReader reader, std::optional<TextInput> weights)
    : solver_(solver), reader_(std::move(reader)) {
  if (!weights) return;
  read_ahead();
  for (const auto& [literal, weight] : read_weights(std::move(*weights), reader_.num_vars())) {
    weights_.emplace(literal, weight);
  }
  solver_.attach(meter_.emplace());
}

bool Instance::read_query() {
  std::optional<DimacsQuery> query = reader_.next();
  if (query) waiting_.push_back({std::move(*query), reader_.num_vars()});
  return query.has_value();
}

std::uint64_t Instance::read_ahead() {
  while (read_query()) continue;
  std::uint64_t clauses = 0;
  for (const Query& query : waiting_) clauses += query.content.num_clauses();
  return clauses;
}

std::optional<std::vector<Lit>> Instance::load_next(const std::function<bool()>& should_stop) {
  if (waiting_.empty() && !read_query()) return std::nullopt;
  DimacsQuery query = std::move(waiting_.front().content);
  num_vars_ = waiting_.front().num_vars;
  waiting_.pop_front();

  numbering_.admit(query, num_vars_);
  create_variables();
  translate(query.literals);
  translate(query.assumptions);
  constexpr std::size_t clauses_between_polls = 10'000;
  for (std::size_t index = 0; index < query.num_clauses(); ++index) {
    if (index % clauses_between_polls == 0 && should_stop()) throw Stopped();
    solver_.add_clause(query.clause(index));
  }
  return std::move(query.assumptions);
}

void Instance::create_variables() {
  const auto first_new = static_cast<std::uint32_t>(solver_.num_vars());
  solver_.ensure_vars(numbering_.size());
  if (!meter_) return;
  for (std::uint32_t index = first_new; index < numbering_.size(); ++index) {
    meter_->observe(Var(index));
    for (const Lit literal : {Lit(Var(index)), ~Var(index)}) {
      const auto listed = weights_.find(numbering_.to_file(literal));
      if (listed == weights_.end()) continue;
      solver_.set_weight(literal, listed->second);
      meter_->set_weight(literal, listed->second);
    }
  }
}

void Instance::translate(std::vector<Lit>& literals) const {
  if (numbering_.is_identity()) return;
  for (Lit& literal : literals) literal = numbering_.to_solver(literal).value();
}

double Instance::weight(Lit literal) const {
  const auto listed = weights_.find(numbering_.to_file(literal));
  return listed == weights_.end() ? 1 : listed->second;
}

}  // namespace graft::cli
