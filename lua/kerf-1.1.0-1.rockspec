-- From the top of a checkout: luarocks --lua-version=5.4 make lua/kerf-1.1.0-1.rockspec
rockspec_format = "3.0"
package = "kerf"
version = "1.1.0-1"
source = { url = "file://." }
description = {
  summary = "Finite elements for cracks in two dimensions",
  detailed = "The Lua module of Kerf. Figures need gnuplot, and general shapes need Gmsh.",
}
dependencies = { "lua >= 5.4, < 5.5" }
external_dependencies = {
  MUMPS = { header = "dmumps_c.h", library = "dmumps_seq" },
  METIS = { header = "metis.h", library = "metis" },
  OPENBLAS = { library = "openblas" },
  PNG = { header = "png.h", library = "png" },
  ZLIB = { header = "zlib.h", library = "z" },
}
build = {
  type = "make",
  build_target = "build/rock/kerf.so",
  install_target = "install-module",
  variables = {
    BUILD = "build/rock",
    CFLAGS = "$(CFLAGS) -O3",
    CPPFLAGS = "-I$(LUA_INCDIR) -I$(MUMPS_INCDIR) -I$(METIS_INCDIR) -I$(PNG_INCDIR) "
      .. "-I$(ZLIB_INCDIR)",
    LDFLAGS = "-L$(MUMPS_LIBDIR) -L$(METIS_LIBDIR) -L$(OPENBLAS_LIBDIR) -L$(PNG_LIBDIR) "
      .. "-L$(ZLIB_LIBDIR)",
    LUA = "$(LUA)",
    MODULEDIR = "$(LIBDIR)",
  },
  copy_directories = { "docs" },
}
