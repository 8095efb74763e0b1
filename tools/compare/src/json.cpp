#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "measures.hpp"

namespace graft {
namespace {

using Json = nlohmann::ordered_json;

Json number_or_null(std::optional<double> number) { return number ? Json(*number) : Json(); }

std::string dump(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

template <class Sum>
Json figures_json(const Sum& sum) {
  Json figures;
  figures["total"] = sum.total;
  figures["ratio"] = number_or_null(sum.ratio);
  figures["geometric_mean_ratio"] = number_or_null(sum.geometric_mean_ratio);
  return figures;
}

Json configuration_json(const Configuration& configuration, const ConfigurationSummary& summary) {
  Json entry;
  entry["name"] = summary.name;
  for (const OptionInfo& option : describe_options()) {
    entry["options"][std::string(option.name)] = get_option(configuration.options, option.name);
  }
  entry["solved"] = summary.solved;
  entry["par2"] = summary.par2;
  for (const MeasureSummary& measure : summary.measures) entry[std::string(measure.name)] = figures_json(measure);
  entry["weights"] = configuration.weights;
  entry["counters"] = Json::object();
  for (const CounterSummary& counter : summary.counters) entry["counters"][counter.name] = figures_json(counter);
  return entry;
}

/// Calls `visit` with the key and a reference for each number of `heard`.
template <class Heard, class Visit>
void visit_fields(Heard& heard, Visit visit) {
  visit("assignments", heard.assignments);
  visit("retractions", heard.retractions);
  visit("weighted_assignments", heard.weighted_assignments);
  visit("weighted_retractions", heard.weighted_retractions);
  visit("calls", heard.calls);
  visit("seconds", heard.seconds);
}

Json run_json(const Measurement& run) {
  Json row;
  for (const auto& field : report::fields(run)) {
    std::visit([&](const auto& value) { row[std::string(field.first)] = value; }, field.second);
  }
  row["propagators"] = Json::array();
  for (const PropagatorStatistics& heard : run.propagators) {
    Json entry;
    entry["name"] = heard.name;
    visit_fields(heard, [&](const char* key, auto value) { entry[key] = value; });
    row["propagators"].push_back(std::move(entry));
  }
  row["counters"] = run.counters;
  return row;
}

[[noreturn]] void refuse_row(const std::string& cause) { throw InputError("JSON row", 0, cause); }

/// Moves the value of `key`, if there is one, from `object` to `target`.
template <class Target>
void take(Json& object, const std::string& key, Target& target) {
  const auto entry = object.find(key);
  if (entry == object.end()) return;
  // The library would let a negative number wrap around.
  if (std::is_unsigned_v<Target> && !entry->is_number_unsigned()) refuse_row("'" + key + "' is not a count");
  try {
    target = entry->template get<Target>();
  } catch (const Json::exception&) {
    refuse_row("'" + key + "' has the wrong type");
  }
  object.erase(entry);
}

std::vector<Result> parse_results(const std::string& text) {
  static constexpr std::array known{Result::sat, Result::unsat, Result::unknown};
  std::vector<Result> results;
  std::istringstream words(text == "error" ? "" : text);
  for (std::string word; words >> word;) {
    const auto* const result =
        std::find_if(known.begin(), known.end(), [&](Result one) { return to_string(one) == word; });
    if (result == known.end()) refuse_row("'" + word + "' is not a result");
    results.push_back(*result);
  }
  return results;
}

Json parse_object(std::string_view text) {
  constexpr int max_depth = 8;
  const auto limit_depth = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > max_depth) refuse_row("it is nested more than 8 deep");
    return true;
  };
  Json object = Json::parse(text, limit_depth, false);
  if (!object.is_object()) refuse_row("it is not a JSON object");
  return object;
}

}  // namespace

std::string report::counters_json(const Measurement& run) { return dump(counters(run), -1); }

std::string json_row(const Measurement& measurement) { return dump(run_json(measurement), -1) + "\n"; }

Measurement parse_json_row(std::string_view text) {
  Json row = parse_object(text);
  std::uint64_t version = report::format_version;
  take(row, "format_version", version);
  if (version != report::format_version) refuse_row("format version " + std::to_string(version) + " is unknown");
  row.erase("format_minor_version");

  Measurement run;
  std::string results;
  std::vector<Json> propagators;
  take(row, "problem", run.problem);
  take(row, "configuration", run.configuration);
  take(row, "result", results);
  take(row, "error", run.error);
  take(row, "seconds", run.statistics.seconds);
  take(row, "cpu_seconds", run.cpu_seconds);
  take(row, "weights", run.weights);
  take(row, "weighted_syncs", run.counts.weighted_syncs);
  take(row, "weighted_retractions", run.counts.weighted_retractions);
  take(row, "propagators", propagators);
  take(row, "counters", run.counters);
  for (const CounterInfo& counter : describe_counters())
    take(row, std::string(counter.name), run.statistics.*counter.field);
  run.results = parse_results(results);
  run.counts.syncs = run.statistics.syncs;
  run.counts.retractions = run.statistics.retractions;
  for (Json& entry : propagators) {
    PropagatorStatistics& heard = run.propagators.emplace_back();
    take(entry, "name", heard.name);
    visit_fields(heard, [&](const char* key, auto& field) { take(entry, key, field); });
  }
  for (const auto& other : row.items()) {
    if (other.value().is_number()) run.counters[other.key()] = other.value().get<double>();
  }
  return run;
}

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
    root["configurations"].push_back(configuration_json(comparison.configurations[i], summary.configurations[i]));
  }
  root["runs"] = Json::array();
  for (const Measurement& run : comparison.measurements) root["runs"].push_back(run_json(run));
  root["format_minor_version"] = report::format_minor_version;
  root["graft_version"] = report::graft_version;
  return dump(root, 2) + "\n";
}

}  // namespace graft
