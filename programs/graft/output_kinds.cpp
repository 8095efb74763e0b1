#include "output_kinds.hpp"

namespace graft::cli {
namespace {

using Head = std::string_view;

bool has(Head head, std::string_view part) { return head.find(part) != Head::npos; }

bool is_result(Head head) { return head.starts_with("SAT\n") || head == "UNSAT\n" || head == "INDET\n"; }

bool is_picture(Head head) {
  return head.starts_with("digraph conflict {") ||
         (head.starts_with("<?xml") && has(head, "<title>conflict</title>"));
}

}  // namespace

constexpr OutputKind result_kind{"a result", is_result};
constexpr OutputKind picture_kind{"a picture of a conflict", is_picture};
// Graphviz leaves no sign of the graph's name in these two.
constexpr OutputKind png_kind{"a PNG picture", [](Head head) { return head.starts_with("\x89PNG"); }};
constexpr OutputKind pdf_kind{"a PDF picture",
                              [](Head head) { return head.starts_with("%PDF") && has(head, "cairo"); }};
constexpr OutputKind csv_kind{"a comparison as CSV",
                              [](Head head) { return head.starts_with("problem,configuration,result,"); }};
constexpr OutputKind json_kind{
    "a comparison as JSON",
    [](Head head) { return head.starts_with("{\n  \"format_version\"") && has(head, "\n  \"solved_by_all\""); }};
constexpr OutputKind html_kind{"a comparison as HTML",
                               [](Head head) { return has(head, "\n<title>Graft comparison</title>\n"); }};
constexpr OutputKind plot_kind{
    "a plot", [](Head head) { return head.starts_with("<svg xmlns='http://www.w3.org/2000/svg' width='"); }};

}  // namespace graft::cli
