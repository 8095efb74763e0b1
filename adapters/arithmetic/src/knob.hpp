#pragma once
#include <cstdlib>
#define KNOB(name, fallback)                                                               \
  ([] {                                                                                    \
    static const long v = std::getenv(#name) ? std::atol(std::getenv(#name)) : (fallback); \
    return v;                                                                              \
  }())
