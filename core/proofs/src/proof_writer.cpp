#include <graft/errors.hpp>
#include <graft/proof_writer.hpp>
#include <string>
#include <utility>

namespace graft {
namespace {

bool is_binary_format(ProofFormat format) {
  return format == ProofFormat::binary_drat || format == ProofFormat::binary_lrat;
}

[[noreturn]] void refuse_more(const char* what, std::uint64_t reserved) {
  throw Error(std::string("the LRAT proof has more ") + what + " than the " + std::to_string(reserved) +
              " that numbers are reserved for");
}

}  // namespace

ProofWriter::ProofWriter(std::ostream& proof, ProofWriterOptions options)
    : DratWriter(proof, is_binary_format(options.format) ? Encoding::binary : Encoding::text,
                 std::move(options.rename)),
      reserved_(options.reserved),
      last_id_(ClauseId{reserved_.inputs + reserved_.lemmas}) {
  if (options.format > ProofFormat::binary_lrat) throw UsageError("ProofWriter: the format is not in its enum");
  if (options.format >= ProofFormat::lrat) finder_.emplace(static_cast<AntecedentListener&>(*this), reserved_);
}

void ProofWriter::input(LitSpan clause) {
  if (finder_) finder_->input(clause);
}

void ProofWriter::lemma(LitSpan clause) { finder_ ? finder_->lemma(clause) : DratWriter::lemma(clause); }

void ProofWriter::derived(LitSpan clause) { finder_ ? finder_->derived(clause) : DratWriter::derived(clause); }

void ProofWriter::deleted(LitSpan clause) { finder_ ? finder_->deleted(clause) : DratWriter::deleted(clause); }

void ProofWriter::flush() {
  write_deletions();
  DratWriter::flush();
}

void ProofWriter::input(ClauseId id, LitSpan /*clause*/) {
  if (id > ClauseId{reserved_.inputs}) refuse_more("input clauses", reserved_.inputs);
}

void ProofWriter::lemma(ClauseId id, LitSpan clause) {
  if (id > ClauseId{reserved_.inputs + reserved_.lemmas}) refuse_more("lemmas", reserved_.lemmas);
  DratWriter::lemma(clause);
}

void ProofWriter::derived(ClauseId id, LitSpan clause, std::span<const ClauseId> antecedents) {
  write_deletions();
  put_kind('a');
  put(static_cast<std::int64_t>(id));
  put_clause(clause);
  put_ids(antecedents);
  last_id_ = id;
  end_step();
}

void ProofWriter::deleted(ClauseId id, LitSpan /*clause*/) { deletions_.push_back(id); }

// A run of deletions is one step. As text, it begins with the number of the last clause.
void ProofWriter::write_deletions() {
  if (deletions_.empty()) return;
  if (!is_binary()) put(static_cast<std::int64_t>(last_id_));
  put_kind('d');
  put_ids(deletions_);
  deletions_.clear();
  end_step();
}

void ProofWriter::put_ids(std::span<const ClauseId> ids) {
  for (const ClauseId id : ids) put(static_cast<std::int64_t>(id));
  put(0);
}

}  // namespace graft
