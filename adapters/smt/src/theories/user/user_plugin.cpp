#include "theories/user/user_plugin.hpp"

#include <algorithm>
#include <utility>

#include "theories/user/bridge.hpp"

namespace graft::smt {

extern constexpr TheoryRow user_theories{
    .make = [](Engine& engine) -> std::unique_ptr<Plugin> { return std::make_unique<UserPlugin>(engine); }};

UserPlugin::UserPlugin(Engine& engine) : Plugin(engine), terms_(engine.terms()) {
  if (engine.roster() == nullptr) return;
  deferrals_.emplace();
  for (Membership* member : engine.roster()->members()) {
    for (std::size_t i = 0; i < member->announced().size(); ++i)
      announce(engine.handles().id(member->announced().at(i)));
    bridges_.push_back(std::make_unique<Bridge>(engine, *this, *member));
  }
}

UserPlugin::~UserPlugin() = default;

void UserPlugin::announce(TermId term) {
  const std::size_t before = announced_.size();
  visit_new_subterms(terms_, term, seen_, [&](TermId next) {
    if (terms_.op(next) == Op::apply || is_uninterpreted(terms_.sort(next))) announced_.push_back(next);
  });
  if (announced_.size() > before && !bridges_.empty()) bridges_.front()->request_propagation();
}

IdSpan UserPlugin::applications(TermId function) {
  for (const TermId term : announced().subspan(std::exchange(num_filed_, announced_.size()))) {
    if (terms_.op(term) == Op::apply) applications_[terms_.function_of(term)].push_back(term);
  }
  return applications_[function];
}

bool UserPlugin::ends_in_doubt(const Bridge& bridge) const {
  return &bridge == bridges_.back().get() && std::ranges::any_of(bridges_, &Bridge::has_given_up);
}

void UserPlugin::claim(TermId term) {
  visit_new_subterms(terms_, term, claimed_, [&](TermId next) { engine().expose(terms_.sort(next)); });
}

// Permuting the elements of a sort changes no term that is free of them. So a symmetry may be broken for as long as
// no theory meets an element, which a definition could put into any term.
TermId UserPlugin::normal_form(TermId term) {
  claim(term);
  const TermId normal = engine().normal_form(term);
  if (terms_.has(normal, Trait::element)) claim(normal);
  return normal;
}

void UserPlugin::admit(IdSpan written) {
  if (bridges_.empty()) return;
  for (const TermId term : written) announce(term);
  if (!engine().is_fresh()) return;
  for (const auto& bridge : bridges_) bridge->claim_known_terms();
}

void UserPlugin::begin_encoding() {
  if (bridges_.empty() || !engine().is_fresh()) return;
  engine().solver().attach(*deferrals_);
  for (const auto& bridge : bridges_) engine().solver().attach(*bridge);
}

void UserPlugin::begin_search() {
  for (const auto& bridge : bridges_) bridge->begin_solve();
}

}  // namespace graft::smt
