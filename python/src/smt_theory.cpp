// Theories on terms, written in Python.

#include <graft/smt/conformance.hpp>

#include "contexts.hpp"
#include "module.hpp"
#include "propagators.hpp"
#include "smt.hpp"

namespace graft::python {

template <>
struct Convert<smt::TermBound> {
  static nb::object write(const smt::TermBound& bound) { return pack(bound.value, bound.strict); }
};

namespace {

using TheoryContextHandle = Borrowed<smt::TheoryContext>;
using ModelBuilderHandle = Borrowed<smt::ModelBuilder>;

/// Where a hook takes or gives more than terms, the package has a method `_hook_NAME`, which converts and calls
/// `NAME`.
class TermTheory final : public smt::Theory {
 public:
  using Term = smt::Term;
  using Theory::Theory;

  void connect(nb::handle owner) {
    const auto hook = [&](const std::string& name) {
      return Hook(owner, name.c_str()) ? Hook(owner, ("_hook_" + name).c_str()) : Hook();
    };
    wrap_ = Hook(owner, "_hook_term");
    created_ = Hook(owner, "created");
    assigned_ = Hook(owner, "assigned");
    unassigned_ = Hook(owner, "unassigned");
    shared_ = Hook(owner, "shared");
    merged_ = Hook(owner, "merged");
    split_ = Hook(owner, "split");
    separated_ = Hook(owner, "separated");
    unseparated_ = Hook(owner, "unseparated");
    bounds_changed_ = Hook(owner, "bounds_changed");
    propagate_ = hook("propagate");
    check_model_ = hook("check_model");
    explain_ = hook("explain");
    decide_ = hook("decide");
    weight_ = Hook(owner, "weight");
    build_model_ = hook("build_model");
    evaluate_ = hook("evaluate");
    default_value_ = hook("default_value");
    forget_ = Hook(owner, "forget");
  }

  void created(const Term& term) override { tell(created_, term); }
  void shared(const Term& term) override { tell(shared_, term); }
  void assigned(const Term& formula, bool value) override { tell(assigned_, formula, value); }
  void unassigned(const Term& formula, bool value) override { tell(unassigned_, formula, value); }
  void merged(const Term& left, const Term& right) override { tell(merged_, left, right); }
  void split(const Term& left, const Term& right) override { tell(split_, left, right); }
  void separated(const Term& left, const Term& right) override { tell(separated_, left, right); }
  void unseparated(const Term& left, const Term& right) override { tell(unseparated_, left, right); }
  void bounds_changed(const Term& term) override { tell(bounds_changed_, term); }
  void propagate(smt::TheoryContext& context) override {
    if (propagate_) context_.call(propagate_, context);
  }
  bool check_model(smt::TheoryContext& context) override {
    return !check_model_ || read_verdict(context_.call(check_model_, context), "check_model");
  }
  std::vector<Term> explain(const Term& formula, smt::TermSpan premises) override {
    return explain_ ? from_python<std::vector<Term>>(explain_(formula, premises))
                    : Theory::explain(formula, premises);
  }
  std::optional<Term> decide(smt::TheoryContext& context) override {
    return decide_ ? from_python<std::optional<Term>>(context_.call(decide_, context)) : std::nullopt;
  }
  double weight(const Term& literal) override { return weight_ ? from_python<double>(weight_(wrap_(literal))) : 1; }
  void build_model(smt::ModelBuilder& builder) override {
    if (build_model_) builder_.call(build_model_, builder);
  }
  std::optional<Term> evaluate(const smt::Function& function, smt::TermSpan values) override {
    return evaluate_ ? from_python<std::optional<Term>>(evaluate_(function, values))
                     : Theory::evaluate(function, values);
  }
  std::optional<Term> default_value(const smt::Sort& sort) override {
    return default_value_ ? from_python<std::optional<Term>>(default_value_(sort)) : std::nullopt;
  }
  bool forget() override { return forget_ && from_python<bool>(forget_()); }

  [[nodiscard]] nb::object work() const {
    const Statistics work = statistics();
    return counters({{"heard", work.heard},
                     {"taken_back", work.taken_back},
                     {"bound_changes", work.bound_changes},
                     {"implications", work.implications},
                     {"lemmas", work.lemmas}});
  }

 private:
  void tell(const Hook& hook, const Term& formula, bool value) const {
    if (hook) hook(wrap_(formula), value);
  }
  template <class... Terms>
  void tell(const Hook& hook, const Terms&... terms) const {
    if (hook) hook(wrap_(terms)...);
  }

