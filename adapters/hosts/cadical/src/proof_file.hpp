#pragma once

#include <cstdio>
#include <graft/proof_writer.hpp>
#include <memory>
#include <optional>
#include <ostream>
#include <string_view>
#include <vector>

namespace graft::cadical {

/// Closes the file, unless it is the host's.
using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// Whether the name promises a compressed file.
[[nodiscard]] bool names_compressed_file(std::string_view path);

/// A proof on its way to a C file. LRAT numbers the derived clauses after all inputs, so its steps wait until
/// `end_input` has counted those.
class ProofFile final : public ProofListener, private std::streambuf {
 public:
  ProofFile(File file, ProofFormat format);

  void end_input();
  /// Ends the input too. Throws `Error` if anything could not be written.
  void flush();

  void input(LitSpan clause) override;
  void lemma(LitSpan clause) override;
  void derived(LitSpan clause) override { pass_on(&ProofListener::derived, clause); }
  void deleted(LitSpan clause) override { pass_on(&ProofListener::deleted, clause); }

 private:
  using Kind = void (ProofListener::*)(LitSpan);
  struct Step {
    Kind kind;
    std::vector<Lit> clause;
  };

  void pass_on(Kind kind, LitSpan clause);
  std::streamsize xsputn(const char* text, std::streamsize count) override;
  int sync() override { return std::fflush(file_.get()) == 0 ? 0 : -1; }

  File file_;
  ProofFormat format_;
  std::ostream stream_{this};
  std::optional<ProofWriter> writer_;
  std::vector<Step> waiting_;
  std::uint64_t inputs_ = 0;
};

}  // namespace graft::cadical
