#include <graft/avatar.hpp>

#include "module.hpp"
#include "smt.hpp"
#include "solver.hpp"

namespace graft::python {

/// A name is its literal.
template <>
struct Convert<avatar::Name> {
  static avatar::Name read(nb::handle object) { return avatar::Name(from_python<Lit>(object)); }
  static nb::object write(avatar::Name name) { return to_python(name.literal()); }
};

template <>
struct Convert<avatar::NameSpan> : Convert<std::vector<avatar::Name>> {};

template <>
struct Convert<avatar::Conditions> {
  static avatar::Conditions read(nb::handle object) {
    return avatar::Conditions(from_python<avatar::NameSpan>(object));
  }
};

template <>
struct Convert<avatar::Update> {
  static nb::object write(const avatar::Update& update) {
    return pack(update.outcome, update.deactivated, update.activated);
  }
};

template <>
struct Convert<avatar::Changes> {
  static nb::object write(const avatar::Changes& changes) {
    return pack(changes.outcome, changes.deactivated, changes.activated, changes.to_withdraw, changes.to_reinsert,
                changes.to_release, changes.expired);
  }
};

namespace {

using avatar::Bookkeeper;
using avatar::Selector;
using SelectorHandle = Part<Selector>;

nb::object selector_counters(Selector& selector) {
  const avatar::SelectorStatistics work = selector.statistics();
  nb::object fields = counters({{"updates", work.updates},
                                {"model_changes", work.model_changes},
                                {"activations", work.activations},
                                {"deactivations", work.deactivations},
                                {"flips", work.flips}});
  fields["weight_lost"] = work.weight_lost;
  return fields;
}

void bind_selector(nb::module_& module) {
  Class<SelectorHandle> selector(module, "Selector");
  bind_attachments(selector);
  selector.idle("new_name", &Selector::new_name)
      .idle(
          "new_atom", +[](Selector& self) { return self.new_atom(); })
      .idle(
          "new_formula", +[](Selector& self, const smt::Term& formula) { return self.new_atom(formula); })
      .idle("name_ground", &Selector::name_ground)
      .idle("add_split", &Selector::add_split)
      .idle("add_conflict", &Selector::add_conflict)
      .idle("set_weight", &Selector::set_weight)
      .idle("set_cost", &Selector::set_cost)
      .idle("set_phase", &Selector::set_phase)
      .idle("set_sticky", &Selector::set_sticky)
      .idle("prefer", &Selector::prefer)
      .limited("update", &Selector::update)
      .limited("core", &Selector::core)
      .limited("proof", &Selector::proof)
      .method("is_name", &Selector::is_name)
      .method("pending", &Selector::pending)
      .method("is_active", &Selector::is_active)
      .method("active", &Selector::active)
      .method("is_fixed", &Selector::is_fixed)
      .method("holds", &Selector::holds)
      .method("statistics", selector_counters)
      .method(
          "solver_statistics", +[](Selector& self) { return self.solver().statistics(); })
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
      .idle("add_component", &Bookkeeper::add_component)
      .idle("on_derived", &Bookkeeper::on_derived)
      .idle("on_reduced", &Bookkeeper::on_reduced)
      .idle(
          "ensure_component", +[](Bookkeeper& self, avatar::Name name) { return self.ensure_component(name); })
      .idle("forget", &Bookkeeper::forget)
      .idle("add_entry", &Bookkeeper::add_entry)
      .idle("forget_entry", &Bookkeeper::forget_entry)
      .limited("update", &Bookkeeper::update)
      .method("is_live", &Bookkeeper::is_live)
      .method(
          "load",
          +[](Bookkeeper& self, avatar::Name name) {
            const avatar::Load load = self.load(name);
            return pack(load.live, load.frozen);
          })
      .method(
          "statistics",
          +[](Bookkeeper& self) {
            const avatar::BookkeeperStatistics work = self.statistics();
            return counters({{"withdrawn", work.withdrawn},
                             {"reinserted", work.reinserted},
                             {"released", work.released},
                             {"frozen", work.frozen}});
          })
      .def("__init__", [](Handle* self, const SelectorHandle& selector, nb::handle owner) {
        avatar::LoadWeight weight;
        if (const Hook hook(owner, "_weigh"); hook) {
          weight = [hook](avatar::Name name, const avatar::Load& load) {
            return from_python<double>(hook(name, load.live, load.frozen));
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
