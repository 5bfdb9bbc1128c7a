# cmake --install, find_package(snapcheck), the Debian package and the wheel.

include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
install(TARGETS snapcheck EXPORT snapcheck ARCHIVE)
install(DIRECTORY src/include/snapcheck TYPE INCLUDE)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/snapcheck)
install(EXPORT snapcheck NAMESPACE snapcheck:: FILE snapcheckConfig.cmake
        DESTINATION ${package_dir})
write_basic_package_version_file(snapcheckConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/snapcheckConfigVersion.cmake DESTINATION ${package_dir})

# The component `program` is all that the archive has, and the wheel but for its Python.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
if(SNAPCHECK_PROGRAM)
  # The program looks for its data in ../share, wherever the prefix is moved.
  set(programs bin)
  if(SKBUILD)
    set(programs ${SKBUILD_SCRIPTS_DIR})
  endif()
  install(TARGETS snapcheck_cli RUNTIME DESTINATION ${programs})
  install(TARGETS snapcheck_libfuzzer EXPORT snapcheck ARCHIVE DESTINATION lib)
  install(DIRECTORY fuzz/library/snapcheck TYPE INCLUDE)
  install(DIRECTORY corpus/findings corpus/examples DESTINATION share/snapcheck)
  file(GLOB_RECURSE adapters CONFIGURE_DEPENDS oracle/*.py)
  install(FILES ${adapters} DESTINATION share/snapcheck)

  # VAL's names have a folder of their own, which is on PATH only by choice.
  set(links ${PROJECT_BINARY_DIR}/links/val)
  file(MAKE_DIRECTORY ${links})
  foreach(name Validate validate)
    if(SKBUILD)
      file(COPY_FILE ${PROJECT_SOURCE_DIR}/python/val_launcher.sh ${links}/${name})
    else()
      file(CREATE_LINK ../../../bin/snapcheck ${links}/${name} SYMBOLIC)
    endif()
  endforeach()
  install(DIRECTORY ${links} DESTINATION libexec/snapcheck USE_SOURCE_PERMISSIONS)

  include(Notices)
  install(DIRECTORY ${notices} TYPE DOC OPTIONAL)
endif()
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The snapcheck maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
if(NOT SNAPCHECK_STATIC)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
# The program needs none: all but the last serve to link the library, and Python runs --oracle up.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libantlr4-runtime-dev, uuid-dev, libmpfi-dev, python3")
include(CPack)

# Under pip the prefix is the Python environment, and pyproject.toml adds the package.
if(SKBUILD)
  install(FILES python/_snapcheck_hook.py python/snapcheck.pth DESTINATION ${SKBUILD_PLATLIB_DIR})
  install(DIRECTORY ${notices} DESTINATION ${SKBUILD_METADATA_DIR}/licenses OPTIONAL)
endif()
