fairfront_library(report .)
fairfront_optimise_less(fairfront_report convert pictures problems)
target_link_libraries(fairfront_report PUBLIC fairfront_solvers)
target_link_libraries(fairfront_all INTERFACE fairfront_report)

file(GLOB page_files CONFIGURE_DEPENDS pictures/page/*)
add_custom_command(OUTPUT page_files.cpp
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=page_files.cpp
    -P ${CMAKE_CURRENT_SOURCE_DIR}/pictures/embed_page.cmake
  DEPENDS ${page_files} pictures/embed_page.cmake pictures/page_files.cpp.in)
target_sources(fairfront_report PRIVATE page_files.cpp)
target_link_libraries(fairfront_report PRIVATE fairfront_io OpenSSL::Crypto ZLIB::ZLIB)
