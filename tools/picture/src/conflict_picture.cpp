#include <algorithm>
#include <array>
#include <graft/conflict_picture.hpp>
#include <graft/text.hpp>
#include <map>
#include <sstream>
#include <unordered_set>
#include <utility>

#include "conflict_graph.hpp"

namespace graft {
namespace {

using picture::ConflictGraph;

/// Makes any bytes safe as text within an HTML-like label.
std::string label_text(std::string_view text) {
  std::string safe;
  for (const char letter : as_xml_characters(text)) {
    if (std::string_view("&<>\"[]").find(letter) != std::string_view::npos) {
      safe.append("&#").append(std::to_string(letter)).append(";");
    } else {
      safe.append(letter == '\\' ? 2 : 1, letter);
    }
  }
  return safe;
}

using Assigned = ConflictReport::Assigned;
using Candidate = ConflictReport::Candidate;

constexpr std::array chunk_palette{"#8fd6a4", "#ffc477", "#92c5f2", "#eba6d8", "#f5ec7c",
                                   "#b9aaf0", "#84dfdb", "#f79b91", "#cbdc7a", "#d2b295"};
constexpr const char* other_chunks_colour = "#e4e4e4";
constexpr const char* conflict_colour = "#c62828";
constexpr double grid_step = 76;  // In points.

std::string verdict_on(const Candidate& candidate, const ConflictReport& report) {
  using Standing = ConflictReport::Standing;
  const bool undone = report.undone_chunks.includes(candidate.chunks);
  const bool analysed = report.analysed.includes(candidate.chunks);
  if (undone)
    return analysed ? "<b>undone, and the clause is learned from it</b>" : "<b>undone as the best chunk</b>";
  if (analysed) return "kept, but the clause is learned from it";
  if (report.latest_was_forced) return "ruled out: the latest chunk goes, after a probe or in a focused epoch";
  switch (candidate.standing) {
    case Standing::learns_nothing:
      return "ruled out: it gives no new clause, and is not the latest";
    case Standing::assumption:
      return "ruled out: it belongs to an assumption";
    case Standing::subsumed:
      return "ruled out: it would take another candidate along";
    case Standing::eligible:
      break;
  }
  return "eligible, but not chosen";
}

/// Positions are pinned, so that a literal is at the same place in each panel.
class Picture {
 public:
  Picture(const ConflictReport& report, const PictureStyle& style)
      : report_(report),
        style_(style),
        graph_(picture::cut_conflict_graph(report, style.max_nodes)),
        undone_(report.undone.begin(), report.undone.end()) {
    for (const auto& clause : report.conflicts) falsified_.insert(clause.begin(), clause.end());
    choose_colours();
  }

  std::string draw() {
    dot_ << "digraph conflict {\n  layout=neato; inputscale=72; splines=true; esep=\"+3\"; pad=0.2;\n"
         << "  fontname=Helvetica; fontsize=13; labelloc=b;\n"
         << "  node [fontname=Helvetica, fontsize=13, fixedsize=shape, width=0.6, height=0.6, color=\"#444444\"];\n"
         << "  edge [arrowsize=0.7, color=\"#444444\"];\n";
    const Lost by_repair = [this](const Assigned& assigned) { return undone_.contains(assigned.literal); };
    const Lost by_ncb = [this](const Assigned& assigned) { return assigned.level > report_.backjump_level; };
    panel(0, "Conflict " + std::to_string(report_.number), extent(), [](const Assigned&) { return false; });
    panel(1, report_.candidates.empty() ? "The repair" : "Graph backtracking", "undoes " + loss(by_repair),
          by_repair);
    panel(2, "NCB", "would undo " + loss(by_ncb), by_ncb);
    legend();
    dot_ << "}\n";
    return dot_.str();
  }

 private:
  using Lost = std::function<bool(const Assigned&)>;

  void choose_colours() {
    const auto paint = [this](const ChunkSet& chunks) {
      for (const Chunk chunk : chunks) {
        if (colours_.size() < chunk_palette.size()) colours_.emplace(chunk, chunk_palette[colours_.size()]);
      }
    };
    for (const Candidate* candidate : graph_.candidates) paint(candidate->chunks);
    for (const ConflictGraph::Node& node : graph_.nodes) {
      if (node.assigned->decision) paint(node.assigned->chunks);
    }
  }

