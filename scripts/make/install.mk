# Installation, and the Debian package.

.PHONY: install install-module uninstall deb

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MODULEDIR ?= $(LIBDIR)/lua/5.4
LDCONFIG ?= ldconfig

VERSION := $(shell sed -n 's/.*KERF_VERSION "\(.*\)"/\1/p' include/kerf/base.h)
# The number rises whenever a public struct grows, so that older programs are compiled anew.
SONAME = libkerf.so.2
HEADERS := $(wildcard include/kerf/*.h)

$(BUILD)/library.exports: $(HEADERS)
	@mkdir -p $(@D)
	@{ echo '{ global:'; grep -oh 'kerf_[a-z0-9_]*(' $^ | tr '(' ';'; echo 'local: *; };'; } > $@

$(BUILD)/libkerf.so: $(BUILD)/library.exports $(CORE)
	$(call step,link    $@) $(LINK_SHARED) -Wl,-soname,$(SONAME)

INSTALLER = BUILD='$(BUILD)' VERSION='$(VERSION)' SONAME='$(SONAME)' DESTDIR='$(DESTDIR)' \
            BINDIR='$(BINDIR)' LIBDIR='$(LIBDIR)' INCLUDEDIR='$(INCLUDEDIR)' DATADIR='$(DATADIR)' \
            MODULEDIR='$(MODULEDIR)' LDCONFIG='$(LDCONFIG)' scripts/make/install

install: all $(BUILD)/libkerf.so
	@$(INSTALLER) install

# For LuaRocks.
install-module: $(BUILD)/kerf.so
	install -D -m 644 $< '$(DESTDIR)$(MODULEDIR)/kerf.so'

uninstall:
	@$(INSTALLER) uninstall

deb:
	@scripts/make/packages build deb
	@MAKE='$(MAKE)' scripts/make/deb '$(BUILD)' '$(VERSION)'
