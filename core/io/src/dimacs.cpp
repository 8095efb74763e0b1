#include <algorithm>
#include <charconv>
#include <graft/dimacs.hpp>
#include <graft/parse_number.hpp>
#include <limits>
#include <utility>

#include "tokens.hpp"

namespace graft {
namespace {

constexpr const char* expected_header = "expected 'p cnf VARIABLES CLAUSES' or 'p inccnf'";

using io::starts_comment;

std::string in_lower_case(std::string word) {
  for (char& letter : word) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return word;
}

std::string next_word(TextInput& input) {
  io::skip_blanks(input);
  return io::read_word(input);
}

/// A count too large for 64 bits is the largest that fits.
std::uint64_t read_count(TextInput& input, const std::string& what) {
  io::skip_blanks(input);
  const std::string word = io::read_number(input);
  if (word.empty()) input.fail("the header lacks the number of " + what);
  std::uint64_t count = std::numeric_limits<std::uint64_t>::max();
  const char* const end = word.data() + word.size();
  if (std::from_chars(word.data(), end, count).ptr != end) {
    input.fail("expected the number of " + what + " in the header, found " + excerpt(word));
  }
  return count;
}

/// Appends a literal, and returns its variable's number.
std::uint32_t append(std::vector<Lit>& literals, std::int32_t literal) {
  const auto number = static_cast<std::uint32_t>(literal < 0 ? -literal : literal);
  literals.push_back(Lit::from_index((number - 1) * 2 + (literal < 0 ? 1 : 0)));
  return number;
}

bool has_open_clause(const DimacsQuery& query) {
  return query.literals.size() != (query.ends.empty() ? 0 : query.ends.back());
}

}  // namespace

DimacsReader::DimacsReader(TextInput input, Warn warn) : input_(std::move(input)), warn_(std::move(warn)) {
  read_header();
}

void DimacsReader::read_header() {
  constexpr const char* no_maxsat = "this is weighted MaxSAT (wcnf), which is not supported";
  if (skip_to_token() == TextInput::end) input_.fail(std::string("the file has no header: ") + expected_header);
  header_line_ = token_line_ = input_.line();
  const std::string first = io::read_word(input_);
  if (first == "h") input_.fail(no_maxsat);
  if (in_lower_case(first) != "p") input_.fail(expected_header + (", found " + excerpt(first)));

  const std::string format = in_lower_case(next_word(input_));
  if (format == "wcnf") input_.fail(no_maxsat);
  if (format != "cnf" && format != "inccnf") {
    input_.fail("the format " + excerpt(format) + " is not supported: " + expected_header);
  }
  incremental_ = format == "inccnf";
  if (!incremental_ || io::is_digit(io::skip_blanks(input_))) {
    const std::uint64_t variables = read_count(input_, "variables");
    if (variables > max_variables) {
      input_.fail("the header declares more than the limit of " + std::to_string(max_variables) + " variables");
    }
    declared_vars_ = static_cast<std::uint32_t>(variables);
    declared_clauses_ = read_count(input_, "clauses");
  }
  const int next = io::skip_blanks(input_);
  if (!io::is_line_end(next) && !starts_comment(next)) {
    input_.fail("unexpected " + excerpt(io::read_word(input_)) + " after the header");
  }
}

/// Skips white space and comments, and returns the byte that follows.
int DimacsReader::skip_to_token(bool within_clause) {
  while (true) {
    const int byte = io::skip_blanks(input_);
    if (byte != '\n' && !starts_comment(byte)) return byte;
    // Behind a token, `c2` is more likely a slip than a comment; and within a clause, so is any word but `c`.
    if (byte != '\n' && input_.line() == token_line_) {
      const std::string word = io::read_word(input_);
      if (word.size() > 1 && (within_clause || parse_number<std::int64_t>(word.substr(1)))) {
        input_.fail("expected a literal, found " + excerpt(word));
      }
    }
    input_.skip_line();
  }
}

std::optional<DimacsQuery> DimacsReader::next() {
  if (ended_) return std::nullopt;
  DimacsQuery query;
  if (!incremental_) {
    // Growing by doubling touches twice the memory. The cap keeps a false header harmless.
    constexpr std::uint64_t most_reserved_clauses = 2'000'000;
    query.ends.reserve(static_cast<std::size_t>(std::min(declared_clauses_, most_reserved_clauses)));
    query.literals.reserve(3 * query.ends.capacity());
  }
  read_clauses(query);
  if (incremental_ && (input_.peek() == 'a' || input_.peek() == 'A')) {
    read_assumptions(query);
    asked_ = true;
    return query;
  }
  if (input_.peek() == '%') read_trailer();
  if (input_.peek() != TextInput::end) refuse_token();
  ended_ = true;
  if (has_open_clause(query)) end_last_clause(query);
  if (!incremental_) check_counts(query);
  if (!asked_) return query;
  if (query.num_clauses() > 0) warn(token_line_, "no query follows the last clauses");
  return std::nullopt;
}

/// Stops at the first token that is not a number.
void DimacsReader::read_clauses(DimacsQuery& query) {
  while (true) {
    if (input_.peek() == ' ') input_.get();
    int byte = input_.peek();
    if (!io::is_digit(byte) && byte != '-') {
      byte = skip_to_token(has_open_clause(query));
      if (!io::is_digit(byte) && byte != '-' && byte != '+') return;
    }
    token_line_ = input_.line();
    if (const std::int32_t literal = io::read_literal(input_); literal != 0) {
      largest_ = std::max(largest_, append(query.literals, literal));
    } else {
      query.ends.push_back(query.literals.size());
    }
  }
}

void DimacsReader::read_assumptions(DimacsQuery& query) {
  if (has_open_clause(query)) input_.fail("the clause before this query does not end in 0");
  const std::string word = io::read_word(input_);
  if (word.size() > 1) input_.fail("expected a literal or 'a', found " + excerpt(word));
  token_line_ = input_.line();
  while (skip_to_token(true) != TextInput::end) {
    token_line_ = input_.line();
    const std::int32_t literal = io::read_literal(input_);
    if (literal == 0) return;
    largest_ = std::max(largest_, append(query.assumptions, literal));
  }
  throw InputError(input_.name(), token_line_, "the last query does not end in 0; is the file cut off?");
}

/// SATLIB's files end in `%` and `0`. Any other clause behind the mark would be lost, so it is refused.
void DimacsReader::read_trailer() {
  input_.get();
  while (skip_to_token() != TextInput::end) {
    const std::string word = io::read_word(input_);
    if (word != "0") input_.fail("unexpected " + excerpt(word) + " after the end mark '%'");
  }
}

/// A missing last `0` is forgiven only if the header confirms that no clause is missing.
void DimacsReader::end_last_clause(DimacsQuery& query) {
  if (incremental_ || query.num_clauses() + 1 != declared_clauses_) {
    throw InputError(input_.name(), token_line_, "the last clause does not end in 0; is the file cut off?");
  }
  warn_of_cut(token_line_, "the last clause does not end in 0");
  query.ends.push_back(query.literals.size());
}

void DimacsReader::check_counts(DimacsQuery& query) {
  if (query.num_clauses() > declared_clauses_) {
    const auto declared = static_cast<std::size_t>(declared_clauses_);
    const bool only_zeros_follow = query.literals.size() == (declared == 0 ? 0 : query.ends[declared - 1]);
    if (only_zeros_follow) {
      query.ends.resize(declared);
      warn(token_line_, "ignored a stray 0 after the declared clauses");
    }
  }
  if (query.num_clauses() != declared_clauses_) {
    const std::string cause = "the header declares " + std::to_string(declared_clauses_) +
                              " clauses, but there are " + std::to_string(query.num_clauses());
    query.num_clauses() < declared_clauses_ ? warn_of_cut(header_line_, cause) : warn(header_line_, cause);
  }
  if (largest_ > declared_vars_) {
    warn(header_line_, "the header declares " + std::to_string(declared_vars_) + " variables, but variable " +
                           std::to_string(largest_) + " is used");
  }
}

void DimacsReader::refuse_token() {
  const std::string word = io::read_word(input_);
  const std::string kind = in_lower_case(word);
  if (kind == "p") input_.fail("a second header");
  if (kind == "e") input_.fail("a quantifier line: QDIMACS is not supported");
  if (kind == "a") input_.fail("an 'a' line: QDIMACS is not supported, and queries need the header 'p inccnf'");
  if (kind == "h") input_.fail("a hard clause of weighted MaxSAT (wcnf), which is not supported");
  const bool is_xor = kind.starts_with('x') && kind.find_first_not_of("-0123456789", 1) == std::string::npos &&
                      input_.line() != token_line_;
  input_.fail("expected a literal, found " + excerpt(word) + (is_xor ? "; XOR clauses are not supported" : ""));
}

void DimacsReader::warn_of_cut(std::size_t line, const std::string& cause) {
  sign_of_cut_ = InputError(input_.name(), line, cause + "; is the file cut off?").what();
  warn(line, cause);
}

void DimacsReader::warn(std::size_t line, const std::string& cause) const {
  if (warn_) warn_(InputError(input_.name(), line, "warning: " + cause).what());
}

}  // namespace graft
