#include <nlohmann/json.hpp>

#include "measures.hpp"

namespace graft {
namespace {

using Json = nlohmann::ordered_json;

Json number_or_null(std::optional<double> number) { return number ? Json(*number) : Json(); }

Json configuration_json(const Options& options, const ConfigurationSummary& summary) {
  Json entry;
  entry["name"] = summary.name;
  for (const OptionInfo& option : describe_options()) {
    entry["options"][std::string(option.name)] = get_option(options, option.name);
  }
  entry["solved"] = summary.solved;
  entry["par2"] = summary.par2;
  for (const MeasureSummary& measure : summary.measures) {
    Json& figures = entry[std::string(measure.name)];
    figures["total"] = measure.total;
    figures["ratio"] = number_or_null(measure.ratio);
    figures["geometric_mean_ratio"] = number_or_null(measure.geometric_mean_ratio);
  }
  return entry;
}

}  // namespace

std::string to_json(const Comparison& comparison) {
  const Summary summary = summarize(comparison);
  Json root;
  root["format_version"] = report::format_version;
  root["time_limit"] = comparison.time_limit;
  root["interrupted"] = comparison.interrupted;
  root["problems"] = summary.problems;
  root["solved_by_all"] = summary.solved_by_all;
  root["disagreements"] = summary.disagreements;
  root["configurations"] = Json::array();
  for (std::size_t i = 0; i < summary.configurations.size(); ++i) {
    root["configurations"].push_back(
        configuration_json(comparison.configurations[i].options, summary.configurations[i]));
  }
  root["runs"] = Json::array();
  for (const Measurement& run : comparison.measurements) {
    Json row;
    for (const auto& field : report::fields(run)) {
      std::visit([&](const auto& value) { row[std::string(field.first)] = value; }, field.second);
    }
    root["runs"].push_back(std::move(row));
  }
  return root.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace graft
