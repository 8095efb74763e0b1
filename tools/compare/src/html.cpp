#include "measures.hpp"
#include "plots.hpp"
#include "text.hpp"

namespace graft {
namespace report {
namespace {

// The page has no script: radio buttons and sibling selectors switch between the measures.
constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Graft comparison</title>
<style>
:root { color-scheme: light dark; --rule: #8884; }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 1120px; margin: 2em auto; padding: 0 1em; }
h2 { margin: 1.6em 0 .5em; } h3 { margin: 1.2em 0 .3em; font-size: 1em; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .2em .7em; border-bottom: 1px solid var(--rule); text-align: right; white-space: nowrap; }
tr > :first-child { text-align: left; padding-left: 0; }
.summary td { min-width: 6.5em; } .summary tr > :first-child { min-width: 11em; }
.runs { font-size: 13px; } .runs tr > :nth-child(-n+3) { text-align: left; }
.runs tr > :first-child, .runs tr > :nth-child(3) { white-space: normal; overflow-wrap: anywhere; }
.runs tr > :nth-child(3) { min-width: 5em; } .runs tr > :first-child { min-width: 12em; }
tr:hover td { background: #8882; }
.alert { border-left: 4px solid #d55e00; background: #d55e0018; padding: .4em .8em; }
.key { margin-right: 1.2em; white-space: nowrap; }
.key i { display: inline-block; width: .8em; height: .8em; border-radius: 50%; margin-right: .35em; }
.tabs { display: flex; flex-wrap: wrap; gap: .4em; }
.tabs input { position: absolute; opacity: 0; }
.tabs label { padding: .25em .8em; border: 1px solid var(--rule); border-radius: 1em; cursor: pointer; }
.tabs input:checked + label { background: #0072b2; color: white; }
.tabs input:focus-visible + label { outline: 2px solid; }
.tabs section { display: none; order: 1; width: 100%; }
.tabs input:checked + label + section { display: block; }
figure { display: inline-block; margin: .5em 1em .5em 0; max-width: 100%; vertical-align: top; }
figcaption { text-align: center; font-size: 13px; opacity: .8; }
svg { max-width: 100%; }
summary { cursor: pointer; margin-top: 1em; font-weight: 600; }
)";

std::string html_figure(const Figure& figure) {
  return "<figure><svg role='img' aria-label='" + escaped(figure.caption) + "' width='" + exact(figure.width) +
         "' viewBox='0 0 " + exact(figure.width) + " " + exact(figure.height) + "'>" + figure.body +
         "</svg><figcaption>" + escaped(figure.caption) + "</figcaption></figure>\n";
}

std::string html_table(const Table& table, const char* style) {
  std::string html = "<div class='scroll'><table class='" + std::string(style) + "'>\n";
  for (const auto& row : table) {
    const char* const tag = &row == &table.front() ? "th>" : "td>";
    html += "<tr>";
    for (const std::string& cell : row) html.append("<").append(tag).append(escaped(cell)).append("</").append(tag);
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string plot_tabs(const Comparison& comparison) {
  std::string legend;
  for (std::size_t column = 0; column < comparison.configurations.size(); ++column) {
    legend += "<span class='key'><i style='background:" + std::string(colour(column)) + "'></i>" +
              escaped(comparison.configurations[column].name) + "</span> ";
  }
  const std::vector<ProblemRuns> problems = plotted_problems(comparison);
  std::string html = "<h2>Plots</h2>\n<div class='tabs'>\n";
  for (std::size_t number = 0; const Measure& measure : measures(comparison)) {
    const std::string id = "measure" + std::to_string(number++);
    html.append("<input type='radio' name='measure' id='").append(id);
    html.append(measure.name == "weighted_syncs" ? "' checked>" : "'>");
    html.append("<label for='").append(id).append("'>").append(escaped(measure.name)).append("</label>");
    html.append("<section><p>").append(legend).append("</p>");
    html.append(html_figure(cactus_plot(comparison, problems, measure)));
    html.append("<div>");
    for (std::size_t column = 1; column < comparison.configurations.size(); ++column) {
      html += html_figure(scatter_plot(comparison, problems, measure, column));
    }
    html += "</div></section>\n";
  }
  return html + "</div>\n";
}

Table option_table(const Comparison& comparison) {
  Table table{{""}};
  for (const Configuration& configuration : comparison.configurations) table[0].push_back(configuration.name);
  for (const OptionInfo& option : describe_options()) {
    table.push_back({std::string(option.name)});
    for (const Configuration& configuration : comparison.configurations) {
      table.back().push_back(get_option(configuration.options, option.name));
    }
  }
  table.push_back({"steered by"});
  for (const Configuration& configuration : comparison.configurations)
    table.back().push_back(configuration.weights);
  return table;
}

Table run_table(const Comparison& comparison) {
  Table table{{"problem", "configuration", "result"}};
  const std::vector<Measure> columns = measures(comparison);
  for (const Measure& measure : columns) table[0].push_back(measure.name);
  table[0].emplace_back("weights");
  for (const Measurement& run : comparison.measurements) {
    table.push_back({run.problem, run.configuration, run.error.empty() ? outcome(run) : "error: " + run.error});
    for (const Measure& measure : columns)
      table.back().push_back(run.error.empty() ? readable(measure.of(run)) : "");
    table.back().push_back(run.weights);
  }
  return table;
}

}  // namespace
}  // namespace report

std::string to_html(const Comparison& comparison) {
  using report::escaped, report::html_table;
  const Summary summary = summarize(comparison);
  std::string html(report::page_head);
  html.append(report::plot_style).append("</style></head><body>\n<h1>Graft comparison</h1>\n");
  html += "<p>" + escaped(report::provenance(comparison)) + "</p>\n";
  for (const std::string& alert : report::alerts(comparison, summary)) {
    html += "<p class='alert'>" + escaped(alert) + "</p>\n";
  }
  for (const report::Section& section : report::sections(comparison, summary)) {
    html += "<h3>" + escaped(section.caption) + "</h3>\n" + html_table(section.table, "summary");
  }
  html +=
      "<p>PAR2 is the mean time in seconds, with an unsolved problem at twice the limit. A sync is a variable "
      "whose sign differs from the one it last had at a sync point; a retraction is a literal that was true at one "
      "sync point and is not at the next.</p>\n";
  html += report::plot_tabs(comparison);
  html += "<details><summary>Options</summary>\n" + html_table(report::option_table(comparison), "summary");
  html += "</details>\n<details><summary>All runs</summary>\n" + html_table(report::run_table(comparison), "runs");
  return html + "</details>\n</body></html>\n";
}

}  // namespace graft
