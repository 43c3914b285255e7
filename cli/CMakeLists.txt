file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(fairfront_command ${sources})
set_target_properties(fairfront_command PROPERTIES
  OUTPUT_NAME fairfront RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(fairfront_command PRIVATE .)
target_link_libraries(fairfront_command PRIVATE fairfront::fairfront CLI11::CLI11)
fairfront_settings(fairfront_command)
fairfront_join_folders(fairfront_command ${sources})
# With no optimisation at all, its copies of the standard templates would slow the libraries down.
fairfront_optimise_less(fairfront_command)
target_compile_definitions(fairfront_command PRIVATE FAIRFRONT_VERSION="${PROJECT_VERSION}")
