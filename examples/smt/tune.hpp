#pragma once
#include <cstdlib>
#define TUNE(name, def)                                                                                        \
  ([] {                                                                                                        \
    static const unsigned long v = std::getenv(#name) ? std::strtoul(std::getenv(#name), nullptr, 10) : (def); \
    return v;                                                                                                  \
  }())
