#include <algorithm>
#include <cmath>
#include <set>

#include "plots.hpp"
#include "text.hpp"

namespace graft {
namespace report {
namespace {

/// A figure with what the HTML page puts around it: the title, the legend and the provenance.
std::string svg_document(const Figure& figure, const std::string& title, const std::vector<std::string>& legend,
                         const std::string& provenance) {
  // SVG does not wrap text, so the page is as wide as its longest line may be.
  constexpr double line_height = 18, margin = 12, letter_width = 6.8;
  double width = figure.width;
  double bottom = 0;
  std::string body;
  const auto add_line = [&](const std::string& text, double left, const char* attributes) {
    bottom += line_height;
    width = std::max(width, std::ceil(left + letter_width * static_cast<double>(text.size()) + margin));
    body +=
        "<text x='" + exact(left) + "' y='" + exact(bottom) + "'" + attributes + ">" + escaped(text) + "</text>\n";
  };
  add_line(title, margin, " font-weight='bold'");
  body += "<g transform='translate(0 " + exact(bottom) + ")'>" + figure.body + "</g>\n";
  bottom += figure.height;
  for (std::size_t column = 0; column < legend.size(); ++column) {
    add_line(legend[column], margin + 14, "");
    body += "<circle r='4' cx='" + exact(margin + 4) + "' cy='" + exact(bottom - 4) + "' fill='" + colour(column) +
            "'/>\n";
  }
  add_line(figure.caption, margin, "");
  add_line(provenance, margin, " opacity='.6'");
  const std::string across = exact(width), down = exact(bottom + margin);
  return as_xml_characters("<svg xmlns='http://www.w3.org/2000/svg' width='" + across + "' height='" + down +
                           "' viewBox='0 0 " + across + " " + down +
                           "' font-family='sans-serif' color='black'>\n<title>" + escaped(title) +
                           "</title>\n<style>" + std::string(plot_style) +
                           "</style>\n<rect width='100%' height='100%' fill='white'/>\n" + body + "</svg>\n");
}

/// A name that is safe in a path, and not yet in `taken`, whatever the case of its letters.
std::string file_name(std::string words, std::set<std::string>& taken) {
  constexpr std::size_t max_length = 120;
  words.resize(std::min(words.size(), max_length));
  for (char& letter : words) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || letter == '-';
    if (!plain) letter = '_';
  }
  std::string name = words + ".svg";
  for (int copy = 2; !taken.insert(name).second; ++copy) name = words + "." + std::to_string(copy) + ".svg";
  return name;
}

}  // namespace
}  // namespace report

std::vector<Plot> to_svg(const Comparison& comparison) {
  const std::vector<report::ProblemRuns> problems = report::plotted_problems(comparison);
  const std::string provenance = report::provenance(comparison);
  std::vector<std::string> names;
  names.reserve(comparison.configurations.size());
  for (const Configuration& configuration : comparison.configurations) names.push_back(configuration.name);
  std::vector<Plot> plots;
  std::set<std::string> taken;
  for (const report::Measure& measure : report::measures(comparison)) {
    plots.push_back(
        {report::file_name("cactus-" + measure.name, taken),
         report::svg_document(cactus_plot(comparison, problems, measure), measure.name, names, provenance)});
    for (std::size_t column = 1; column < names.size(); ++column) {
      plots.push_back({report::file_name("scatter-" + measure.name + "-" + names[column], taken),
                       report::svg_document(scatter_plot(comparison, problems, measure, column), measure.name, {},
                                            provenance)});
    }
  }
  return plots;
}

}  // namespace graft
