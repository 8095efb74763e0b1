graft_add_library(compare
  SOURCES
    src/compare.cpp
    src/csv.cpp
    src/html.cpp
    src/json.cpp
    src/measures.cpp
    src/plots.cpp
    src/summary.cpp
    src/svg.cpp
    src/tables.cpp
    src/text.cpp
  PUBLIC graft::core graft::meter
  PRIVATE graft::io Threads::Threads
  HEADER_ONLY_DEPS nlohmann_json::nlohmann_json)
target_compile_definitions(graft_compare PRIVATE GRAFT_VERSION="${PROJECT_VERSION}")
# It runs once per comparison; optimising the JSON library would only lengthen the build.
set_source_files_properties(src/json.cpp PROPERTIES COMPILE_OPTIONS -O0)
