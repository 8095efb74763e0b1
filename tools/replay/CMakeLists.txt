graft_add_library(replay SOURCES src/player.cpp src/recheck.cpp src/replay.cpp src/stand_in.cpp src/trace_reader.cpp
                  PUBLIC graft::io graft::core)
set_target_properties(graft_replay PROPERTIES UNITY_BUILD ON)
