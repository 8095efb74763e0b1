// AVATAR in a toy prover. Its clauses are single facts, and it chains rules forward. A rule with several
// conclusions is a split, and one with none is a conflict. The library does all the case analysis.

#include <cstdio>
#include <graft/avatar.hpp>
#include <map>
#include <string>
#include <vector>

namespace avatar = graft::avatar;

struct Rule {
  std::vector<std::string> premises;
  std::vector<std::string> cases;
  const char* text;
};

struct Fact {
  std::string text;
  avatar::Conditions conditions;
};

class Prover {
 public:
  explicit Prover(std::vector<Rule> rules) : rules_(std::move(rules)) {}

  /// Saturates under one selection after another, until one stands or none is left.
  void run() {
    for (saturate(); selector_.pending(); saturate()) {
      const avatar::Changes changes = bookkeeper_.update();
      if (changes.outcome == avatar::Outcome::refuted) return print_core();
      for (const avatar::ClauseHandle clause : changes.to_withdraw) withdraw(clause);
      for (const avatar::ClauseHandle clause : changes.to_reinsert) insert(clause);
      for (const avatar::ClauseHandle clause : changes.to_release) facts_.erase(clause);
    }
    std::puts("saturated");
  }

 private:
  void saturate() {
    for (std::size_t before = SIZE_MAX; before != live_.size();) {
      before = live_.size();
      for (std::size_t rule = 0; rule < rules_.size(); ++rule) fire(rules_[rule], graft::ClauseTag{rule});
    }
  }

  void fire(const Rule& rule, graft::ClauseTag tag) {
    avatar::Conditions conditions;  // A conclusion rests on all that its premises rest on.
    for (const std::string& premise : rule.premises) {
      if (!live_.contains(premise)) return;
      conditions = conditions | facts_[live_[premise]].conditions;
    }
    if (rule.cases.empty()) {
      selector_.add_conflict(conditions, tag);
    } else if (rule.cases.size() > 1) {
      std::vector<avatar::Name> names;
      for (const std::string& component : rule.cases) names.push_back(name(component));
      selector_.add_split(conditions, names, tag);
    } else if (!live_.contains(rule.cases[0])) {
      const avatar::ClauseHandle clause = store({rule.cases[0], conditions});
      bookkeeper_.on_derived(clause, conditions, avatar::Retention::discard);
      insert(clause);
    }
  }

  avatar::Name name(const std::string& component) {
    const auto [name, is_new] = naming_.name(component);
    if (is_new) bookkeeper_.add_component(name, store({component, avatar::Conditions{name}}));
    return name;
  }

  avatar::ClauseHandle store(Fact fact) {
    return facts_.emplace(avatar::ClauseHandle{next_handle_++}, std::move(fact)).first->first;
  }

  /// A fact that is live already subsumes the newcomer, for as long as its own conditions hold.
  void insert(avatar::ClauseHandle clause) {
    const auto [entry, is_new] = live_.emplace(facts_[clause].text, clause);
    if (is_new) {
      std::printf("+ %s\n", entry->first.c_str());
    } else if (bookkeeper_.on_reduced(clause, facts_[entry->second].conditions) == avatar::Fate::deleted) {
      facts_.erase(clause);
    }
  }

  void withdraw(avatar::ClauseHandle clause) {
    std::printf("- %s\n", facts_[clause].text.c_str());
    live_.erase(facts_[clause].text);
  }

  void print_core() const {
    std::puts("refuted by these splits and conflicts:");
    for (const graft::ClauseTag tag : selector_.core().tags) std::puts(rules_[static_cast<std::size_t>(tag)].text);
  }

  std::vector<Rule> rules_;
  avatar::Selector selector_;
  avatar::Bookkeeper bookkeeper_{selector_};
  avatar::Naming<std::string> naming_{selector_};
  std::map<avatar::ClauseHandle, Fact> facts_;
  std::map<std::string, avatar::ClauseHandle> live_;
  std::uint64_t next_handle_ = 0;
};

int main() {
  Prover({{{}, {"tea", "coffee"}, "tea or coffee"},
          {{}, {"rain", "sun"}, "rain or sun"},
          {{"rain"}, {"wet"}, "rain, so wet"},
          {{"sun"}, {"hose", "dust"}, "sun, so hose or dust"},
          {{"hose"}, {"wet"}, "hose, so wet"},
          {{"wet"}, {}, "not wet"},
          {{"dust"}, {}, "no dust"}})
      .run();
}