  Hook wrap_, created_, shared_, assigned_, unassigned_, merged_, split_, separated_, unseparated_, bounds_changed_;
  Hook propagate_, check_model_, explain_, decide_, weight_, build_model_, evaluate_, default_value_, forget_;
  Lender<TheoryContextHandle> context_;
  Lender<ModelBuilderHandle> builder_;
};

struct TermTheoryHandle {
  Tied<std::unique_ptr<TermTheory>> theory;

  [[nodiscard]] TermTheory& enter() const { return *theory.enter(); }
};

/// Lends Python the kit's context, for as long as the kit keeps the theory.
struct ContextLoan {
  ~ContextLoan() { host->close("this context was lent for one run, which has ended"); }

  nb::object made;
  std::shared_ptr<Host> host = std::make_shared<Host>();
};

nb::object check_terms(nb::handle make, nb::handle settings) {
  conformance::CheckOptions options;
  unpack(settings, options.seed, options.runs, options.steps, options.solvers);
  const auto make_subject = [make](smt::Context& context, std::uint64_t seed) {
    const auto loan = std::make_shared<ContextLoan>();
    loan->host->pin();
    loan->made = call(make, nb::cast(ContextPart{loan->host, &context}), seed);
    loan->host->set_running();
    conformance::TermSubject subject;
    nb::handle owner, handle;
    unpack(loan->made, owner, handle, subject.atoms, subject.axioms);
    TermTheory& theory = nb::cast<const TermTheoryHandle&>(handle).enter();
    theory.connect(owner);
    subject.theory = {loan, &theory};
    return subject;
  };
  const auto failure = conformance::check_terms(make_subject, options);
  if (!failure) return nb::none();
  return pack(failure->fault, failure->message, to_string(*failure), failure->seed, failure->options,
              failure->script);
}

}  // namespace

void bind_smt_theory(nb::module_& module) {
  module.def("check_terms", check_terms);
  using smt::Term;
  using smt::TheoryContext;
  Class<TheoryContextHandle>(module, "SmtTheoryContext")
      .method("holds", &TheoryContext::holds)
      .method("representative", &TheoryContext::representative)
      .method("lower", &TheoryContext::lower)
      .method("upper", &TheoryContext::upper)
      .method("value", &TheoryContext::value)
      .method("imply", &TheoryContext::imply)
      .method("conflict", &TheoryContext::conflict)
      .method(
          "learn",
          +[](TheoryContext& self, const Term& formula, smt::TermSpan premises, bool is_forgettable) {
            self.learn(formula, premises, is_forgettable ? Lifetime::forgettable : Lifetime::permanent);
          })
      .method("imply_deferred", &TheoryContext::imply_deferred)
      .method("members", &TheoryContext::members)
      .method("applications", &TheoryContext::applications)
      .method("new_literal", &TheoryContext::new_literal)
      .method("give_up", &TheoryContext::give_up)
      .method("should_stop", &TheoryContext::should_stop);
  Class<ModelBuilderHandle>(module, "SmtModelBuilder")
      .method("value", &smt::ModelBuilder::value)
      .method("representative", &smt::ModelBuilder::representative)
      .method("assign", &smt::ModelBuilder::assign);
  Class<TermTheoryHandle>(module, "SmtTheory")
      .method(
          "interpret_function", +[](TermTheory& self, const smt::Function& function) { self.interpret(function); })
      .method(
          "interpret_sort", +[](TermTheory& self, const smt::Sort& sort) { self.interpret(sort); })
      .method(
          "interpret_counted_sort",
          +[](TermTheory& self, const smt::Sort& sort, std::uint64_t count) {
            self.interpret(sort, smt::Cardinality::exactly(count));
          })
      .method(
          "watch", +[](TermTheory& self, const Term& term) { self.watch(term); })
      .method("watch_bounds", &TermTheory::watch_bounds)
      .method("lemma", &TermTheory::lemma)
      .method("statistics", &TermTheory::work)
      .def("__init__",
           [](TermTheoryHandle* self, const ContextPart& context, nb::handle name) {
             new (self) TermTheoryHandle{Tied(std::make_unique<TermTheory>(from_python<std::string>(name)))};
             self->theory.host = context.host;
           })
      .def("detach", [](const TermTheoryHandle& self,
                        const ContextPart& context) { context.enter_idle().detach(self.enter()); })
      .def("attach", [](const TermTheoryHandle& self, const ContextPart& context, nb::handle owner) {
        self.enter().connect(owner);
        context.enter_idle().attach(self.enter());
      });
}

}  // namespace graft::python
