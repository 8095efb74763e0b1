// The lazy adapter, and the ledger under the package's containers.

#include <graft/lazy_theory.hpp>
#include <graft/stateful_propagator.hpp>
#include <graft/union_find.hpp>

#include "module.hpp"
#include "propagators.hpp"

namespace graft::python {

template <>
struct Convert<FactId> {
  static constexpr auto hint = const_name("FactId");
  static FactId read(nb::handle object) {
    if (!nb::isinstance<FactId>(object)) refuse_type("a FactId", object);
    return nb::cast<FactId>(object);
  }
  static nb::object write(FactId fact) { return nb::cast(fact); }
};

template <>
struct Convert<FactSpan> : Convert<std::vector<FactId>> {};

namespace {

class Lazy final : public Hooked<LazyTheory> {
 public:
  using Hooked::Hooked;

  void connect(nb::handle owner, Host& host) override {
    Hooked::connect(owner, host);
    assert_literal_ = Hook(owner, "assert_literal");
    retract_literal_ = Hook(owner, "retract_literal");
    check_ = Hook(owner, "check");
    propagate_ = Hook(owner, "propagate");
    context_.handle().host = &host;
  }
  void assert_literal(Lit literal) override {
    if (assert_literal_) assert_literal_(literal);
  }
  void retract_literal(Lit literal) override {
    if (retract_literal_) retract_literal_(literal);
  }
  void check(LazyContext& context) override {
    if (check_) context_.call(check_, context);
  }
  void propagate(PropagationContext& context) override { propagate_with(propagate_, context); }

  [[nodiscard]] nb::object work() const {
    const LazyStatistics work = statistics();
    return counters({{"assertions", work.assertions},
                     {"retractions", work.retractions},
                     {"checks", work.checks},
                     {"final_checks", work.final_checks},
                     {"failed_checks", work.failed_checks},
                     {"parked_lemmas", work.parked_lemmas}});
  }

 private:
  Hook assert_literal_, retract_literal_, check_, propagate_;
  Lender<LazyHandle> context_;
};

/// Python files what takes a fact back under a ticket. The tickets of lost facts go there in one batch before the
/// next hook, so no Python code runs while the ledger changes.
class Stateful final : public HookedWithLemmas<StatefulPropagator> {
 public:
  using HookedWithLemmas::HookedWithLemmas;

  void connect(nb::handle owner, Host& host) override {
    HookedWithLemmas::connect(owner, host);
    on_assignment_ = Hook(owner, "on_assignment");
    on_unassignment_ = Hook(owner, "on_unassignment");
    on_propagate_ = Hook(owner, "on_propagate");
    take_back_ = Hook(owner, "_take_back");
    give_notices_ = Hook(owner, "_give_notices");
  }
  FactId file(LitSpan premises, FactSpan facts, std::uint64_t ticket, double cost) {
    const auto lose = [this, ticket] {
      lost_.push_back(ticket);
      owes_take_backs_ = owes_notices_ = true;
    };
    return record(premises, facts, lose, cost);
  }

  // A debt is settled only once Python has returned: after an exception it goes on where it was.
  void take_back() {
    if (!owes_take_backs_) return;
    take_back_(std::exchange(lost_, {}));
    owes_take_backs_ = false;
  }
  void give_notices() {
    take_back();
    if (!owes_notices_) return;
    give_notices_();
    owes_notices_ = false;
  }

  void notify_fixed(LitSpan literals) override {
    take_back();
    HookedWithLemmas::notify_fixed(literals);
  }
  void on_unassignment(Lit literal) override {
    take_back();
    if (on_unassignment_) on_unassignment_(literal);
  }
  void on_assignment(Lit literal) override {
    // C++ counts the literal as heard already, so a notice that throws must not keep it from the hook.
    try {
      give_notices();
    } catch (...) {
      if (on_assignment_) on_assignment_(literal);
      throw;
    }
    if (on_assignment_) on_assignment_(literal);
  }
  void on_propagate(PropagationContext& context) override {
    give_notices();
    propagate_with(on_propagate_, context);
  }

