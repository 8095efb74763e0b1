#include <graft/avatar.hpp>

#include "module.hpp"
#include "smt.hpp"
#include "solver.hpp"

namespace graft::python {

/// A name is its literal.
template <>
struct Convert<avatar::Name> {
  static constexpr auto hint = const_name("int");
  static avatar::Name read(nb::handle object) { return avatar::Name(from_python<Lit>(object)); }
  static nb::object write(avatar::Name name) { return to_python(name.literal()); }
};

template <>
struct Convert<avatar::NameSpan> : Convert<std::vector<avatar::Name>> {};

template <>
struct Convert<avatar::Conditions> {
  using Item = avatar::Name;
  static avatar::Conditions read(nb::handle object) {
    return avatar::Conditions(from_python<avatar::NameSpan>(object));
  }
};

GRAFT_CHOICE(avatar::Addition, "graft.avatar", "Addition");
GRAFT_CHOICE(avatar::Outcome, "graft.avatar", "Outcome");
GRAFT_CHOICE(avatar::Retention, "graft.avatar", "Retention");
GRAFT_CHOICE(avatar::Fate, "graft.avatar", "Fate");
GRAFT_RECORD(avatar::Load, "graft.avatar", "Load", value.live, value.frozen);
GRAFT_RECORD(avatar::Update, "graft.avatar", "Update", value.outcome, value.deactivated, value.activated);
GRAFT_RECORD(avatar::Changes, "graft.avatar", "Changes", value.outcome, value.deactivated, value.activated,
             value.to_withdraw, value.to_reinsert, value.to_release, value.expired);

namespace {

using avatar::Bookkeeper;
using avatar::Selector;
using SelectorHandle = Part<Selector>;

Counters selector_counters(Selector& selector) {
  const avatar::SelectorStatistics work = selector.statistics();
  nb::object fields = counters({{"updates", work.updates},
                                {"model_changes", work.model_changes},
                                {"activations", work.activations},
                                {"deactivations", work.deactivations},
                                {"flips", work.flips}});
  fields["weight_lost"] = work.weight_lost;
  return {fields};
}

void bind_selector(nb::module_& module) {
  Class<SelectorHandle> selector(module, "Selector");
  bind_attachments(selector);
  selector.idle("new_name", &Selector::new_name, "Names a component with variables.")
      .idle(
          "_new_atom", +[](Selector& self) { return self.new_atom(); })
      .idle(
          "_new_formula", +[](Selector& self, const smt::Term& formula) { return self.new_atom(formula); })
      .idle("name_ground", &Selector::name_ground, "literal"_a, "Names a sign of an atom from `new_atom`.")
      .idle("add_split", &Selector::add_split, "conditions"_a, "components"_a, "tag"_a,
            "States that under `conditions`, one of `components` holds.")
      .idle("add_conflict", &Selector::add_conflict, "conditions"_a, "tag"_a,
            "States that `conditions` are contradictory. The repair waits for `update`.")
      .idle("set_weight", &Selector::set_weight, "name"_a, "weight"_a,
            "The price of losing `name` while it is active. A `Bookkeeper` overwrites it.")
      .idle("set_cost", &Selector::set_cost, "name"_a, "cost"_a,
            "The price of activating `name`. A split that needs a component takes the cheapest true one.")
      .idle("set_phase", &Selector::set_phase, "name"_a, "value"_a,
            "The value that the solver tries next for `name`.")
      .idle("set_sticky", &Selector::set_sticky, "name"_a,
            "Exempts `name` from minimisation: it is active whenever it is true.")
      .idle("prefer", &Selector::prefer, "name"_a, "value"_a,
            "Has the next update give `name` this value, if any selection allows that.")
      .limited("update", &Selector::update,
               "Brings the selection up to date, in time proportional to what changes.")
      .limited("core", &Selector::core,
               "After `refuted`: the tags of splits and conflicts that are contradictory, given the theories.")
      .limited("proof", &Selector::proof, "Like `core`, but as a resolution proof.")
      .method("is_name", &Selector::is_name, "name"_a, "Whether this selector has handed out `name`.")
      .method("pending", &Selector::pending,
              "Whether anything has come since the last update that ended in `selected`.")
      .method("is_active", &Selector::is_active, "name"_a, "Whether `name` is in the selection.")
      .method("active", &Selector::active, "The selection. Takes time in proportion to all names.")
      .method("is_fixed", &Selector::is_fixed, "name"_a, "Whether `name` is active, and known to stay so for good.")
      .method(
          "holds", &Selector::holds, "literal"_a,
          "Whether `literal` is in the partial model: the active names, and the negations that clauses rely on.")
      .method("statistics", selector_counters,
              "The `updates`, `model_changes`, `activations`, `deactivations`, `flips` and `weight_lost` so far.")
      .method(
          "solver_statistics",
          +[](Selector& self) { return Counters{to_python(Statistics(self.solver().statistics()))}; },
          "The counters of its SAT solver.")
      .def(
          "__init__",
          [](SelectorHandle* self, nb::handle options, bool minimize_model, nb::handle terms) {
            avatar::SelectorOptions settings{.solver = from_python<Options>(options),
                                             .minimize_model = minimize_model};
            // A selector works on the terms of its context, so it needs that one's host.
            auto host = std::make_shared<Host>();
            if (!terms.is_none()) {
              const auto& context = nb::cast<const ContextPart&>(terms);
              settings.terms = &context.enter_idle();
              host = context.host;
            }
            new (self) SelectorHandle{host, &host->own<Selector>(settings)};
          },
          nb::arg(), nb::arg(), nb::arg().none());
}

void bind_bookkeeper(nb::module_& module) {
  using Handle = Part<Bookkeeper>;
  Class<Handle>(module, "Bookkeeper")
      .idle("add_component", &Bookkeeper::add_component, "name"_a, "clause"_a,
            "Registers the clause that is the component `name`. It is reinserted whenever the name is activated.")
      .idle("on_derived", &Bookkeeper::on_derived, "clause"_a, "conditions"_a, "retention"_a,
            "Registers a live clause. Its conditions must be active.")
      .idle("on_reduced", &Bookkeeper::on_reduced, "victim"_a, "reducers"_a,
            "Reports that live clauses, whose conditions together are `reducers`, have made `victim` redundant.")
      .idle(
          "ensure_component", +[](Bookkeeper& self, avatar::Name name) { return self.ensure_component(name); },
          "name"_a,
          "For a clause that is dropped in favour of the component `name`: that one, if it must be reinserted.")
      .idle("forget", &Bookkeeper::forget, "clause"_a, "The prover has dropped a clause that is no component.")
      .idle("add_entry", &Bookkeeper::add_entry, "entry"_a, "conditions"_a,
            "Registers anything else that expires when one of its conditions is deactivated.")
      .idle("forget_entry", &Bookkeeper::forget_entry, "entry"_a,
            "The prover has dropped an entry that has not expired.")
      .limited("update", &Bookkeeper::update, "Weighs the names whose load has changed, and updates the selector.")
      .method("is_live", &Bookkeeper::is_live, "clause"_a,
              "Whether `clause` is registered, and belongs in the search.")
      .method("load", &Bookkeeper::load, "name"_a, "The work that rests on `name`; none if it is not active.")
      .method(
          "statistics",
          +[](Bookkeeper& self) {
            const avatar::BookkeeperStatistics work = self.statistics();
            return Counters{counters({{"withdrawn", work.withdrawn},
                                      {"reinserted", work.reinserted},
                                      {"released", work.released},
                                      {"frozen", work.frozen}})};
          },
          "The clauses `withdrawn`, `reinserted`, `released` and `frozen` so far.")
      .def("__init__", [](Handle* self, const SelectorHandle& selector, nb::handle owner) {
        avatar::LoadWeight weight;
        if (const Hook hook(owner, "_weigh"); hook) {
          weight = [hook](avatar::Name name, const avatar::Load& load) {
            return from_python<double>(hook(name, load));
          };
        }
        new (self) Handle{selector.host, &selector.host->own<Bookkeeper>(selector.enter_idle(), std::move(weight))};
      });
}

}  // namespace

void bind_avatar(nb::module_& module) {
  bind_selector(module);
  bind_bookkeeper(module);
}

}  // namespace graft::python
