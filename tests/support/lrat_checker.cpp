#include "lrat_checker.hpp"

#include <cstdint>
#include <istream>
#include <sstream>
#include <stdexcept>
#include <unordered_map>
#include <unordered_set>

namespace graft::test {
namespace {

using Numbers = std::vector<std::int64_t>;
using NumberedClauses = std::unordered_map<std::int64_t, Numbers>;

bool read_list(std::istream& line, Numbers& numbers) {
  for (std::int64_t number = 0; line >> number; numbers.push_back(number)) {
    if (number == 0) return true;
  }
  return false;
}

std::string check_hints(const NumberedClauses& clauses, const Numbers& clause, const Numbers& hints) {
  std::unordered_set<std::int64_t> is_false(clause.begin(), clause.end());
  for (std::size_t i = 0; i < hints.size(); ++i) {
    const auto hint = clauses.find(hints[i]);
    if (hint == clauses.end()) return "an antecedent does not exist";
    std::int64_t unit = 0;
    for (const std::int64_t lit : hint->second) {
      if (is_false.contains(lit) || lit == unit) continue;
      if (is_false.contains(-lit)) return "an antecedent is satisfied";
      if (unit != 0) return "an antecedent is not unit";
      unit = lit;
    }
    if (unit == 0) return i + 1 == hints.size() ? "" : "antecedents follow the conflict";
    is_false.insert(-unit);
  }
  return "the antecedents reach no conflict";
}

std::string check_deletion(NumberedClauses& clauses, std::istream& line) {
  Numbers ids;
  if (!read_list(line, ids)) return "the line is malformed";
  for (const std::int64_t id : ids) {
    if (clauses.erase(id) == 0) return "a deleted clause does not exist";
  }
  return "";
}

/// Appends one list of numbers, with its closing 0.
void decode_list(const std::string& bytes, std::size_t& at, std::string& text) {
  for (std::uint64_t code = 1; code != 0;) {
    code = 0;
    for (unsigned shift = 0, byte = 128; byte >= 128; shift += 7) {
      if (at == bytes.size() || shift > 56) throw std::runtime_error("a number of the binary proof does not end");
      byte = static_cast<unsigned char>(bytes[at++]);
      code += std::uint64_t{byte % 128} << shift;
    }
    text.append(code % 2 == 1 ? "-" : "").append(std::to_string(code / 2)).append(" ");
  }
}

std::string decode_steps(const std::string& bytes, bool lrat) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); text.back() = '\n') {
    const char kind = bytes[at++];
    if (kind != 'a' && kind != 'd') throw std::runtime_error("a step of the binary proof is neither a nor d");
    if (kind == 'd') text += lrat ? "0 d " : "d ";
    decode_list(bytes, at, text);
    if (kind == 'a' && lrat) decode_list(bytes, at, text);
  }
  return text;
}

}  // namespace

std::string check_lrat(const IntCnf& cnf, std::istream& proof, bool must_refute) {
  NumberedClauses clauses;
  std::int64_t last_id = 0;
  for (const IntClause& clause : cnf) clauses[++last_id].assign(clause.begin(), clause.end());
  bool refuted = false;
  for (std::string text; std::getline(proof, text);) {
    std::istringstream line(text);
    std::int64_t id = 0;
    Numbers clause;
    Numbers hints;
    std::string fault;
    if ((line >> id >> std::ws).peek() == 'd') {
      fault = check_deletion(clauses, line.ignore());
    } else if (!read_list(line, clause) || !read_list(line, hints)) {
      fault = "the line is malformed";
    } else {
      fault = id > last_id ? check_hints(clauses, clause, hints) : "the number does not ascend";
      refuted = refuted || clause.empty();
      clauses[last_id = id] = clause;
    }
    if (!fault.empty()) return fault.append(": ").append(text);
  }
  return refuted || !must_refute ? "" : "the empty clause is not derived";
}

std::string decode_binary_drat(const std::string& bytes) { return decode_steps(bytes, false); }

std::string decode_binary_lrat(const std::string& bytes) { return decode_steps(bytes, true); }

}  // namespace graft::test
