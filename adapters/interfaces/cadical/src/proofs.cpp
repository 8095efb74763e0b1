#include <algorithm>
#include <array>
#include <utility>

#include "impl.hpp"

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)
namespace {

std::optional<graft::ProofFormat> format_of(const graft::cadical::Settings& settings) {
  using graft::ProofFormat;
  constexpr std::array others{"frat", "veripb", "idrup", "lidrup"};
  if (std::any_of(others.begin(), others.end(), [&](const char* name) { return settings.get(name) > 0; }))
    return std::nullopt;
  const bool binary = settings.get("binary") > 0;
  if (settings.get("lrat") > 0) return binary ? ProofFormat::binary_lrat : ProofFormat::lrat;
  return binary ? ProofFormat::binary_drat : ProofFormat::drat;
}

}  // namespace

void Solver::connect_proof_tracer(Tracer* tracer, bool antecedents, bool finalize_clauses) {
  impl_->require(CONFIGURING, "connect_proof_tracer");
  impl_->tracers.connect({tracer, antecedents, finalize_clauses});
}

bool Solver::disconnect_proof_tracer(Tracer* tracer) {
  impl_->require(VALID, "disconnect_proof_tracer");
  return impl_->tracers.disconnect(tracer);
}

void Solver::conclude() { impl_->require(READY, "conclude"); }

bool Solver::Impl::trace_proof(graft::cadical::File file) {
  const std::optional<graft::ProofFormat> format = format_of(settings);
  if (!file || !format) return false;
  close_proof();
  proof_file = std::make_unique<graft::cadical::ProofFile>(std::move(file), *format);
  solver.add_proof_listener(*proof_file);
  return true;
}

void Solver::Impl::close_proof() {
  if (!proof_file) return;
  solver.remove_proof_listener(*proof_file);
  std::exchange(proof_file, nullptr)->flush();
}

bool Solver::trace_proof(const char* path) {
  impl_->require(CONFIGURING, "trace_proof");
  // Opening empties the file, so all else is checked first.
  if (path == nullptr || graft::cadical::names_compressed_file(path) || !format_of(impl_->settings)) return false;
  return impl_->trace_proof({std::fopen(path, "wb"), [](std::FILE* file) { return std::fclose(file); }});
}

bool Solver::trace_proof(std::FILE* file, const char* /*name*/) {
  impl_->require(CONFIGURING, "trace_proof");
  return impl_->trace_proof({file, [](std::FILE*) { return 0; }});
}

void Solver::flush_proof_trace(bool /*print*/) {
  if (impl_->proof_file) impl_->proof_file->flush();
}

void Solver::close_proof_trace(bool /*print*/) { impl_->close_proof(); }

}  // namespace CaDiCaL
