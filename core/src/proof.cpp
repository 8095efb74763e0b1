#include <algorithm>
#include <array>
#include <charconv>
#include <graft/errors.hpp>
#include <graft/proof.hpp>
#include <ostream>

namespace graft {
namespace {

void append_dimacs(std::string& text, LitSpan clause) {
  std::array<char, 16> digits{};
  for (const Lit lit : clause) {
    text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), lit.to_dimacs()).ptr);
    text += ' ';
  }
  text += "0\n";
}

void require_written(const std::ostream& stream, const char* what) {
  if (!stream) throw Error(std::string(what) + " could not be written");
}

}  // namespace

void DratWriter::lemma(LitSpan clause) {
  append_dimacs(lemmas_, clause);
  ++lemma_count_;
  for (const Lit lit : clause) lemma_variables_ = std::max(lemma_variables_, lit.var().index() + 1);
}

void DratWriter::derived(LitSpan clause) { write_step("", clause); }

void DratWriter::deleted(LitSpan clause) { write_step("d ", clause); }

void DratWriter::write_step(const char* prefix, LitSpan clause) {
  line_ = prefix;
  append_dimacs(line_, clause);
  require_written(proof_.write(line_.data(), static_cast<std::streamsize>(line_.size())), "the proof");
}

void DratWriter::flush() { require_written(proof_.flush(), "the proof"); }

void DratWriter::write_lemmas(std::ostream& out) const {
  out << "p cnf " + std::to_string(lemma_variables_) + " " + std::to_string(lemma_count_) + "\n" << lemmas_;
  require_written(out.flush(), "the lemmas");
}

}  // namespace graft
