graft_add_library(euf SOURCES src/congruence_closure.cpp src/euf.cpp src/explainer.cpp src/reasoner.cpp
                  PUBLIC graft::core HEADER_ONLY_DEPS Boost::headers)
