// The boundary of the library: checks each call, and hands it to the problem.

#include <graft/smt/context.hpp>
#include <unordered_map>

#include "optimize/optimize.hpp"

namespace graft::smt {

namespace {

std::string_view checked_name(std::string_view name) {
  if (name.ends_with(fresh_mark)) throw UsageError("a name must not end in a zero byte");
  return name;
}

}  // namespace

class Context::Impl {
 public:
  explicit Impl(Settings settings) : problem(handles, roster, std::move(settings)) {}

  void require_idle(const char* call) const {
    if (is_solving || roster.is_in_hook()) {
      throw UsageError(std::string("Context::") + call + " cannot be called from a hook or during a check");
    }
  }

  TermId admitted_id(const Term& term) {
    const TermId id = handles.id(term);
    if (handles.store().has(id, Trait::element)) roster.require_no_own_element(id);
    return id;
  }
  void require_formula(const Term& formula, std::string_view role) {
    handles.builder().convert(admitted_id(formula), SortId::boolean, role);
  }
  Term linear_formula(const Term& formula, std::string_view role) {
    require_formula(formula, role);
    return problem.linear(formula);
  }

  void add(const Term& formula, bool tracked) {
    require_idle("add");
    require_formula(formula, "an assertion");
    problem.add(formula, num_scopes, tracked);
  }

  void drop_answer() {
    result = Result::unknown;
    model.reset();
    default_model.reset();
  }

  /// Runs `solve(assumptions as ids)` with the last answer dropped, once the arguments have passed.
  template <class Solve>
  auto run(const char* call, TermSpan given, const Limits& limits, Solve solve) {
    require_idle(call);
    roster.require_all_attached();
    std::vector<Term> linear;
    for (const Term& assumption : given) linear.push_back(linear_formula(assumption, "an assumption"));
    if (limits.seconds && !(*limits.seconds >= 0)) throw UsageError("the time limit must be 0 or more seconds");
    drop_answer();
    problem.reclaim();
    default_model.reset();  // A hook may have made one, of ids that are gone.
    assumptions.clear();
    written_assumptions.clear();
    for (std::size_t i = 0; i < given.size(); ++i) {
      assumptions.push_back(handles.id(linear[i]));
      if (!linear[i].is(given[i])) written_assumptions.emplace(linear[i], given[i]);
    }
    struct Solving {
      ~Solving() { flag = false; }
      bool& flag;
    };
    const Solving solving{is_solving = true};
    return solve();
  }

  /// Runs `search()`, which keeps its best model in `model`, so that an exception does not lose it.
  template <class Search>
  Optimum optimize(TermSpan given, const Limits& limits, Search search) {
    const Optimum optimum = run("minimize", given, limits, search);
    if (optimum.status == Optimum::Status::infeasible) result = Result::unsat;
    return optimum;
  }

  std::shared_ptr<Handles> owned_handles = std::make_shared<Handles>();
  Handles& handles = *owned_handles;
  Roster roster{handles, [this] {
                  drop_answer();
                  problem.retire_engine();
                }};
  Problem problem;
  std::size_t num_scopes = 0;
  bool is_solving = false;

