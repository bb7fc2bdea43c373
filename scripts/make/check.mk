# Tests and lint. Each file is a target of its own, so that `make -j` shares them out.

.PHONY: test lint check count sanitized run-tests run-lint sanitized-parts always

chosen = $(foreach path,$(sort $(1)),$(if $(findstring $(ONLY),$(path))$(if $(ONLY),,all),$(path)))
files = $(shell find $(1) -name '$(2)' 2>/dev/null)

SANITIZED = $(BUILD)/sanitized
SANITIZE = -O1 -g1 -fno-omit-frame-pointer -fsanitize=address,undefined,float-cast-overflow \
           -fno-sanitize-recover=all
MAKE_SANITIZED = +$(MAKE) BUILD=$(SANITIZED) CFLAGS='$(SANITIZE)'

C_TESTS := $(patsubst tests/c/%.c,%,$(call chosen,$(call files,tests/c,*_test.c)))
SPECS := $(patsubst tests/lua/%.lua,%,$(call chosen,$(call files,tests/lua,*_spec.lua)))
SANITIZED_SPECS := $(filter sanitized/%,$(SPECS))
PLAIN_SPECS := $(filter-out sanitized/%,$(SPECS))
TEST_HELPERS := $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out %_test.c,$(call files,tests/c,*.c)))
# The longest come first, so that no core waits for them at the end.
RESULTS = $(patsubst %,$(BUILD)/results/lua/%.tap,$(SANITIZED_SPECS) $(PLAIN_SPECS)) \
          $(C_TESTS:%=$(BUILD)/results/c-sanitized/%.tap) $(C_TESTS:%=$(BUILD)/results/c/%.tap)
BUSTED = $(shell command -v busted) --ignore-lua --output=TAP

test:
	@scripts/make/packages build run mpi test
	@echo "Building Kerf and running its tests, which takes a few minutes."
	@$(MAKE_ON_ALL_CORES) QUIET=1 run-tests

COUNT = @scripts/make/tap count $(RESULTS)

run-tests: $(RESULTS)
	$(COUNT)

check:
	@scripts/make/packages build run mpi test lint
	@$(MAKE_ON_ALL_CORES) --keep-going QUIET=1 $(RESULTS) run-lint

count:
	$(COUNT)

sanitized:
	@$(MAKE_SANITIZED) all

sanitized-parts:
	@$(MAKE_SANITIZED) -s $(C_TESTS:%=$(SANITIZED)/tests/%) \
	    $(if $(SANITIZED_SPECS),$(SANITIZED)/kerf $(SANITIZED)/kerf-starved)

$(BUILD)/obj/tests/%.o $(BUILD)/lint/tests/%: KERF_CFLAGS += -Itests/c

$(BUILD)/tests/%: $(BUILD)/obj/tests/c/%.o $(TEST_HELPERS) $(CORE)
	$(call step,link    $@) $(LINK) $^ $(CORE_LIBS) -lcmocka -o $@

$(BUILD)/kerf-starved: $(BUILD)/obj/tests/lua/misuse/starved.o $(filter-out %/main.o,$(CLI)) \
                       $(BIND) $(CORE)
	$(call step,link    $@) $(LINK) $^ $(CORE_LIBS) $(PROGRAM_LIBS) -o $@

$(BUILD)/results/c/%.tap: $(BUILD)/tests/% always
	@scripts/make/tap run $@ $<

$(BUILD)/results/c-sanitized/%.tap: sanitized-parts
	@scripts/make/tap run $@ $(SANITIZED)/tests/$*

$(BUILD)/results/lua/%.tap: tests/lua/%.lua all
	@KERF_BUILD=$(BUILD) scripts/make/tap run $@ $(LUA) $(BUSTED) --cpath='$(BUILD)/?.so' $<

$(BUILD)/results/lua/sanitized/%.tap: tests/lua/sanitized/%.lua sanitized-parts
	@KERF_BUILD=$(SANITIZED) scripts/make/tap run $@ $(SANITIZED)/kerf $(BUSTED) $<

$(BUILD)/results/lua/cli/mpi_spec.tap: $(BUILD)/kerf-mpi
$(BUILD)/results/lua/project/install_spec.tap $(BUILD)/results/lua/project/release_spec.tap: $(BUILD)/libkerf.so

C_FILES := $(call chosen,$(call files,include src tests scripts,*.[ch]))
LUA_FILES := $(call chosen,$(call files,lua tests scripts,*.lua))

lint:
	@scripts/make/packages build mpi lint
	@$(MAKE_ON_ALL_CORES) --keep-going run-lint

.PHONY: lint-format lint-lua
C_FOLDERS := $(sort $(dir $(filter %.c,$(C_FILES))))
run-lint: lint-format lint-lua $(C_FOLDERS:%=$(BUILD)/lint/%tidy)

lint-format:
	$(if $(strip $(C_FILES)),@clang-format --dry-run --Werror $(C_FILES))

lint-lua:
	$(if $(strip $(LUA_FILES)),@luacheck --quiet --no-color $(LUA_FILES))

# How far the static analyser follows the paths of a function. Its own 225000 takes ten times as long.
ANALYSIS_NODES = 15000

$(BUILD)/lint/%.c.ok: %.c .clang-tidy
	$(call step,lint    $<) $(CC) $(KERF_CFLAGS) -Werror -fsyntax-only -MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	@touch $(@:.ok=.waits) $@

# clang-tidy is slow to start, so it takes all files of a folder that wait for it.
$(foreach file,$(filter %.c,$(C_FILES)),$(eval $(BUILD)/lint/$(dir $(file))tidy: $(BUILD)/lint/$(file).ok))
waiting = $(shell ls $(patsubst %.ok,%.waits,$(filter %.ok,$^)) 2>/dev/null)
tidy = clang-tidy --quiet $(1:$(BUILD)/lint/%.waits=%) -- $(filter-out -fopenmp,$(KERF_CFLAGS)) \
       -fno-caret-diagnostics -idirafter $(shell $(CC) -print-file-name=include) \
       -Wno-unknown-pragmas -Xclang -analyzer-config -Xclang max-nodes=$(ANALYSIS_NODES) && rm $(1)

$(BUILD)/lint/%/tidy:
	@$(if $(waiting),$(call tidy,$(waiting)))
