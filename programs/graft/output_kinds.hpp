#pragma once

#include "outputs/solver_kinds.hpp"

// What the subcommands write, and how an earlier output of each kind is known.

namespace graft::cli {

extern const OutputKind result_kind;
extern const OutputKind picture_kind;  ///< As DOT or SVG.
extern const OutputKind png_kind;
extern const OutputKind pdf_kind;
extern const OutputKind csv_kind;
extern const OutputKind json_kind;
extern const OutputKind html_kind;
extern const OutputKind plot_kind;

}  // namespace graft::cli
