#pragma once

// AVATAR splitting for saturation provers. `Selector` chooses the components to work with, `Naming` maps the
// prover's components to its names, and `Bookkeeper` tracks the clauses that rest on them.

#include <graft/avatar/bookkeeper.hpp>
#include <graft/avatar/conditions.hpp>
#include <graft/avatar/name.hpp>
#include <graft/avatar/naming.hpp>
#include <graft/avatar/selector.hpp>
