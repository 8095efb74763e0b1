#pragma once

// SMT as a library. The parts can be included one by one.

#include <graft/smt/context.hpp>
#include <graft/smt/embedding.hpp>
#include <graft/smt/model.hpp>
#include <graft/smt/term.hpp>
#include <graft/smt/theory.hpp>
