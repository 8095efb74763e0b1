// The commands that ask.

#include <algorithm>
#include <map>
#include <unordered_set>

#include "commands/session.hpp"
#include "printing/printer.hpp"
#include "printing/term_writer.hpp"
#include "refusal.hpp"

namespace graft::smt::smtlib {

namespace {

std::string write_statistics(const Totals& totals) {
  std::vector<std::string> items;
  const auto add = [&](std::string name, std::uint64_t count) {
    std::replace(name.begin(), name.end(), '_', '-');
    items.push_back(':' + name + ' ' + std::to_string(count));
  };
  for (const CounterInfo& counter : describe_counters())
    add(std::string(counter.name), totals.search.*counter.field);
  add("theory_assertions", totals.theory_assertions);
  add("theory_conflicts", totals.theory_conflicts);
  add("theory_retractions", totals.theory_retractions);
  add("theory_steps", totals.theory_steps);
  return write_list(items, "\n ");
}

const char* cause_of_stop(const Budget& budget) {
  if (budget.is_out_of_time()) return "timeout";
  if (budget.is_interrupted()) return "interrupted";
  return budget.left().conflicts ? "resourceout" : "incomplete";
}

std::string write_value(const Model& model, const Term& term) {
  Names naming;
  return write_term(model.value(term), naming);
}

}  // namespace

Session::Response Session::check_sat() {
  const Position position = lexer_.position();
  end_command();
  lexer_.point_at(position);
  return check({});
}

Session::Response Session::check_sat_assuming() { return check(read_terms(context_.bool_sort())); }

// Reads terms of any sort if `sort` is null. Also reads the end of the command.
std::vector<Session::Assumption> Session::read_terms(const Sort& sort) {
  std::vector<Assumption> terms;
  lexer_.expect(Token::open, "'(' and a list of terms");
  const Position position = lexer_.position();
  while (lexer_.advance_in_list()) {
    lexer_.start_transcript();
    Term term = sort.is_null() ? parser_.term() : parser_.term(sort, "an assumption");
    terms.push_back({std::move(term), lexer_.take_transcript()});
  }
  end_command();
  lexer_.point_at(position);
  return terms;
}

Limits Session::limits_of_check() const {
  Limits limits = host_.environment.limits();
  if (const std::uint64_t conflicts = options_.conflict_limit; conflicts != 0) {
    limits.conflicts = std::min(conflicts, limits.conflicts.value_or(conflicts));
  }
  if (options_.timeout != 0) {
    const double seconds = static_cast<double>(options_.timeout) / 1000;
    limits.seconds = std::min(seconds, limits.seconds.value_or(seconds));
  }
  return limits;
}

Session::Response Session::check(std::vector<Assumption> assumptions) {
  std::vector<Term> formulas;
  formulas.reserve(assumptions.size());
  for (const Assumption& assumption : assumptions) formulas.push_back(assumption.formula);
  if (host_.own_options) {  // only now, since new options end the model
    Options search = *host_.own_options;
    if (options_.random_seed != 0) search.seed = options_.random_seed;
    context_.set_options(search);
  }
  const Budget budget(limits_of_check());
  Outcome outcome{};
  if (objectives_.empty()) {
    outcome.result = context_.check(formulas, budget.left());
    outcome.has_model = outcome.result == Result::sat;
  } else {
    outcome = objectives_.optimize(context_, options_.priority, std::move(formulas), budget);
  }
  const char* reason = outcome.result == Result::unknown ? cause_of_stop(budget) : "incomplete";
  if (!stack_.trusts(outcome.result)) outcome.result = Result::unknown;
  answer_ = {outcome.result, outcome.has_model, reason, std::move(assumptions)};

  const std::string status = std::exchange(status_, "");
  if (outcome.result == Result::unknown) return "unknown";
  std::string word = outcome.result == Result::sat ? "sat" : "unsat";
  if (status != word && is_listed(status, " sat unsat ")) {
    host_.warn("the answer is " + word + ", but ':status' says " + status);
  }
  return word;
}

// As the standard has it, there is a model after `unknown` too, though it need not satisfy anything.
void Session::require_model() const {
  if (answer_ && answer_->result != Result::unsat) return;
  throw Refusal(
      "there is no model: that needs a check that answered 'sat' or 'unknown', with no change to the assertions "
      "since");
}

void Session::require_core() const {
  if (answer_ && answer_->result == Result::unsat) return;
  throw Refusal(
      "there is no core: that needs a check that answered 'unsat', with no change to the assertions since");
}

// Attaching a theory ends the context's answer, but naming an array sort must not end the script's.
Arrays& Session::arrays() {
  if (!host_.arrays.is_attached() && answer_ && !answer_->saved) {
    if (answer_->result == Result::unsat) answer_->saved = context_.core();
    if (answer_->has_model) answer_->saved = describe_model();
  }
  return host_.arrays.theory();
}

std::vector<Term> Session::describe_model() {
  const Model current = context_.model();
  std::vector<Term> equations;
  for (const Definition* declared : signature_.symbols.functions(Definition::Origin::declared)) {
    if (declared->domain.empty()) equations.push_back(declared->body == current.value(declared->body));
    const FunctionTable table = current.table(declared->function);
    for (const auto& [point, value] : table.entries) equations.push_back(declared->function.apply(point) == value);
  }
  return equations;
}

std::unordered_set<Term> Session::core() const {
  const std::vector<Term> terms = answer_->saved ? *answer_->saved : context_.core();
  return {terms.begin(), terms.end()};
}

// The limit that has just ended a check leaves a moment to ask for the best model so far.
Limits Session::limits_of_question() const {
  static constexpr double moment = 0.1;
  const Deadline deadline(limits_of_check());
  return {.should_stop = [deadline] { return deadline.elapsed() > moment && deadline.expired(); }};
}

Model Session::model() {
  if (!answer_->has_model) return context_.default_model(limits_of_question());
  if (answer_->saved) {
    if (context_.check(*answer_->saved, host_.environment.limits()) != Result::sat) {
      throw Refusal("a limit was reached while the model was extended to arrays");
    }
    answer_->saved.reset();
  }
  return context_.model(limits_of_question());
}

Session::Response Session::get_model() {
  require_model();
  end_command();
  std::vector<Function> functions;
  for (const auto origin : {Definition::Origin::provided, Definition::Origin::declared}) {
    for (const Definition* known : signature_.symbols.functions(origin)) functions.push_back(known->function);
  }
  Names naming;
  return write_model(model(), functions, naming);
}

Session::Response Session::get_value() {
  require_model();
  std::vector<std::string> pairs;
  const std::vector<Assumption> terms = read_terms({});
  const Model current = model();
  pairs.reserve(terms.size());
  for (const auto& [term, text] : terms) pairs.push_back(write_list({text, write_value(current, term)}));
  return write_list(pairs, "\n ");
}

// z3's command. Its attributes ask for a complete model, which this one is.
Session::Response Session::eval() {
  require_model();
  lexer_.advance();
  const Term term = parser_.term();
  skip_rest();
  return write_value(model(), term);
}

Session::Response Session::get_assignment() {
  require_model();
  end_command();
  std::vector<std::string> pairs;
  const Model current = model();
  for (const Definition* named : signature_.symbols.functions(Definition::Origin::named)) {
    if (named->body.sort().is_bool())
      pairs.push_back(write_list({write_symbol(named->name), write_value(current, named->body)}));
  }
  return write_list(pairs);
}

Session::Response Session::get_objectives() {
  end_command();
  return objectives_.write(answer_ && stack_.trusts(Result::sat) && stack_.trusts(Result::unsat));
}

Session::Response Session::get_unsat_core() {
  if (!options_.produce_unsat_cores)
    throw Refusal("cores need (set-option :produce-unsat-cores true) at the start");
  require_core();
  end_command();
  std::unordered_set<Term> needed = core();
  std::vector<std::string> listed;
  for (const AssertionStack::Assertion& assertion : stack_.noted()) {
    if (!assertion.name.empty() && needed.erase(assertion.formula) != 0) listed.push_back(assertion.name);
  }
  // As in z3, the assumptions that the core needs are listed too.
  for (const auto& [formula, text] : answer_->assumptions) {
    if (needed.erase(formula) != 0) listed.push_back(text);
  }
  return write_list(listed);
}

Session::Response Session::get_unsat_assumptions() {
  require_core();
  end_command();
  std::unordered_set<Term> needed = core();
  std::vector<std::string> failed;
  for (const auto& [formula, text] : answer_->assumptions) {
    if (needed.erase(formula) != 0) failed.push_back(text);
  }
  return write_list(failed);
}

Session::Response Session::get_assertions() {
  if (!options_.produce_assertions) throw Refusal("this needs (set-option :produce-assertions true) at the start");
  end_command();
  std::vector<std::string> texts;
  for (const AssertionStack::Assertion& assertion : stack_.noted()) texts.push_back(assertion.text);
  return write_list(texts, "\n ");
}

Session::Response Session::get_option() {
  lexer_.expect(Token::keyword, "an option");
  const std::optional<std::string> value = options_.get(lexer_.text());
  end_command();
  return value.value_or("unsupported");
}

Session::Response Session::get_info() {
  lexer_.expect(Token::keyword, "a keyword");
  const std::string keyword = lexer_.text();
  if (keyword == ":reason-unknown" && (!answer_ || answer_->result != Result::unknown)) {
    throw Refusal("the last check did not answer 'unknown'");
  }
  end_command();
  if (keyword == ":all-statistics") return write_statistics(context_.totals());
  const std::map<std::string_view, std::string> answers{
      {":name", write_string("graft-smt")},
      {":version", write_string(GRAFT_VERSION)},
      {":authors", write_string("The Graft project")},
      {":error-behavior", "continued-execution"},
      {":assertion-stack-levels", std::to_string(stack_.level())},
      {":reason-unknown", answer_ ? answer_->reason_unknown : ""}};
  const auto answer = answers.find(keyword);
  return answer == answers.end() ? "unsupported" : write_list({keyword, answer->second});
}

Session::Response Session::echo() {
  lexer_.expect(Token::string, "a string");
  std::string text = write_string(lexer_.text());
  end_command();
  return text;
}

}  // namespace graft::smt::smtlib
