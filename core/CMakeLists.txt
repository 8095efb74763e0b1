graft_add_library(core
  SOURCES
    src/options.cpp
    src/statistics.cpp
  PUBLIC graft::api
  PRIVATE spdlog::spdlog
  HEADER_ONLY_DEPS Boost::headers)

add_subdirectory(io)
