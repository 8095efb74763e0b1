#include "solving/engine.hpp"

namespace graft::smt {

Engine::Engine(Handles& handles, Roster* roster, Solver& solver, Needs& needs, bool behind_stack)
    : handles_(handles), roster_(roster), solver_(solver), needs_(needs), behind_stack_(behind_stack) {
  for (const TheoryRow* row : theory_table()) plugins_.push_back(row->make(*this));
  for (const SortId sort : needs.exposed) plugin_of(sort).expose(sort);
}

// Later plugins refer to earlier ones.
Engine::~Engine() {
  while (!plugins_.empty()) plugins_.pop_back();
}

Plugin& Engine::plugin_of(SortId sort) {
  while (plugins_by_sort_.size() <= static_cast<std::size_t>(sort)) {
    const TheoryId owner = owner_of(handles_.sorts(), static_cast<SortId>(plugins_by_sort_.size()));
    plugins_by_sort_.push_back(plugins_[static_cast<std::size_t>(owner)].get());
  }
  return *plugins_by_sort_[static_cast<std::size_t>(sort)];
}

void Engine::admit(IdSpan written) {
  for (const auto& each : plugins_) each->admit(written);
}

void Engine::expose(SortId sort) {
  if (needs_.exposed.insert(sort).second) plugin_of(sort).expose(sort);
}

TermId Engine::survey(TermId simplified) {
  for (const auto& each : plugins_) each->survey(simplified);
  return simplified;
}

void Engine::begin_encoding() {
  for (const auto& each : plugins_) each->begin_encoding();
  is_fresh_ = false;
}

}  // namespace graft::smt
