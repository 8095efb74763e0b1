#include "user/bridges.hpp"

#include "user/bridge.hpp"

namespace graft::smt {

Bridges::Bridges(Handles& handles, Roster& roster, Engine& engine) : terms_(handles.store()) {
  engine.theories().open_to_readers();
  for (Membership* member : roster.members()) {
    for (std::size_t i = 0; i < member->announced().size(); ++i) announce(handles.id(member->announced().at(i)));
    bridges_.push_back(std::make_unique<Bridge>(handles, engine, *this, *member));
  }
}

Bridges::~Bridges() = default;

void Bridges::announce(TermId term) {
  const std::size_t before = announced_.size();
  bottom_up(
      term, [&](TermId next) { return seen_.contains(next); },
      [&](TermId next, IdList& inputs) { append(inputs, terms_.arguments(next)); },
      [&](TermId next, IdSpan /*inputs*/) {
        seen_.insert(next);
        if (terms_.op(next) == Op::apply || is_uninterpreted(terms_.sort(next))) announced_.push_back(next);
      });
  if (announced_.size() > before && !bridges_.empty()) bridges_.front()->request_propagation();
}

void Bridges::begin_solve() {
  for (const auto& bridge : bridges_) bridge->begin_solve();
}

}  // namespace graft::smt
