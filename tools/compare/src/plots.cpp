#include "plots.hpp"

#include <algorithm>
#include <cmath>

#include "text.hpp"

namespace graft::report {
namespace {

constexpr double plot_left = 58, plot_top = 12, plot_height = 270, plot_bottom = plot_top + plot_height;

std::string attribute(const char* name, double value) {
  return " " + std::string(name) + "='" + with_decimals(value, 1) + "'";
}

/// An axis over whole powers of ten.
class LogAxis {
 public:
  explicit LogAxis(const std::vector<double>& values) {
    bool first = true;
    for (const double value : values) {
      if (value <= 0 || !std::isfinite(value)) continue;
      const int power = static_cast<int>(std::floor(std::log10(value)));
      low_ = first ? power : std::min(low_, power);
      high_ = first ? power + 1 : std::max(high_, power + 1);
      first = false;
    }
  }

  /// From 0 to 1.
  [[nodiscard]] double position(double value) const {
    return value > 0 ? std::clamp((std::log10(value) - low_) / (high_ - low_), 0.0, 1.0) : 0;
  }

  /// Positions and labels.
  [[nodiscard]] std::vector<std::pair<double, std::string>> ticks() const {
    constexpr int most_ticks = 7;
    constexpr int lowest_named = -2;
    constexpr std::array names{"0.01", "0.1", "1", "10", "100", "1k", "10k", "100k", "1M", "10M", "100M", "1G"};
    std::vector<std::pair<double, std::string>> marks;
    for (int power = low_; power <= high_; power += (high_ - low_) / most_ticks + 1) {
      const auto name = static_cast<std::size_t>(power - lowest_named);
      marks.emplace_back(static_cast<double>(power - low_) / (high_ - low_),
                         name < names.size() ? names[name] : "1e" + std::to_string(power));
    }
    return marks;
  }

 private:
  int low_ = 0;
  int high_ = 1;
};

/// A plot's area, in which positions run from 0 to 1, rightwards and upwards.
class Canvas {
 public:
  Canvas(double width, const LogAxis& vertical, std::string_view x_title, std::string_view y_title)
      : width_(width) {
    for (const auto& [position, name] : vertical.ticks()) {
      line(0, position, 1, position, "grid");
      label(plot_left - 6, y(position) + 4, "end", name);
    }
    label(x(0.5), plot_bottom + 36, "middle", x_title);
    body_ += "<g transform='rotate(-90)'>";
    label(-y(0.5), 14, "middle", y_title);
    body_ += "</g>";
  }

  void x_tick(double position, std::string_view name) {
    line(position, 0, position, 1, "grid");
    label(x(position), plot_bottom + 17, "middle", name);
  }

  void line(double from_x, double from_y, double to_x, double to_y, const char* style) {
    body_ += "<line class='" + std::string(style) + "'" + attribute("x1", x(from_x)) + attribute("y1", y(from_y)) +
             attribute("x2", x(to_x)) + attribute("y2", y(to_y)) + "/>";
  }

  void curve(const std::vector<std::pair<double, double>>& points, std::size_t column) {
    body_ += "<polyline stroke='" + std::string(colour(column)) + "' points='";
    for (const auto& [right, up] : points)
      body_ += with_decimals(x(right), 1) + "," + with_decimals(y(up), 1) + " ";
    body_ += "'/>";
  }

  void point(double right, double up, std::size_t column, std::string_view tip) {
    body_ += "<circle r='3' fill='" + std::string(colour(column)) + "'" + attribute("cx", x(right)) +
             attribute("cy", y(up)) + "><title>" + escaped(tip) + "</title></circle>";
  }

  [[nodiscard]] Figure figure(std::string caption) const {
    return {plot_left + width_ + 20, plot_bottom + 44, body_, std::move(caption)};
  }

 private:
  [[nodiscard]] double x(double position) const { return plot_left + position * width_; }
  [[nodiscard]] static double y(double position) { return plot_bottom - position * plot_height; }

