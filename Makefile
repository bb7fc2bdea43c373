# make            build build/kerf and the Lua module build/kerf.so
# make demo       install missing packages, build, and run the study of the cracked plate
# make test       install missing packages, build, and run the tests; ONLY=word picks by path
# make lint       check format, static analysis and warnings; ONLY=word picks by path
# make check      both at once, as .ci/run does; make count then adds up the results
# make sanitized  build both under the address and undefined-behaviour sanitizers
# make reference  write docs/reference.md from the annotations
# make mpi        build build/kerf-mpi, for mpirun
# make install    with PREFIX and DESTDIR; also make uninstall
# make deb        build a Debian package
# make bench      compare with deal.II and release 1.0.0; ONLY=peer,study picks parts
# make clean

BUILD ?= build
CFLAGS ?= -O3 -g -DNDEBUG
LUA ?= lua5.4
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
           -Wmissing-prototypes -Wcast-qual -Wformat=2 -Wundef -Wvla
headers_of = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(1) 2>/dev/null))
LIBRARY_CFLAGS := $(call headers_of,lua5.4 openblas libpng)
KERF_CFLAGS = -std=c11 -D_XOPEN_SOURCE=700 -fPIC -fno-semantic-interposition -fopenmp \
              -fno-math-errno -Iinclude -Isrc $(LIBRARY_CFLAGS) $(WARNINGS) $(CPPFLAGS)
MUMPS_LIBS = -ldmumps_seq
CORE_LIBS = $(MUMPS_LIBS) -lmetis -lopenblas -lpng -lz -lm -fopenmp
PROGRAM_LIBS = $(shell pkg-config --libs lua5.4 libedit)
LINK = $(CC) $(CFLAGS) $(LDFLAGS)
MAKEFLAGS += --no-print-directory --no-builtin-rules

OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(sort $(shell find src -name '*.c')))
objects = $(filter $(BUILD)/obj/src/$(1)/%,$(OBJECTS))
CORE = $(filter-out $(call objects,bind) $(call objects,cli),$(OBJECTS))
BIND = $(call objects,bind) $(BUILD)/obj/library.o
CLI = $(filter-out $(call objects,cli/mpi),$(call objects,cli))
MPI = $(call objects,cli/mpi) $(filter-out %/main.o,$(CLI))
LIBRARY := $(sort $(shell find lua/kerf -name '*.lua'))

# Prints a short line for a step, or with V=1 its command.
step = $(if $(V),,@$(if $(QUIET),,echo '  $(1)';)) mkdir -p $(@D);

# A second make uses all cores, unless the first was told how many.
MAKE_ON_ALL_CORES = +$(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,--jobs=$(shell nproc))

.PHONY: all mpi demo reference bench clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/kerf $(BUILD)/kerf.so

$(BUILD)/obj/%.o: %.c
	$(call step,compile $@) $(CC) $(KERF_CFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

# The folders are there so that removing a module also counts as a change.
$(BUILD)/library.c: lua/embed.lua $(LIBRARY) $(sort $(dir $(LIBRARY)))
	$(call step,embed   $@) $(LUA) $< $(LIBRARY) > $@

$(BUILD)/obj/library.o: $(BUILD)/library.c src/bind/library.h
	$(call step,compile $@) $(CC) $(KERF_CFLAGS) -c $< -o $@

$(BUILD)/kerf: $(CLI) $(BIND) $(CORE)
	$(call step,link    $@) $(LINK) $^ $(CORE_LIBS) $(PROGRAM_LIBS) -o $@

$(BUILD)/obj/src/cli/mpi/%.o $(BUILD)/lint/src/cli/mpi/%: KERF_CFLAGS += $(call headers_of,ompi-c)
$(BUILD)/kerf-mpi: MUMPS_LIBS = -ldmumps $(shell pkg-config --libs ompi-c)
$(BUILD)/kerf-mpi: $(MPI) $(BIND) $(CORE)
	$(call step,link    $@) $(LINK) $^ $(CORE_LIBS) $(PROGRAM_LIBS) -o $@

# A shared library exports only its public names, and is never unloaded, because idle OpenMP threads
# still run in it.
LINK_SHARED = $(LINK) -shared -Wl,-z,nodelete -Wl,--version-script=$^ $(CORE_LIBS) -o $@

$(BUILD)/module.exports:
	@mkdir -p $(@D); echo '{ global: luaopen_kerf; local: *; };' > $@

$(BUILD)/kerf.so: $(BUILD)/module.exports $(BIND) $(CORE)
	$(call step,link    $@) $(LINK_SHARED)

# A second make sees the packages that the first has just installed.
demo:
	@scripts/make/packages build run
	@echo "Building Kerf, which takes about a minute the first time."
	@$(MAKE_ON_ALL_CORES) QUIET=1 all
	$(BUILD)/kerf scripts/study.lua out=$(BUILD)/study

mpi:
	@scripts/make/packages build mpi
	@$(MAKE_ON_ALL_CORES) $(BUILD)/kerf-mpi

reference: all
	$(BUILD)/kerf -e 'text = require "kerf.help.reference"(kerf)' \
	    -e 'assert(require "kerf.core".write_file("docs/reference.md", text))'

bench:
	@scripts/make/packages build run bench
	@$(MAKE_ON_ALL_CORES) all
	scripts/bench/run $(ONLY)

clean:
	rm -rf $(BUILD)

include scripts/make/check.mk scripts/make/install.mk

-include $(shell find $(BUILD)/obj $(BUILD)/lint -name '*.d' 2>/dev/null)
