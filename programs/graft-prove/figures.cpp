#include "figures.hpp"

namespace graft::prover {

cli::Report make_report(std::span<const Portfolio::Member> members) {
  const auto sum = [members](const auto& figure) {
    decltype(figure(*members[0].saturation)) total{};
    for (const Portfolio::Member& member : members) {
      if (member.saturation) total += figure(*member.saturation);
    }
    return total;
  };
  const auto selector = [&](auto avatar::SelectorStatistics::*field) {
    return sum([field](const Saturation& one) { return one.splitter().selector().statistics().*field; });
  };
  const auto bookkeeper = [&](auto avatar::BookkeeperStatistics::*field) {
    return sum([field](const Saturation& one) { return one.splitter().bookkeeper().statistics().*field; });
  };

  cli::Report report(sum([](const Saturation& one) { return one.splitter().selector().solver().statistics(); }));
  report.set("clauses_generated", sum([](const Saturation& one) { return one.generated(); }));
  report.set("clauses_given", sum([](const Saturation& one) { return one.given(); }));
  report.set("updates", selector(&avatar::SelectorStatistics::updates));
  report.set("model_changes", selector(&avatar::SelectorStatistics::model_changes));
  report.set("activations", selector(&avatar::SelectorStatistics::activations));
  report.set("deactivations", selector(&avatar::SelectorStatistics::deactivations));
  report.set("flips", selector(&avatar::SelectorStatistics::flips));
  report.set("weight_lost", selector(&avatar::SelectorStatistics::weight_lost));
  report.set("clauses_withdrawn", bookkeeper(&avatar::BookkeeperStatistics::withdrawn));
  report.set("clauses_reinserted", bookkeeper(&avatar::BookkeeperStatistics::reinserted));
  report.set("clauses_released", bookkeeper(&avatar::BookkeeperStatistics::released));
  report.set("clauses_frozen", bookkeeper(&avatar::BookkeeperStatistics::frozen));
  return report;
}

}  // namespace graft::prover
