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

void Solver::Impl::on_assumption(int lit) {
  tracers.tell([&](Tracer& tracer) { tracer.add_assumption(lit); });
}

void Solver::Impl::on_constraint(graft::LitSpan clause) {
  tracers.tell([&](Tracer& tracer) { tracer.add_constraint(graft::ipasir::to_numbers(clause)); });
}

void Solver::Impl::on_reset() {
  tracers.tell([](Tracer& tracer) { tracer.reset_assumptions(); });
}

void Solver::Impl::before_search() {
  tracers.tell([](Tracer& tracer) { tracer.solve_query(); });
  if (proof_file) proof_file->end_input();
}

void Solver::Impl::after_search() {
  if (proof_file) proof_file->flush();
  tracers.conclude();
}

void Solver::connect_proof_tracer(Tracer* tracer, bool antecedents, bool finalize_clauses) {
  impl().require(CONFIGURING, "connect_proof_tracer");
  impl().tracers.connect({tracer, antecedents, finalize_clauses});
}

bool Solver::disconnect_proof_tracer(Tracer* tracer) {
  impl().require(VALID, "disconnect_proof_tracer");
  return impl().tracers.disconnect(tracer);
}

void Solver::conclude() { impl().require(READY, "conclude"); }

bool Solver::Impl::trace_proof(graft::cadical::File file) {
  const std::optional<graft::ProofFormat> format = format_of(settings);
  if (!file || !format) return false;
  close_proof();
  proof_file = std::make_unique<graft::cadical::ProofFile>(std::move(file), *format);
  engine.add_proof_listener(*proof_file);
  return true;
}

void Solver::Impl::close_proof() {
  if (!proof_file) return;
  require(VALID, "close_proof_trace");
  engine.remove_proof_listener(*proof_file);
  std::exchange(proof_file, nullptr)->flush();
}

bool Solver::trace_proof(const char* path) {
  impl().require(CONFIGURING, "trace_proof");
  // Opening empties the file, so all else is checked first.
  if (path == nullptr || graft::cadical::names_compressed_file(path) || !format_of(impl().settings)) return false;
  return impl().trace_proof({std::fopen(path, "wb"), [](std::FILE* file) { return std::fclose(file); }});
}

bool Solver::trace_proof(std::FILE* file, const char* /*name*/) {
  impl().require(CONFIGURING, "trace_proof");
  return impl().trace_proof({file, [](std::FILE*) { return 0; }});
}

void Solver::flush_proof_trace(bool /*print*/) {
  if (impl().proof_file) impl().proof_file->flush();
}

void Solver::close_proof_trace(bool /*print*/) { impl().close_proof(); }

}  // namespace CaDiCaL
