#include "io/file.h"

#include "base/text.h"

#include <dirent.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cmocka.h>

static kerf_error error;

/* Counts the entries of the current folder, and removes them if asked to. */
static int entries(bool remove_them)
{
    DIR *folder = opendir(".");
    int count = 0;
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            count++;
            if (remove_them)
                remove(entry->d_name);
        }
    if (folder)
        closedir(folder);
    return count;
}

static int enter_new_folder(void **state)
{
    *state = strdup("/tmp/kerf-test-XXXXXX");
    return *state && mkdtemp(*state) ? chdir(*state) : -1;
}

static int remove_folder(void **state)
{
    entries(true);
    const int status = rmdir(*state);
    free(*state);
    return status;
}

static bool write_text(const char *path, const char *text, bool keep)
{
    kerf_output output;
    if (!kerf_output_open(&output, path, &error))
        return false;
    kerf_output_print(&output, "%s", text);
    return kerf_output_close(&output, keep, &error);
}

static void assert_holds(const char *path, const char *expected)
{
    char text[64] = {0};
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    assert_int_equal(fread(text, 1, sizeof text - 1, file), strlen(expected));
    fclose(file);
    assert_string_equal(text, expected);
}

static void replaces_a_file_only_when_closed(void **state)
{
    (void)state;
    assert_true(write_text("a", "old", true));
    assert_int_equal(chmod("a", 0640), 0);
    kerf_output output;
    assert_true(kerf_output_open(&output, "a", &error));
    kerf_output_print(&output, "%.1f", 2.5);
    fflush(output.stream);
    assert_holds("a", "old");
    assert_true(kerf_output_close(&output, true, &error));
    assert_holds("a", "2.5");
    struct stat file;
    assert_int_equal(stat("a", &file), 0);
    assert_int_equal(file.st_mode & 0777, 0640);
    assert_int_equal(entries(false), 1);
}

static void discarding_keeps_the_earlier_file(void **state)
{
    (void)state;
    assert_true(write_text("a", "old", true));
    assert_false(write_text("a", "new", false));
    assert_holds("a", "old");
    assert_int_equal(entries(false), 1);
}

static void a_failed_write_keeps_the_earlier_file(void **state)
{
    (void)state;
    assert_true(write_text("a", "old", true));
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
    const bool written = write_text("a", "more than four bytes", true);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(written);
    assert_non_null(strstr(error.message, "cannot write \"a\": it would pass the limit"));
    assert_holds("a", "old");
    assert_int_equal(entries(false), 1);
}

static void writes_through_links(void **state)
{
    (void)state;
    assert_int_equal(symlink("second", "first"), 0);
    assert_int_equal(symlink("target", "second"), 0);
    assert_true(write_text("first", "made", true));
    assert_true(write_text("./first", "replaced", true));
    assert_holds("target", "replaced");
    assert_int_equal(symlink("loop", "loop"), 0);
    assert_false(write_text("loop", "x", true));
    assert_int_equal(entries(false), 4);
}

static void takes_the_longest_name(void **state)
{
    (void)state;
    char name[NAME_MAX + 2] = {0};
    assert_true(write_text(memset(name, 'n', NAME_MAX), "x", true));
    assert_false(write_text(memset(name, 'n', NAME_MAX + 1), "x", true));
    assert_int_equal(entries(false), 1);
}

static void says_why_in_plain_words(void **state)
{
    (void)state;
    const char *const cases[][2] = {{"/dev/full", "the disk is full"},
                                    {"no/such", "its folder does not exist"},
                                    {".", "it is a folder"},
                                    {"", "the name is empty"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char expected[128];
        kerf_format(expected, sizeof expected, "cannot write \"%s\": %s", cases[i][0], cases[i][1]);
        assert_false(write_text(cases[i][0], "x", true));
        assert_string_equal(error.message, expected);
    }
    assert_int_equal(entries(false), 0);
}

#define IN_NEW_FOLDER(test) cmocka_unit_test_setup_teardown(test, enter_new_folder, remove_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_NEW_FOLDER(replaces_a_file_only_when_closed),
        IN_NEW_FOLDER(discarding_keeps_the_earlier_file),
        IN_NEW_FOLDER(a_failed_write_keeps_the_earlier_file),
        IN_NEW_FOLDER(writes_through_links),
        IN_NEW_FOLDER(takes_the_longest_name),
        IN_NEW_FOLDER(says_why_in_plain_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
