# The headers, the CMake package and the pkg-config file. None holds an absolute path, so the
# installed tree can be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/constlr)

install(DIRECTORY include/constlr DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS constlr EXPORT constlr-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT constlr-targets NAMESPACE constlr:: DESTINATION ${package_dir})

# Before 1.0, a new minor version may break its users.
if(PROJECT_VERSION_MAJOR EQUAL 0)
    set(compatibility SameMinorVersion)
else()
    set(compatibility SameMajorVersion)
endif()
write_basic_package_version_file(constlr-config-version.cmake COMPATIBILITY ${compatibility} ARCH_INDEPENDENT)
install(FILES .cmake/constlr-config.cmake .cmake/find-mp11.cmake .cmake/bison.cmake .cmake/embed.cmake .cmake/module.cmake
    ${PROJECT_BINARY_DIR}/constlr-config-version.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH pkgconfig_to_include ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(.cmake/constlr.pc.in constlr.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/constlr.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)
