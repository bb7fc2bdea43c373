# make            build build/kerf and the Lua module build/kerf.so
# make demo       install missing packages, build, and run the study of the cracked plate
# make test       install missing packages, build, and run the tests; ONLY=word picks by path
# make lint       check format, static analysis and warnings; ONLY=word picks by path
# make sanitized  build both under the address and undefined-behaviour sanitizers
# make reference  write docs/reference.md from the annotations
# make bench      compare with deal.II
# make clean

BUILD ?= build
CFLAGS ?= -O3 -g
LUA ?= lua5.4
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
           -Wmissing-prototypes -Wformat=2 -Wundef -Wvla
LIBRARY_CFLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --silence-errors --cflags \
                                                    lua5.4 openblas))
KERF_CFLAGS = -std=c11 -D_XOPEN_SOURCE=700 -fPIC -fno-semantic-interposition -fopenmp \
              -fno-math-errno -Iinclude -Isrc $(LIBRARY_CFLAGS) $(WARNINGS) $(CPPFLAGS)
CORE_LIBS = -ldmumps_seq -lmetis -lopenblas -lz -lm -fopenmp
PROGRAM_LIBS = $(shell pkg-config --libs lua5.4 libedit)
LINK = $(CC) $(CFLAGS) $(LDFLAGS)
MAKEFLAGS += --no-print-directory --no-builtin-rules

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $(1:%=src/%/*.c)))
CORE = $(call objects,base mesh space material solve measure adapt io)
BIND = $(call objects,bind) $(BUILD)/obj/library.o
CLI = $(call objects,cli)
LIBRARY := $(sort $(shell find lua/kerf -name '*.lua'))

# Prints a short line for a step, or with V=1 its command.
step = $(if $(V),,@echo '  $(1)';) mkdir -p $(@D);

.PHONY: all demo reference bench clean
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

# It stays loaded after Lua closes, because idle OpenMP threads still run its libraries' code.
$(BUILD)/kerf.so: $(BIND) $(CORE)
	$(call step,link    $@) $(LINK) -shared -Wl,-z,nodelete $^ $(CORE_LIBS) -o $@

# A second make sees the packages that the first has just installed.
demo:
	@scripts/make/packages build run
	@$(MAKE) all
	$(BUILD)/kerf scripts/study.lua out=$(BUILD)/study

reference: all
	$(BUILD)/kerf -e 'text = require "kerf.help.reference"(kerf)' \
	    -e 'assert(require "kerf.core".write_file("docs/reference.md", text))'

bench:
	@scripts/make/packages build run bench
	@$(MAKE) all
	scripts/bench/run

clean:
	rm -rf $(BUILD)

include scripts/make/check.mk

-include $(shell find $(BUILD)/obj $(BUILD)/lint -name '*.d' 2>/dev/null)