  /// A Graphviz colour list, with the colour of the other chunks at most once.
  [[nodiscard]] std::string fill(const ChunkSet& chunks) const {
    std::string list;
    bool has_others = false;
    for (const Chunk chunk : chunks) {
      const bool coloured = colours_.contains(chunk);
      if (coloured || !std::exchange(has_others, true)) {
        list.append(list.empty() ? "" : ":").append(coloured ? colours_.at(chunk) : other_chunks_colour);
      }
    }
    return list;
  }

  [[nodiscard]] std::string extent() const {
    const std::size_t unfixed = graph_.unfixed;
    if (unfixed == 0) return "every literal is fixed";
    return (graph_.nodes.size() < unfixed ? std::to_string(graph_.nodes.size()) + " of " : "") + literals(unfixed);
  }

  static std::string literals(std::size_t count) {
    return std::to_string(count) + (count == 1 ? " literal" : " literals");
  }

  [[nodiscard]] std::string loss(const Lost& lost) const {
    std::size_t count = 0;
    double weight = 0;
    for (const Assigned& assigned : report_.trail) {
      if (!lost(assigned)) continue;
      ++count;
      weight += style_.weight(assigned.literal);
    }
    std::ostringstream text;
    text << literals(count) << " of weight " << weight;
    return text.str();
  }

  /// Narrow panels stand side by side, and wide ones below each other.
  void panel(int index, const std::string& title, const std::string& subtitle, const Lost& lost) {
    const double width = static_cast<double>(std::max<std::size_t>(graph_.columns, 3)) * grid_step;
    const double height = static_cast<double>(graph_.levels.size()) * grid_step;
    const bool beside = graph_.columns <= std::max<std::size_t>(6, graph_.levels.size() * 3 / 2);
    const double left = beside ? index * (width + grid_step / 2) : 0;
    const double bottom = beside ? 0 : -index * (height + grid_step);
    const auto place = [&](double column, std::size_t row) {
      dot_ << "pos=\"" << left + column * grid_step << "," << bottom + static_cast<double>(row) * grid_step
           << "!\"";
    };
    const auto caption = [&](const std::string& id, const std::string& label, double column, std::size_t row) {
      dot_ << "  " << id << "_" << index << " [shape=plain, fixedsize=false, label=<" << label << ">, ";
      place(column, row);
      dot_ << "];\n";
    };

    caption("title", "<font point-size=\"16\"><b>" + title + "</b></font><br/>" + subtitle, 1,
            graph_.levels.size());
    for (std::size_t row = 0; row < graph_.levels.size() && (index == 0 || !beside); ++row) {
      caption("level" + std::to_string(row), "level " + std::to_string(graph_.levels[row]), -0.9, row);
    }
    for (std::size_t i = 0; i < graph_.nodes.size(); ++i) {
      const ConflictGraph::Node& node = graph_.nodes[i];
      dot_ << "  n" << index << "_" << i << " [";
      place(static_cast<double>(node.column), node.row);
      node_attributes(node, lost(*node.assigned), index == 0);
    }
    for (const ConflictGraph::Edge& edge : graph_.edges) {
      dot_ << "  n" << index << "_" << edge.from << " -> n" << index << "_" << edge.to
           << " [style=" << (edge.direct ? "solid" : "dotted")
           << (lost(*graph_.nodes[edge.to].assigned) ? ", color=\"#c8c8c8\"" : "") << "];\n";
    }
  }

