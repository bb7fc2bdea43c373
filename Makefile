BUILD ?= build
CFLAGS ?= -O3 -g
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
           -Wmissing-prototypes -Wformat=2 -Wundef -Wvla
KERF_CFLAGS = -std=c11 -D_XOPEN_SOURCE=700 -fPIC -fno-semantic-interposition -fopenmp \
              -fno-math-errno -Iinclude -Isrc \
              $(shell pkg-config --cflags lua5.4 openblas) $(WARNINGS)
CORE_LIBS = -ldmumps_seq -lmetis -lopenblas -lz -lm -fopenmp

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $(1:%=src/%/*.c)))
CORE = $(call objects,base mesh space material solve measure adapt io)
BIND = $(call objects,bind) $(BUILD)/obj/library.o
CLI = $(call objects,cli)
LIBRARY = $(sort $(shell find lua/kerf -name '*.lua'))

all: $(BUILD)/kerf $(BUILD)/kerf.so

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(KERF_CFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/library.o: lua/embed.lua $(LIBRARY)
	@mkdir -p $(@D)
	lua5.4 $^ > $(BUILD)/library.c
	$(CC) $(KERF_CFLAGS) -c $(BUILD)/library.c -o $@

$(BUILD)/kerf: $(CLI) $(BIND) $(CORE)
	$(CC) $(CFLAGS) $^ $(CORE_LIBS) $(shell pkg-config --libs lua5.4 libedit) -o $@

$(BUILD)/kerf.so: $(BIND) $(CORE)
	$(CC) $(CFLAGS) -shared $^ $(CORE_LIBS) -o $@

$(BUILD)/tests/%: tests/c/%.c $(CORE)
	@mkdir -p $(@D)
	$(CC) $(KERF_CFLAGS) -Itests/c $(CFLAGS) $^ $(CORE_LIBS) -lcmocka -o $@

-include $(patsubst %.o,%.d,$(CORE) $(BIND) $(CLI))
