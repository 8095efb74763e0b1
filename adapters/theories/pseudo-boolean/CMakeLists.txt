graft_add_library(pseudo_boolean SOURCES src/core_search.cpp src/linear_sum.cpp src/minimize.cpp src/oracle.cpp
                                         src/pseudo_boolean.cpp src/totalizers.cpp
                  PUBLIC graft::core PRIVATE graft::state HEADER_ONLY_DEPS Boost::headers)