 private:
  Hook on_assignment_, on_unassignment_, on_propagate_, take_back_, give_notices_;
  std::vector<std::uint64_t> lost_;
  bool owes_take_backs_ = false;
  bool owes_notices_ = false;
};

using StatefulHandle = TheoryHandle<Stateful, PeerHandle>;

struct UnionFindHandle {
  nb::object theory;
  UnionFind classes;

  [[nodiscard]] Stateful& enter_theory() const { return nb::cast<const StatefulHandle&>(theory).enter(); }
  [[nodiscard]] UnionFind& enter() {
    static_cast<void>(enter_theory());
    return classes;
  }
};

void bind_lazy(nb::module_& module) {
  using Handle = TheoryHandle<Lazy, PeerHandle>;
  Class<Handle, PeerHandle>(module, "LazyTheory")
      .growing("ignore", &LazyTheory::ignore)
      .method("request_check", &LazyTheory::request_check)
      .method("is_asserted", &LazyTheory::is_asserted)
      .method("statistics", &Lazy::work)
      .def("__init__", [](Handle* self, nb::handle name, nb::handle settings) {
        LazyOptions options;
        unpack(settings, options.checking, options.check_cost, options.parking);
        construct_hooked<Lazy>(self, from_python<std::string>(name), options);
      });
}

void bind_stateful(nb::module_& module) {
  nb::class_<FactId>(module, "FactId", "Names a recorded fact, for others to rest on. `FactId()` holds for good.")
      .def(nb::init<>());
  Class<StatefulHandle, PeerHandle>(module, "StatefulPropagator")
      .growing("observe", &StatefulPropagator::observe)
      .growing("unobserve", &StatefulPropagator::unobserve)
      .method("record", &Stateful::file)
      .method("stands", &StatefulPropagator::stands)
      .method("num_facts", &StatefulPropagator::num_facts)
      .method(
          "reason", +[](Stateful& self, LitSpan premises, FactSpan facts) { return self.reason(premises, facts); })
      .method(
          "reason_of", +[](Stateful& self, FactId fact) { return self.reason(fact); })
      .method(
          "weight", +[](Stateful& self, Lit literal) { return self.StatefulPropagator::weight(literal); })
      .def("__init__", [](StatefulHandle* self, nb::handle name) {
        construct_hooked<Stateful>(self, from_python<std::string>(name));
      });
}

void bind_union_find(nb::module_& module) {
  Class<UnionFindHandle>(module, "UnionFind")
      .method("new_node", &UnionFind::new_node, "Creates a node in a class of its own.")
      .method("num_nodes", &UnionFind::num_nodes, "The number of nodes.")
      .method("merge", &UnionFind::merge, "a"_a, "b"_a, "premises"_a, "facts"_a = nb::tuple(),
              "Keeps `a` and `b` in one class while `premises` and `facts` stand. Tells whether they were in two.")
      .method("find", &UnionFind::find, "node"_a,
              "The same node for all of a class, until that class next changes.")
      .method("same", &UnionFind::same, "a"_a, "b"_a, "Whether the two are in one class.")
      .method("class_size", &UnionFind::class_size, "node"_a, "The number of nodes in the class of `node`.")
      .method("members", &UnionFind::members, "node"_a, "Those nodes, `node` first.")
      .method("path", &UnionFind::path, "a"_a, "b"_a,
              "The merges along one path from `a` to `b`, for other facts to rest on. They must be in one class.")
      .method("premises", &UnionFind::premises, "a"_a, "b"_a,
              "The literals that this path rests on, without repeats.")
      .def("__init__",
           [](UnionFindHandle* self, const StatefulHandle& theory, nb::handle settings) {
             std::size_t nodes = 0;
             double cost = 0;
             unpack(settings, nodes, cost);
             new (self) UnionFindHandle{nb::find(theory), UnionFind(theory.enter(), nodes, cost)};
           })
      .def("_report_splits", [](UnionFindHandle& self, nb::handle owner) {
        const Hook hook(owner, "_on_split");
        self.enter().on_split([hook, &theory = self.enter_theory()](UnionFind::Node a, UnionFind::Node b) {
          theory.take_back();
          if (hook) hook(a, b);
        });
      });
}

}  // namespace

void bind_state(nb::module_& module) {
  bind_lazy(module);
  bind_stateful(module);
  bind_union_find(module);
}

}  // namespace graft::python
