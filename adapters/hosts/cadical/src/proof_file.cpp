#include "proof_file.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace graft::cadical {

bool names_compressed_file(std::string_view path) {
  constexpr std::array suffixes{".gz", ".xz", ".bz2", ".7z", ".lzma", ".zst", ".lz4", ".zip"};
  return std::any_of(suffixes.begin(), suffixes.end(), [&](const char* suffix) { return path.ends_with(suffix); });
}

ProofFile::ProofFile(File file, ProofFormat format) : file_(std::move(file)), format_(format) {
  if (format < ProofFormat::lrat) end_input();
}

void ProofFile::end_input() {
  if (writer_) return;
  writer_.emplace(stream_, ProofWriterOptions{.format = format_, .reserved = {.inputs = inputs_}});
  for (const Step& step : std::exchange(waiting_, {})) pass_on(step.kind, step.clause);
}

void ProofFile::flush() {
  end_input();
  writer_->flush();
}

void ProofFile::input(LitSpan clause) {
  ++inputs_;
  pass_on(&ProofListener::input, clause);
}

/// DRAT has no place for a lemma, and the writer would only keep it. For LRAT, the writer refuses it.
void ProofFile::lemma(LitSpan clause) {
  if (format_ >= ProofFormat::lrat) pass_on(&ProofListener::lemma, clause);
}

void ProofFile::pass_on(Kind kind, LitSpan clause) {
  if (writer_) return ((*writer_).*kind)(clause);
  waiting_.push_back({kind, {clause.begin(), clause.end()}});
}

std::streamsize ProofFile::xsputn(const char* text, std::streamsize count) {
  return static_cast<std::streamsize>(std::fwrite(text, 1, static_cast<std::size_t>(count), file_.get()));
}

}  // namespace graft::cadical
