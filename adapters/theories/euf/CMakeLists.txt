graft_add_library(euf SOURCES src/congruence_closure.cpp src/euf.cpp src/explainer.cpp src/proof_forest.cpp
                              src/reasoner.cpp src/watcher.cpp
                  PUBLIC graft::core HEADER_ONLY_DEPS Boost::headers)
