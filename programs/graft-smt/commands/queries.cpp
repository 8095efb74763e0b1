// The commands that ask.

#include <algorithm>

#include "commands/printer.hpp"
#include "commands/session.hpp"
#include "refusal.hpp"

namespace graft::smt {

namespace {

std::string write_statistics(const Totals& totals) {
  std::vector<std::string> items;
  const auto add = [&](std::string name, std::uint64_t count) {
    std::replace(name.begin(), name.end(), '_', '-');
    items.push_back(':' + name + ' ' + std::to_string(count));
  };
  for (const CounterInfo& counter : describe_counters())
    add(std::string(counter.name), totals.statistics.*counter.field);
  for (const auto& [name, count] : totals.work) add(name, count);
  return write_list(items, "\n ");
}

const char* cause_of_stop(const Limits& left) {
  if (left.seconds == 0.0) return "timeout";
  return left.should_stop && left.should_stop() ? "interrupted" : "resourceout";
}

}  // namespace

Session::Response Session::check_sat() {
  end_command();
  return check({}, {});
}

Session::Response Session::check_sat_assuming() {
  result_.reset();
  std::vector<std::string> texts;
  const std::vector<Term> assumptions = read_terms(texts, Sort::boolean);
  return check(assumptions, std::move(texts));
}

// Also reads the end of the command.
std::vector<Term> Session::read_terms(std::vector<std::string>& texts, std::optional<Sort> sort) {
  std::vector<Term> terms;
  lexer_.expect(Token::open, "'(' and a list of terms");
  while (lexer_.advance_in_list()) {
    lexer_.start_transcript();
    terms.push_back(sort ? parser_.term(*sort, "an assumption") : parser_.term());
    texts.push_back(lexer_.take_transcript());
  }
  end_command();
  return terms;
}

Session::Response Session::check(TermSpan assumptions, std::vector<std::string> texts) {
  Limits limits = limits_();
  if (options_.conflict_limit != 0) limits.conflicts = options_.conflict_limit;
  if (options_.timeout != 0) {
    const double seconds = static_cast<double>(options_.timeout) / 1000;
    limits.seconds = std::min(seconds, limits.seconds.value_or(seconds));
  }
  assumption_texts_ = std::move(texts);
  result_.reset();
  Patience clock;
  clock.begin(limits);
  result_ = problem_.check(assumptions, limits);
  reason_unknown_ = result_ == Result::unknown ? cause_of_stop(clock.left()) : "incomplete";
  if (result_ == Result::sat && incomplete_from_) result_ = Result::unknown;
  if (result_ == Result::unknown) return "unknown";
  return result_ == Result::sat ? "sat" : "unsat";
}

void Session::require_result(Result result) const {
  if (result_ == result) return;
  throw Refusal(std::string(result == Result::sat ? "there is no model" : "there is no core") +
                ": that needs a check that answered '" + (result == Result::sat ? "sat" : "unsat") +
                "', with no change to the assertions since");
}

Session::Response Session::get_model() {
  require_result(Result::sat);
  end_command();
  return write_model(signature_, problem_.model());
}

Session::Response Session::get_value() {
  require_result(Result::sat);
  std::vector<std::string> pairs;
  const std::vector<Term> terms = read_terms(pairs, std::nullopt);
  for (std::size_t i = 0; i < terms.size(); ++i) {
    pairs[i] = write_list({pairs[i], write_value(signature_, problem_.model().evaluate(terms[i]))});
  }
  return write_list(pairs, "\n ");
}

Session::Response Session::get_assignment() {
  require_result(Result::sat);
  end_command();
  std::vector<std::string> pairs;
  for (const Function* named : signature_.symbols.functions(Function::Origin::named)) {
    if (named->range != Sort::boolean) continue;
    const Term value = problem_.model().evaluate(named->body);
    pairs.push_back(write_list({write_symbol(named->name), write_value(signature_, value)}));
  }
  return write_list(pairs);
}

Session::Response Session::get_unsat_core() {
  if (!options_.produce_unsat_cores)
    throw Refusal("cores need (set-option :produce-unsat-cores true) at the start");
  require_result(Result::unsat);
  end_command();
  // As in z3, the assumptions that the core needs are listed too.
  std::vector<std::string> core = problem_.core();
  for (const std::size_t position : problem_.failed_assumptions()) core.push_back(assumption_texts_[position]);
  return write_list(core);
}

Session::Response Session::get_unsat_assumptions() {
  require_result(Result::unsat);
  end_command();
  std::vector<std::string> failed;
  for (const std::size_t position : problem_.failed_assumptions()) failed.push_back(assumption_texts_[position]);
  return write_list(failed);
}

Session::Response Session::get_assertions() {
  if (!options_.produce_assertions) throw Refusal("this needs (set-option :produce-assertions true) at the start");
  end_command();
  std::vector<std::string> texts;
  for (const Problem::Assertion& assertion : problem_.assertions()) texts.push_back(assertion.text);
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
  if (keyword == ":reason-unknown" && result_ != Result::unknown) {
    throw Refusal("the last check did not answer 'unknown'");
  }
  end_command();
  if (keyword == ":all-statistics") {
    Totals totals;
    add_totals(totals);
    return write_statistics(totals);
  }
  const std::map<std::string_view, std::string> answers{{":name", write_string("graft-smt")},
                                                        {":version", write_string(GRAFT_VERSION)},
                                                        {":authors", write_string("The Graft project")},
                                                        {":error-behavior", "continued-execution"},
                                                        {":assertion-stack-levels", std::to_string(level_)},
                                                        {":reason-unknown", reason_unknown_}};
  const auto answer = answers.find(keyword);
  return answer == answers.end() ? "unsupported" : write_list({keyword, answer->second});
}

Session::Response Session::echo() {
  lexer_.expect(Token::string, "a string");
  std::string text = write_string(lexer_.text());
  end_command();
  return text;
}

}  // namespace graft::smt
