graft_add_test(meter SOURCES sync_meter.cpp LINK graft::meter)