  void node_attributes(const ConflictGraph::Node& node, bool lost, bool at_conflict) {
    const Assigned& assigned = *node.assigned;
    const std::string name = style_.name(assigned.literal);
    const double weight = style_.weight(assigned.literal);
    dot_ << ", shape=" << (assigned.decision ? "square, width=0.54, height=0.54" : "circle");
    dot_ << ", fontsize=" << std::clamp<std::size_t>(60 / std::max<std::size_t>(name.size(), 1), 7, 14);
    dot_ << ", label=<" << (weight > 1 ? "<b>" : "") << label_text(name) << (weight > 1 ? "</b>" : "");
    if (weight != 1) dot_ << "<br/><font point-size=\"9\">" << weight << "</font>";
    dot_ << ">";
    if (lost) {
      dot_ << ", style=dashed, color=\"#999999\", fontcolor=\"#888888\"];\n";
      return;
    }
    const std::string colours = fill(assigned.chunks);
    dot_ << ", style=" << (colours.find(':') == std::string::npos ? "filled" : "wedged") << ", fillcolor=\""
         << colours << "\"";
    if (at_conflict && falsified_.contains(~assigned.literal)) {
      dot_ << ", penwidth=3, color=\"" << conflict_colour << "\"";
    }
    dot_ << "];\n";
  }

  /// The first few literals, with `joint` between them.
  [[nodiscard]] std::string list(const std::vector<Lit>& items, const char* joint, std::size_t most) const {
    std::string text;
    for (std::size_t i = 0; i < std::min(items.size(), most); ++i) {
      text.append(i == 0 ? "" : joint).append(label_text(style_.name(items[i])));
    }
    if (items.size() > most) text.append(joint).append("… (" + std::to_string(items.size()) + " in all)");
    return items.empty() ? "none" : text;
  }

  void legend_row(const std::string& heading, const std::string& text) {
    dot_ << "    <tr><td align=\"left\">" << heading << "</td><td colspan=\"3\" align=\"left\">" << text
         << "</td></tr>\n";
  }

  void candidate_row(const Candidate& candidate) {
    std::vector<Lit> decided, members;
    for (const Assigned& assigned : report_.trail) {
      if (!assigned.chunks.intersects(candidate.chunks)) continue;
      members.push_back(assigned.literal);
      if (assigned.decision) decided.push_back(assigned.literal);
    }
    const std::string colours = fill(candidate.chunks);
    dot_ << "    <tr><td align=\"left\" bgcolor=\"" << colours.substr(0, colours.find(':')) << "\">chunk of "
         << list(decided, ", ", 3) << "</td><td align=\"left\">" << list(members, ", ", 5)
         << "</td><td align=\"left\">weight " << candidate.weight << "</td><td align=\"left\">"
         << verdict_on(candidate, report_) << "</td></tr>\n";
  }

  void legend() {
    constexpr std::size_t most_clauses = 3, most_literals = 10;
    dot_ << "  label=<<table border=\"0\" cellspacing=\"3\" cellpadding=\"4\">\n    <tr><td colspan=\"4\"> "
            "</td></tr>\n";
    for (const Candidate* candidate : graph_.candidates) candidate_row(*candidate);
    if (const std::size_t rest = report_.candidates.size() - graph_.candidates.size(); rest > 0) {
      legend_row("and " + std::to_string(rest) + " more", "none of them lighter than these");
    }
    for (const auto& [heading, clauses] :
         {std::pair("Falsified", &report_.conflicts), {"Learned", &report_.learned}}) {
      for (std::size_t i = 0; i < std::min(clauses->size(), most_clauses); ++i) {
        legend_row(heading, (*clauses)[i].empty() ? "the empty clause" : list((*clauses)[i], " ∨ ", most_literals));
      }
      if (clauses->size() > most_clauses) legend_row(heading, std::to_string(clauses->size()) + " clauses in all");
    }
    const bool cut = graph_.nodes.size() < graph_.unfixed;
    dot_ << "    <tr><td colspan=\"4\" align=\"left\"><font point-size=\"11\" color=\"#666666\">Squares are "
            "decisions, "
         << "colours are chunks, small numbers are weights. Red: in the conflict. Dashed: undone."
         << (cut ? " Grey: other chunks. Dotted: through literals not shown." : "")
         << "</font></td></tr>\n  </table>>;\n";
  }

  const ConflictReport& report_;
  const PictureStyle& style_;
  ConflictGraph graph_;
  std::unordered_set<Lit> undone_;
  std::unordered_set<Lit> falsified_;
  std::map<Chunk, const char*> colours_;
  std::ostringstream dot_;
};

}  // namespace

std::string draw_conflict(const ConflictReport& report, const PictureStyle& style) {
  return Picture(report, style).draw();
}

}  // namespace graft