  // The last answer. The model is made when it is first asked for.
  Result result = Result::unknown;
  std::vector<TermId> assumptions;
  std::unordered_map<Term, Term> written_assumptions;  // by their linear forms, where those differ
  std::shared_ptr<Interpretation> model;
  std::shared_ptr<Interpretation> default_model;
};

Context::Context(Settings settings) : impl_(std::make_unique<Impl>(std::move(settings))) {}
Context::~Context() = default;

Sort Context::bool_sort() { return impl_->handles.sort(SortId::boolean); }
Sort Context::int_sort() { return impl_->handles.sort(SortId::integer); }
Sort Context::real_sort() { return impl_->handles.sort(SortId::real); }

Sort Context::sort(std::string_view name, const std::vector<Sort>& arguments) {
  Handles& handles = impl_->handles;
  std::vector<SortId> ids;
  ids.reserve(arguments.size());
  for (const Sort& argument : arguments) ids.push_back(handles.sort_id(argument));
  return handles.sort(handles.sorts().intern(std::string(name), ids));
}

Sort Context::indexed_sort(std::string_view name, const std::vector<std::uint32_t>& indices) {
  return impl_->handles.sort(impl_->handles.sorts().intern(std::string(name), {}, indices));
}

Cardinality Context::cardinality(const Sort& sort, std::uint64_t enough) {
  const SortId id = impl_->handles.sort_id(sort);
  const Membership::Size* size = impl_->roster.size_of(id);
  const SortTable& sorts = impl_->handles.sorts();
  if (size == nullptr) return row_of(owner_of(sorts, id)).size_of(sorts, id).value();
  const bool is_open = !size->is_stated && !size->known.is_exact() && size->known.least <= enough;
  if (is_open) impl_->problem.request_count({id, enough});
  return size->known;
}

Function Context::function(std::string_view name, const std::vector<Sort>& domain, const Sort& range) {
  Handles& handles = impl_->handles;
  IdList ids;
  for (const Sort& argument : domain) ids.push_back(handles.id(argument));
  return handles.function(handles.store().function(checked_name(name), as_span(ids), handles.sort_id(range)));
}

Term Context::constant(std::string_view name, const Sort& sort) {
  Handles& handles = impl_->handles;
  return handles.term(
      handles.builder().apply(handles.store().function(checked_name(name), {}, handles.sort_id(sort)), {}));
}

Term Context::fresh(std::string_view prefix, const Sort& sort) {
  return impl_->handles.fresh(prefix, impl_->handles.sort_id(sort));
}

Term Context::truth(bool value) { return impl_->handles.term(truth_id(value)); }

Term Context::number(const Rational& value, const Sort& sort) {
  const SortId id = impl_->handles.sort_id(sort);
  if (!is_numeric(id)) throw SortError("a number must be an Int or a Real");
  if (id == SortId::integer && !value.is_integer()) throw SortError(to_string(value) + " is no Int");
  return impl_->handles.term(impl_->handles.store().number(value, id));
}

Term Context::element(const Sort& sort, std::uint32_t index) {
  const SortId id = impl_->handles.sort_id(sort);
  if (!is_uninterpreted(id)) throw SortError("a built-in sort has no elements");
  return impl_->handles.term(impl_->handles.store().element(id, index));
}

Term Context::all(TermSpan formulas) {
  Handles& handles = impl_->handles;
  return handles.term(handles.builder().make(Op::conjunction, handles.ids(formulas), "and"));
}

Term Context::any(TermSpan formulas) {
  Handles& handles = impl_->handles;
  IdList negations = handles.ids(formulas);
  for (TermId& id : negations) id = id.negated_if(handles.store().sort(id) == SortId::boolean);
  return handles.term(~handles.builder().make(Op::conjunction, std::move(negations), "or"));
}

void Context::add(const Term& formula) { impl_->add(formula, false); }
void Context::add_tracked(const Term& formula) { impl_->add(formula, true); }

void Context::push() {
  impl_->require_idle("push");
  ++impl_->num_scopes;
}

void Context::pop(std::size_t count) {
  impl_->require_idle("pop");
  if (count > num_scopes()) {
    throw UsageError("cannot pop " + std::to_string(count) + " of " + std::to_string(num_scopes()) + " scopes");
  }
  if (count == 0) return;
  impl_->drop_answer();
  impl_->num_scopes -= count;
  impl_->problem.drop_from(impl_->num_scopes + 1);
}

std::size_t Context::num_scopes() const { return impl_->num_scopes; }

std::vector<Term> Context::assertions() const {
  std::vector<Term> formulas;
  for (const Assertion& assertion : impl_->problem.assertions()) formulas.push_back(assertion.written);
  return formulas;
}

void Context::attach(Theory& theory) {
  impl_->require_idle("attach");
  impl_->roster.add(theory);
}

void Context::detach(Theory& theory) {
  impl_->require_idle("detach");
  Membership& member = Membership::of(theory);
  if (member.belongs_to(impl_->roster)) member.leave();
}

std::vector<Function> Context::interpreted(std::string_view name) const {
  std::vector<Function> found;
  for (const Membership* member : impl_->roster.members()) {
    for (const Function& function : member->functions()) {
      if (impl_->handles.store().name(impl_->handles.id(function)) == name) found.push_back(function);
    }
  }
  return found;
}

Result Context::check(TermSpan assumptions, const Limits& limits) {
  Impl& self = *impl_;
  return self.run("check", assumptions, limits, [&] {
    const Result result = self.problem.solve({.assumptions = self.assumptions}, Deadline(limits), limits.conflicts);
    if (result == Result::sat && self.problem.settings().check_models)
      self.model = self.problem.make_model(self.assumptions);
    return self.result = result;
  });
}

Optimum Context::minimize(const Term& objective, TermSpan assumptions, const Limits& limits) {
  Impl& self = *impl_;
  self.handles.builder().require_numeric(self.admitted_id(objective), "an objective");
  const Term linear = self.problem.linear(objective);
  return self.optimize(assumptions, limits, [&] {
    return minimize_term(self.handles, self.problem, self.handles.id(linear), self.assumptions, limits, self.model);
  });
}

Optimum Context::maximize(const Term& objective, TermSpan assumptions, const Limits& limits) {
  impl_->handles.builder().require_numeric(impl_->handles.id(objective), "an objective");
  Optimum optimum = minimize(-objective, assumptions, limits);
  optimum.value = -optimum.value;
  return optimum;
}

Optimum Context::minimize(std::span<const SoftConstraint> constraints, TermSpan assumptions, const Limits& limits) {
  Impl& self = *impl_;
  std::vector<SoftConstraint> linear;
  for (const auto& [formula, weight] : constraints)
    linear.push_back({self.linear_formula(formula, "a soft constraint"), weight});
  return self.optimize(assumptions, limits, [&] {
    return minimize_penalty(self.handles, self.problem, linear, self.assumptions, limits, self.model);
  });
}

Model Context::model(const Limits& limits) {
  Impl& self = *impl_;
  self.require_idle("model");
  if (self.result != Result::sat && !self.model)
    throw UsageError("there is no model: that needs a check that answered sat, and no pop since");
  Deadline deadline(limits);
  if (!self.model) self.model = self.problem.make_model(self.assumptions, &deadline);
  return Model(self.model, std::move(deadline));
}

Model Context::default_model(const Limits& limits) {
  Impl& self = *impl_;
  if (!self.default_model)
    self.default_model = std::make_shared<Interpretation>(self.handles, self.roster, nullptr);
  return Model(self.default_model, Deadline(limits));
}

std::vector<Term> Context::core() const {
  if (impl_->result != Result::unsat) {
    throw UsageError("there is no core: that needs a check that answered unsat, and no pop since");
  }
  std::vector<Term> core = impl_->problem.core(impl_->assumptions);
  for (Term& formula : core) {
    const auto written = impl_->written_assumptions.find(formula);
    if (written != impl_->written_assumptions.end()) formula = written->second;
  }
  return core;
}

Totals Context::totals() const { return impl_->problem.totals(); }

void Context::set_options(const Options& options) {
  impl_->require_idle("set_options");
  if (options == impl_->problem.settings().options) return;
  impl_->drop_answer();
  impl_->problem.retire_engine();
  impl_->problem.settings().options = options;
}

std::optional<Term> Context::formula_of(Lit literal) {
  Engine* const engine = impl_->problem.engine();
  const std::optional<TermId> formula = engine == nullptr ? std::nullopt : engine->encoder().formula_of(literal);
  return formula ? std::optional(impl_->handles.term(*formula)) : std::nullopt;
}

}  // namespace graft::smt
