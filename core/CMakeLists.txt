graft_add_library(core
  SOURCES
    src/base/assignment.cpp
    src/base/log.cpp
    src/base/recorder.cpp
    src/base/theory_reasons.cpp
    src/base/variable_order.cpp
    src/base/watch_lists.cpp
    src/clauses/clause_database.cpp
    src/conflict.cpp
    src/deadline.cpp
    src/graph/candidates.cpp
    src/graph/chunk_pricer.cpp
    src/graph/chunk_sets.cpp
    src/graph/chunk_table.cpp
    src/graph/dependants.cpp
    src/graph/fixing.cpp
    src/graph/graph_repairer.cpp
    src/graph/graph_trail.cpp
    src/graph/joint_cover.cpp
    src/graph/merging.cpp
    src/graph/undo.cpp
    src/options.cpp
    src/proof.cpp
    src/repair/analysis.cpp
    src/repair/conflict_snapshot.cpp
    src/repair/learner.cpp
    src/repair/minimization.cpp
    src/search/automatic_repairer.cpp
    src/search/engine.cpp
    src/search/importer.cpp
    src/search/inspection.cpp
    src/search/lookahead.cpp
    src/search/mode.cpp
    src/search/restarter.cpp
    src/search/search.cpp
    src/search/sync_tracker.cpp
    src/simplify/eliminator.cpp
    src/simplify/occurrence_formula.cpp
    src/simplify/prober.cpp
    src/simplify/simplifier.cpp
    src/simplify/vivifier.cpp
    src/solver.cpp
    src/stack/stack_repairer.cpp
    src/stack/stack_trail.cpp
    src/statistics.cpp
    src/theory/contexts.cpp
    src/theory/inbox.cpp
    src/theory/mirror.cpp
    src/theory/profiler.cpp
    src/theory/standing_deferrals.cpp
    src/theory/standing_implications.cpp
    src/theory/subscription.cpp
    src/theory/theories.cpp
    src/trail/clause_inserter.cpp
    src/trail/root_propagation.cpp
  PUBLIC graft::api
  PRIVATE Threads::Threads
  HEADER_ONLY_DEPS Boost::headers)
# spdlog is used as headers alone, in one file: users need not link it, and programs start faster.
target_include_directories(graft_core SYSTEM PRIVATE $<TARGET_PROPERTY:spdlog::spdlog,INTERFACE_INCLUDE_DIRECTORIES>)
set_source_files_properties(src/base/log.cpp PROPERTIES COMPILE_DEFINITIONS FMT_HEADER_ONLY
                                                        COMPILE_OPTIONS "-O0;-fvisibility-inlines-hidden")
# In batches, the core builds in a third of the time, and neighbouring files inline into each other.
set_target_properties(graft_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 7)
set_source_files_properties(src/base/log.cpp src/options.cpp src/proof.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

graft_add_subdirectories()
