#pragma once
#include <cstdlib>
#define TUNE(name, value)                                                    \
  ([]() -> decltype(value) {                                                 \
    static const auto v = [] {                                               \
      const char* text = std::getenv("T_" #name);                            \
      return text ? static_cast<decltype(value)>(std::atof(text)) : (value); \
    }();                                                                     \
    return v;                                                                \
  }())
