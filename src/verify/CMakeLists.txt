fairfront_library(verify .)
fairfront_optimise_less(fairfront_verify commands timetable verify)
target_link_libraries(fairfront_verify PUBLIC fairfront_io
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> PkgConfig::MUPARSER)
target_link_libraries(fairfront_all INTERFACE fairfront_verify)

# The checker shares no code with the solvers. It cannot include them, as it sees only these folders,
set(view ${CMAKE_CURRENT_BINARY_DIR}/view)
file(MAKE_DIRECTORY ${view})
foreach(folder core io verify)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/src/${folder} ${view}/${folder} SYMBOLIC)
endforeach()
set_property(TARGET fairfront_verify
  PROPERTY INCLUDE_DIRECTORIES ${view} ${PROJECT_SOURCE_DIR}/include)

# and it cannot call them, as all of it must link without them.
file(CONFIGURE OUTPUT alone.cpp CONTENT "int main() {}\n")
add_executable(fairfront_verify_alone ${CMAKE_CURRENT_BINARY_DIR}/alone.cpp)
target_link_libraries(fairfront_verify_alone PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,fairfront_verify>)