  void label(double left, double top, const char* anchor, std::string_view text) {
    body_ += "<text text-anchor='" + std::string(anchor) + "'" + attribute("x", left) + attribute("y", top) + ">" +
             escaped(text) + "</text>";
  }

  double width_;
  std::string body_;
};

bool is_solved(const Measurement* run) { return run != nullptr && run->solved(); }

/// The range of all solved runs, so that the plots of one measure share their scale.
LogAxis common_axis(const Comparison& comparison, const Measure& measure) {
  std::vector<double> values;
  for (const Measurement& run : comparison.measurements) {
    if (run.solved()) values.push_back(measure.of(run));
  }
  return LogAxis(values);
}

}  // namespace

std::vector<ProblemRuns> plotted_problems(const Comparison& comparison) {
  std::vector<ProblemRuns> problems = by_problem(comparison);
  std::erase_if(problems, [](const ProblemRuns& problem) { return !problem.counts(); });
  return problems;
}

const char* colour(std::size_t column) {
  // The palette of Okabe and Ito, which colour-blind readers can tell apart.
  constexpr std::array colours{"#7a7a7a", "#e69f00", "#009e73", "#0072b2", "#d55e00", "#cc79a7", "#56b4e9"};
  return colours[column % colours.size()];
}

Figure cactus_plot(const Comparison& comparison, const std::vector<ProblemRuns>& problems, const Measure& measure) {
  const LogAxis axis = common_axis(comparison, measure);
  Canvas canvas(1000, axis, "problems solved", measure.name);
  const auto rank_position = [&](std::size_t rank) {
    return static_cast<double>(rank) / static_cast<double>(std::max<std::size_t>(problems.size(), 1));
  };
  std::size_t step = 1;
  while (problems.size() / step > 10) step = std::to_string(step).front() == '2' ? step / 2 * 5 : step * 2;
  for (std::size_t rank = 0; rank <= problems.size(); rank += step) {
    canvas.x_tick(rank_position(rank), std::to_string(rank));
  }

  for (std::size_t column = 0; column < comparison.configurations.size(); ++column) {
    std::vector<std::pair<double, std::string_view>> solved;
    for (const ProblemRuns& problem : problems) {
      if (is_solved(problem.runs[column])) solved.emplace_back(measure.of(*problem.runs[column]), problem.name);
    }
    std::sort(solved.begin(), solved.end());
    std::vector<std::pair<double, double>> points;
    for (const auto& [value, name] : solved) {
      const auto [right, up] = points.emplace_back(rank_position(points.size() + 1), axis.position(value));
      canvas.point(right, up, column,
                   std::string(name) + "\n" + comparison.configurations[column].name + ": " + readable(value));
    }
    canvas.curve(points, column);
  }
  return canvas.figure("Cactus plot: each configuration's solved problems, cheapest first. Lower is better.");
}

Figure scatter_plot(const Comparison& comparison, const std::vector<ProblemRuns>& problems, const Measure& measure,
                    std::size_t column) {
  const std::string& baseline = comparison.configurations[0].name;
  const std::string& name = comparison.configurations[column].name;
  const LogAxis axis = common_axis(comparison, measure);
  Canvas canvas(plot_height, axis, baseline, name);
  for (const auto& [position, label] : axis.ticks()) canvas.x_tick(position, label);
  canvas.line(0, 0, 1, 1, "diagonal");

  std::size_t lower = 0, higher = 0;
  for (const ProblemRuns& problem : problems) {
    if (!is_solved(problem.runs[0]) || !is_solved(problem.runs[column])) continue;
    const double before = measure.of(*problem.runs[0]);
    const double after = measure.of(*problem.runs[column]);
    lower += after < before ? 1 : 0;
    higher += after > before ? 1 : 0;
    std::string tip(problem.name);
    tip.append("\n" + baseline + ": " + readable(before)).append("\n" + name + ": " + readable(after));
    canvas.point(axis.position(before), axis.position(after), column, tip);
  }
  return canvas.figure(name + " is lower on " + std::to_string(lower) + ", higher on " + std::to_string(higher));
}

}  // namespace graft::report
