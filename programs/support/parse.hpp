#pragma once

#include <graft/parse_number.hpp>

namespace graft::cli {

using graft::parse_number;

}  // namespace graft::cli
