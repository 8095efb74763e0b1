graft_add_library(acyclicity SOURCES src/acyclicity.cpp src/node_order.cpp src/ordered_graph.cpp
                  PUBLIC graft::api PRIVATE graft::state HEADER_ONLY_DEPS graft_digraph)
