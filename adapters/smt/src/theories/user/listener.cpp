#include "theories/user/listener.hpp"

#include <utility>

namespace graft::smt {

Listener::Listener(Engine& engine, Membership& member, Propagator& observer)
    : handles_(engine.handles()),
      engine_(engine),
      equality_(engine.plugin<EqualityPlugin>()),
      arithmetic_(engine.plugin<ArithmeticPlugin>()),
      member_(member),
      observer_(observer),
      classes_(equality_.euf().theory()) {}

Listener::~Listener() {
  aliases_.resize(aliases_heard_, {Fact::Kind::merge, {}});
  std::vector<Fact> facts = std::move(aliases_);
  for (const auto& [left, right] : merges_) facts.push_back({Fact::Kind::merge, watched_[left], watched_[right]});
  for (Entry& entry : entries_) {
    if (entry.heard) facts.push_back(std::move(entry.fact));
  }
  member_.owe(std::move(facts));
}

void Listener::watch(const Term& term, TermId simplified) {
  const SortId sort = handles_.store().sort(simplified);
  if (sort == SortId::boolean) return add_entry({Fact::Kind::truth, term}, engine_.encoder().literal(simplified));

  const Euf::Term node = equality_.euf().node(simplified);
  const auto [first, is_new] = watched_.try_emplace(node, term);
  if (!is_new) {
    later_terms_.emplace(node, term);
    return aliases_.push_back({Fact::Kind::merge, first->second, term});
  }
  classes_.add(node);
  if (is_numeric(sort)) arithmetic_.combination().arrange(simplified);
  if (auto waiting = waiting_disequations_.extract(node)) {
    for (const TermId disequation : waiting.mapped()) follow(disequation);
  }
}

void Listener::watch_bounds(const Term& term, TermId simplified) {
  if (!bounds_) bounds_.emplace(handles_, arithmetic_.binding(), observer_);
  newly_bounded_.push_back(term);
  NumberRewriter& rewriter = arithmetic_.rewriter();
  LinearForm form = rewriter.linearizer().form(simplified);
  if (form.summands.empty()) return;
  const bool is_leaf = form.summands.size() == 1;
  const ScaledSum scaled = rewriter.scaled_sum(std::move(form));
  const TermId sum = scaled.sum;
  bounds_->atoms.add_term(term, scaled);
  TermStore& terms = handles_.store();
  const TermId leaf = is_leaf ? sum : terms.make(Op::label, terms.sort(sum), {}, sum.node());
  if (!is_leaf && leaves_of_sums_.emplace(sum, leaf).second) {
    engine_.encoder().require(rewriter.compare(Op::equal, rewriter.linearizer().difference(leaf, sum)));
  }
  bounds_->leaves.add_bounds(leaf);
  bounded_by_leaf_[leaf].push_back(term);
}

bool Listener::follow_disequations() {
  if (watched_.empty()) return false;
  bool any = false;
  const IdSpan all = equality_.disequations();
  for (; disequations_seen_ < all.size(); ++disequations_seen_) any = follow(all[disequations_seen_]) || any;
  return any;
}

std::optional<TermId> Listener::bounded_leaf(TermId sum) const {
  if (const auto known = leaves_of_sums_.find(sum); known != leaves_of_sums_.end()) return known->second;
  const ArithmeticBinding* binding = arithmetic_.binding_if_any();
  return binding != nullptr && binding->known_variable(sum) ? std::optional(sum) : std::nullopt;
}

// The merges are a forest, so the walk only has to avoid the way that it came.
std::vector<Term> Listener::members(TermId simplified) {
  const std::optional<Euf::Term> start = equality_.euf().known_node(simplified);
  if (!start || !watched_.contains(*start)) return {};
  if (!reversed_merges_) {
    reversed_merges_.emplace();
    for (const auto& [left, right] : merges_) reversed_merges_->emplace(right, left);
  }
  std::vector<Term> found;
  for (std::vector<std::pair<Euf::Term, Euf::Term>> stack{{*start, *start}}; !stack.empty();) {
    const auto [parent, node] = stack.back();
    stack.pop_back();
    found.push_back(watched_.at(node));
    for (auto [later, end] = later_terms_.equal_range(node); later != end; ++later) found.push_back(later->second);
    for (const auto* edges : {&merges_, &*reversed_merges_}) {
      for (auto edge = edges->lower_bound({node, {}}); edge != edges->end() && edge->first == node; ++edge) {
        if (edge->second != parent) stack.push_back(*edge);
      }
    }
  }
  return found;
}

void Listener::touch(Var var, bool was_undone) {
  const auto known = entries_by_var_.find(var);
  if (known == entries_by_var_.end()) return;
  for (const std::uint32_t number : known->second) {
    entries_[number].was_undone |= was_undone;
    if (!std::exchange(entries_[number].touched, true)) touched_.push_back(number);
  }
}

bool Listener::deliver(const View& view) {
  const Theory::Statistics& counts = member_.statistics();
  const std::uint64_t before = counts.heard + counts.taken_back + counts.bound_changes;
  const std::span<const Euf::Watch::Change> changes = classes_.take_changes();

  for (const std::uint32_t number : touched_) {
    Entry& entry = entries_[number];
    const bool was_undone = std::exchange(entry.was_undone, false);
    if (entry.heard && (was_undone || !holds(entry, view))) member_.tell(entry.fact, entry.heard = false);
  }
  for (const Euf::Watch::Change& change : changes) {
    fresh_.merges.erase({change.left, change.right});
    tell_of_change(change);
  }
  if (std::exchange(must_replay_, false)) replay();
  for (const Euf::Watch::Change& change : changes) {
    if (change.equal) fresh_.merges.emplace(change.left, change.right);
  }
  if (!fresh_.first_alias) fresh_.first_alias = aliases_heard_;
  while (aliases_heard_ < aliases_.size()) member_.tell(aliases_[aliases_heard_++], true);
  for (const std::uint32_t number : touched_) {
    Entry& entry = entries_[number];
    entry.touched = false;
    if (entry.heard) continue;
    entry.fact.value = view.is_true(entry.lit);
    if (!holds(entry, view)) continue;
    fresh_.entries.insert(number);
    member_.tell(entry.fact, entry.heard = true);
  }
  touched_.clear();

  const auto tell_of_bounds = [&](const Term& term) {
    fresh_.bounded.push_back(term);
    member_.tell_of_bounds(term);
  };
  for (const Term& term : std::exchange(newly_bounded_, {})) tell_of_bounds(term);
  if (!bounded_by_leaf_.empty()) {
    bounds_->leaves.take_changed_bounds([&](TermId leaf) {
      for (const Term& term : bounded_by_leaf_[leaf]) tell_of_bounds(term);
    });
  }
  return counts.heard + counts.taken_back + counts.bound_changes != before;
}

void Listener::replay() {
  for (const std::uint32_t number : fresh_.entries) {
    Entry& entry = entries_[number];
    if (!entry.heard) continue;
    if (!std::exchange(entry.touched, true)) touched_.push_back(number);
    member_.tell(entry.fact, entry.heard = false);
  }
  for (const auto& [left, right] : fresh_.merges) {
    if (!merges_.contains({left, right})) continue;
    for (const bool equal : {false, true}) tell_of_change({left, right, equal});
  }
  while (aliases_heard_ > fresh_.first_alias.value_or(aliases_heard_))
    member_.tell(aliases_[--aliases_heard_], false);
  std::unordered_set<Term> seen;
  for (Term& term : std::exchange(fresh_.bounded, {})) {
    if (seen.insert(term).second) newly_bounded_.push_back(std::move(term));
  }
}

std::optional<double> Listener::weight(Lit literal) {
  std::vector<Term> formulas = bounds_ ? bounds_->atoms.meanings(literal) : std::vector<Term>();
  if (const auto known = entries_by_var_.find(literal.var()); known != entries_by_var_.end()) {
    for (const std::uint32_t number : known->second) {
      const Entry& entry = entries_[number];
      const Term formula =
          entry.fact.kind == Fact::Kind::truth ? entry.fact.left : entry.fact.left == entry.fact.right;
      formulas.push_back(entry.lit == literal ? formula : !formula);
    }
  }
  if (formulas.empty()) return std::nullopt;
  double total = 0;
  for (const Term& formula : formulas)
    total += member_.call([&](Theory& theory) { return theory.weight(formula); });
  return total;
}

void Listener::add_entry(Fact fact, Lit lit) {
  const auto number = static_cast<std::uint32_t>(entries_.size());
  entries_.push_back({std::move(fact), lit});
  entries_by_var_[lit.var()].push_back(number);
  touched_.push_back(number);
  observer_.observe(lit.var());
  observer_.weight_changed(lit);
  observer_.weight_changed(~lit);
}

bool Listener::follow(TermId disequation) {
  EufBinding& euf = equality_.euf();
  const IdSpan sides = handles_.store().arguments(disequation);
  for (const TermId side : sides) {
    if (watched_.contains(euf.node(side))) continue;
    waiting_disequations_[euf.node(side)].push_back(disequation);
    return false;
  }
  add_entry({Fact::Kind::separation, watched_[euf.node(sides[0])], watched_[euf.node(sides[1])]},
            euf.atom(~disequation));
  return true;
}

bool Listener::holds(const Entry& entry, const View& view) {
  return view.is_true(entry.fact.kind == Fact::Kind::truth && entry.fact.value ? entry.lit : ~entry.lit);
}

void Listener::tell_of_change(const Euf::Watch::Change& change) {
  GRAFT_ASSERT(merges_.contains({change.left, change.right}) != change.equal);
  if (change.equal) {
    merges_.emplace(change.left, change.right);
    if (reversed_merges_) reversed_merges_->emplace(change.right, change.left);
  } else {
    merges_.erase({change.left, change.right});
    if (reversed_merges_) reversed_merges_->erase({change.right, change.left});
  }
  member_.tell({Fact::Kind::merge, watched_[change.left], watched_[change.right]}, change.equal);
}

}  // namespace graft::smt
