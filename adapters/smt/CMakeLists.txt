# Each folder of src/theories is a theory, so a new one needs no line here.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
graft_add_library(smt
  SOURCES ${sources}
  PUBLIC graft::arithmetic graft::core
  PRIVATE graft::euf graft::io graft::pseudo_boolean graft::stack
  HEADER_ONLY_DEPS Boost::headers graft_robin_map)
# GCC 12 sees overreads that cannot happen when Boost's small_vector is moved.
target_compile_options(graft_smt PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)
# The files are short and include the same headers, so they build several times faster in groups.
set_target_properties(graft_smt PROPERTIES UNITY_BUILD ON)

graft_add_subdirectories()
