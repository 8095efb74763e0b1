graft_add_library(meter SOURCES src/sync_meter.cpp PUBLIC graft::api)
