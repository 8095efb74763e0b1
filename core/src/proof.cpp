#include <algorithm>
#include <array>
#include <charconv>
#include <graft/errors.hpp>
#include <graft/proof.hpp>
#include <ostream>
#include <utility>

namespace graft {
namespace {

void append_number(std::string& text, std::int64_t number) {
  std::array<char, 24> digits{};
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
  text += ' ';
}

void require_written(const std::ostream& stream, const char* what) {
  if (!stream) throw Error(std::string(what) + " could not be written");
}

}  // namespace

DratWriter::DratWriter(std::ostream& proof, Encoding encoding, std::function<Lit(Lit)> rename)
    : proof_(proof), encoding_(encoding), rename_(std::move(rename)) {}

void DratWriter::lemma(LitSpan clause) {
  for (const Lit given : clause) {
    const Lit lit = renamed(given);
    append_number(lemmas_, lit.to_dimacs());
    lemma_variables_ = std::max(lemma_variables_, lit.var().index() + 1);
  }
  lemmas_ += "0\n";
  ++lemma_count_;
}

void DratWriter::derived(LitSpan clause) {
  put_kind('a');
  put_clause(clause);
  end_step();
}

void DratWriter::deleted(LitSpan clause) {
  put_kind('d');
  put_clause(clause);
  end_step();
}

void DratWriter::put_kind(char kind) {
  if (is_binary()) {
    step_ += kind;
  } else if (kind == 'd') {
    step_ += "d ";
  }
}

// The binary form is twice the magnitude plus the sign, seven bits a byte, the lowest first.
void DratWriter::put(std::int64_t number) {
  if (!is_binary()) return append_number(step_, number);
  auto code = static_cast<std::uint64_t>(number < 0 ? 1 - 2 * number : 2 * number);
  for (; code > 0x7F; code >>= 7U) step_ += static_cast<char>(code | 0x80U);
  step_ += static_cast<char>(code);
}

void DratWriter::put_clause(LitSpan clause) {
  for (const Lit lit : clause) put(renamed(lit).to_dimacs());
  put(0);
}

void DratWriter::end_step() {
  if (!is_binary()) step_.back() = '\n';
  proof_.write(step_.data(), static_cast<std::streamsize>(step_.size()));
  step_.clear();
  require_written(proof_, "the proof");
}

void DratWriter::flush() { require_written(proof_.flush(), "the proof"); }

void DratWriter::write_lemmas(std::ostream& out) const {
  out << "p cnf " + std::to_string(lemma_variables_) + " " + std::to_string(lemma_count_) + "\n" << lemmas_;
  require_written(out.flush(), "the lemmas");
}

}  // namespace graft
