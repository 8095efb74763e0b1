#include "search/splitter.hpp"

#include <algorithm>
#include <utility>

namespace graft::prover {
namespace {

avatar::ClauseHandle handle_of(const Clause& clause) { return avatar::ClauseHandle{clause.slot}; }

bool is_ground_literal(const Literals& component) {
  return component.size() == 1 && component[0].atom->is_ground();
}

avatar::LoadWeight weight_function(ComponentWeight weight) {
  if (weight == ComponentWeight::load) return {};
  return [weight](avatar::Name /*name*/, const avatar::Load& load) {
    const auto live = static_cast<double>(load.live);
    if (weight == ComponentWeight::squared) return live * live;
    return weight == ComponentWeight::live ? live : 1.0;
  };
}

/// A quick proof, from the variable masks, that a clause is one component.
bool is_connected(const Literals& literals) {
  std::uint64_t reached = literals[0].atom->variables;
  for (std::uint64_t before = 0; before != reached;) {
    before = reached;
    for (const Literal& literal : literals)
      reached |= (literal.atom->variables & reached) != 0 ? literal.atom->variables : 0;
  }
  return std::all_of(literals.begin(), literals.end(),
                     [&](const Literal& literal) { return (literal.atom->variables & reached) != 0; });
}

}  // namespace

std::size_t Splitter::VariantHash::operator()(const Literals& literals) const {
  std::size_t hash = 0;
  for (const Literal& literal : literals) hash += std::size_t{literal.atom->shape} * (literal.positive ? 3 : 5);
  return hash;
}

Splitter::Splitter(TermBank& terms, ClauseStore& store, const avatar::SelectorOptions& options,
                   ComponentWeight weight, bool first_guess, bool congruence)
    : terms_(terms),
      store_(store),
      first_guess_(first_guess),
      variants_(terms),
      ground_formulas_(congruence ? std::make_unique<GroundFormulas>() : nullptr),
      selector_({options.solver, options.minimize_model, congruence ? &ground_formulas_->context() : nullptr}),
      bookkeeper_(selector_, weight_function(weight)),
      naming_(selector_, {}, {&variants_}) {}

/// Groups the literals that share variables. Returns nothing if there is just one group.
std::vector<Literals> Splitter::cut_into_components(const Literals& literals) {
  // Beyond 64 variables the masks may see links that are not there, which only means that the clause stays whole.
  if (literals.size() == 1 || is_connected(literals)) return {};
  std::vector<std::pair<std::uint64_t, Literals>> groups;
  std::vector<Literals> components;
  for (const Literal& literal : literals) {
    if (literal.atom->is_ground()) {
      components.push_back({literal});
      continue;
    }
    std::pair<std::uint64_t, Literals> merged{literal.atom->variables, {literal}};
    std::erase_if(groups, [&](const auto& group) {
      if ((group.first & literal.atom->variables) == 0) return false;
      merged.first |= group.first;
      merged.second.insert(merged.second.end(), group.second.begin(), group.second.end());
      return true;
    });
    terms_.budget().tick(merged.second.size());
    groups.push_back(std::move(merged));
  }
  for (auto& [variables, group] : groups) {
    normalize(group);
    components.push_back(std::move(group));
  }
  return components;
}

std::optional<avatar::Name> Splitter::find_name(const Literals& component) const {
  if (!is_ground_literal(component)) return naming_.find(component);
  const auto known = ground_atoms_.find(component[0].atom);
  if (known == ground_atoms_.end()) return std::nullopt;
  return avatar::Name(Lit(known->second, component[0].positive));
}

/// The two signs of a ground atom are named together, by one variable.
avatar::Named Splitter::name_ground(const Literal& literal) {
  const auto [entry, is_new] = ground_atoms_.try_emplace(literal.atom);
  if (is_new) {
    const bool has_meaning = ground_formulas_ && GroundFormulas::is_worthwhile(literal.atom);
    entry->second =
        has_meaning ? selector_.new_atom(ground_formulas_->formula(literal.atom)) : selector_.new_atom();
    for (const bool positive : {literal.positive, !literal.positive})
      selector_.name_ground(Lit(entry->second, positive));
  }
  return {avatar::Name(Lit(entry->second, literal.positive)), is_new};
}

avatar::Name Splitter::name(const Literals& component, const Clause& origin) {
  terms_.budget().tick(32);
  const bool ground = is_ground_literal(component);
  const auto [name, is_new] = ground ? name_ground(component[0]) : naming_.name(component);
  if (!is_new) return name;
  selector_.set_phase(name, first_guess_);
  add_component(name, component, origin);
  if (ground) add_component(~name, {{component[0].atom, !component[0].positive}}, origin);
  return name;
}

void Splitter::add_component(avatar::Name name, const Literals& literals, const Clause& origin) {
  terms_.budget().tick(128);
  Clause& component = store_.create(Rule::component, literals);
  component.conditions = avatar::Conditions{name};
  component.age = origin.age;
  component.from_goal = origin.from_goal;
  component.registered = true;
  bookkeeper_.add_component(name, handle_of(component));
  selector_.set_cost(name, component.cost);
  components_.resize(std::max<std::size_t>(components_.size(), name.index() + 1));
  components_[name.index()] = &component;
}

void Splitter::add_split(Clause& clause, std::vector<avatar::Name> components) {
  terms_.budget().tick(128);
  if (selector_.add_split(clause.conditions, components, ClauseTag{splits_.size()}) != avatar::Addition::added)
    return;
  ++clause.references;
  splits_.push_back({&clause, std::move(components)});
}

bool Splitter::try_split(Clause& clause, std::vector<Clause*>& returning) {
  // Splitting a component would give it back, for ever.
  if (clause.rule == Rule::component) return false;
  std::vector<avatar::Name> names;
  for (const Literals& component : cut_into_components(clause.literals)) names.push_back(name(component, clause));
  if (names.empty()) {
    const std::optional<avatar::Name> known = find_name(clause.literals);
    if (!known) return false;
    names.push_back(*known);
    // The component may be frozen on account of this very clause.
    if (const auto handle = bookkeeper_.ensure_component(*known)) returning.push_back(&this->clause(*handle));
  }
  add_split(clause, std::move(names));
  return true;
}

void Splitter::add_conflict(Clause& empty) { add_split(empty, {}); }

/// Heavy clauses are cheaper to derive again, if they are ever needed, than to simplify at each reactivation.
void Splitter::register_clause(Clause& clause) {
  if (std::exchange(clause.registered, true)) return;
  const bool is_light = std::any_of(clause.conditions.begin(), clause.conditions.end(),
                                    [&](avatar::Name name) { return clause.cost <= component(name).cost; });
  terms_.budget().tick(16 + 2 * clause.conditions.size());
  bookkeeper_.on_derived(handle_of(clause), clause.conditions,
                         is_light ? avatar::Retention::keep : avatar::Retention::discard);
}

void Splitter::on_retained(Clause& clause) {
  if (!clause.conditions.empty()) register_clause(clause);
}

avatar::Fate Splitter::on_reduced(Clause& victim, const avatar::Conditions& reducers) {
  if (!victim.registered && victim.conditions.includes(reducers)) return avatar::Fate::deleted;
  register_clause(victim);
  return bookkeeper_.on_reduced(handle_of(victim), reducers);
}

void Splitter::forget(Clause& clause) {
  if (clause.registered) bookkeeper_.forget(handle_of(clause));
}

}  // namespace graft::prover
