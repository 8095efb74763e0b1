graft_add_library(arrays SOURCES src/array_sorts.cpp src/array_values.cpp src/index_domain.cpp src/arrays.cpp src/store_graph.cpp
                  PUBLIC graft::smt)
set_target_properties(graft_arrays PROPERTIES UNITY_BUILD ON)
