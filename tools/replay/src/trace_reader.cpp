#include "trace_reader.hpp"

#include <algorithm>
#include <graft/parse_number.hpp>
#include <utility>

namespace graft::replaying {
namespace {

constexpr std::string_view blanks = " \t";
constexpr std::size_t max_bytes = std::size_t{1} << 30U;

void skip_blanks(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
}

}  // namespace

TraceReader::TraceReader(TextInput& input) : name_(input.name()) {
  for (int byte = input.get(); byte != TextInput::end; byte = input.get()) {
    if (byte == 0) input.fail("a trace is text, but this has a zero byte");
    if (text_.size() == max_bytes) input.fail("the trace exceeds the limit of 1 GiB");
    text_ += static_cast<char>(byte);
  }
  advance();
}

void TraceReader::advance() {
  if (has_word()) fail("unexpected " + excerpt(word()));
  command_ = {};
  while (command_.empty() && next_line_ < text_.size()) {
    const std::size_t end = std::min(text_.find('\n', next_line_), text_.size());
    rest_ = std::string_view(text_).substr(next_line_, end - next_line_);
    next_line_ = end + 1;
    ++line_;
    skip_blanks(rest_);
    if (rest_.starts_with('#')) rest_ = {};
    if (has_word()) command_ = word();
  }
}

void TraceReader::skip_line() {
  rest_ = {};
  advance();
}

void TraceReader::rewind() {
  next_line_ = line_ = 0;
  skip_line();
}

std::string_view TraceReader::word() {
  if (!has_word()) fail(excerpt(command_) + " needs more on its line");
  const std::string_view result = rest_.substr(0, rest_.find_first_of(blanks));
  rest_.remove_prefix(result.size());
  skip_blanks(rest_);
  return result;
}

bool TraceReader::accept(std::string_view expected) {
  const std::string_view before = rest_;
  if (word() == expected) return true;
  rest_ = before;
  return false;
}

bool TraceReader::either(std::string_view first, std::string_view second) {
  const std::string_view found = word();
  if (found != first && found != second)
    fail("expected " + excerpt(first) + " or " + excerpt(second) + ", not " + excerpt(found));
  return found == first;
}

std::string_view TraceReader::rest_of_line() { return std::exchange(rest_, {}); }

template <class Number>
Number TraceReader::parse(const char* kind) {
  const std::string_view text = word();
  const std::optional<Number> value = parse_number<Number>(text);
  if (!value) fail(excerpt(text) + " is not " + kind);
  return *value;
}

std::uint64_t TraceReader::number() { return parse<std::uint64_t>("a whole number"); }

std::uint64_t TraceReader::peek_number(std::size_t skipped) {
  const std::string_view before = rest_;
  for (; skipped > 0; --skipped) word();
  const std::uint64_t value = number();
  rest_ = before;
  return value;
}

double TraceReader::real() { return parse<double>("a number"); }

Lit TraceReader::literal() {
  const auto value = parse<std::int64_t>("a literal");
  // One more than the solver's limit is how a trace shows a default-constructed literal.
  if (value == Lit().to_dimacs() || value == (~Lit()).to_dimacs()) return value > 0 ? Lit() : ~Lit();
  try {
    return Lit::from_dimacs(value);
  } catch (const UsageError& error) {
    fail(error.what());
  }
}

std::vector<Lit> TraceReader::literals() {
  std::vector<Lit> all;
  while (has_word()) all.push_back(literal());
  return all;
}

}  // namespace graft::replaying
